import type { Table } from "./table.ts";

export interface TableFormatInfo {
  readonly label: string;
  readonly extension: string;
  readonly binary: boolean;
  readonly load: () => Promise<(table: Table) => string | Uint8Array | Promise<Uint8Array>>;
}

/** A writer is loaded when it is first used: the one for Word alone is larger than the engine. */
export const TABLE_FORMATS = {
  docx: {
    label: "Word",
    extension: "docx",
    binary: true,
    load: async () => (await import("./writers/docx.ts")).writeDocx,
  },
  latex: {
    label: "LaTeX",
    extension: "tex",
    binary: false,
    load: async () => (await import("./writers/latex.ts")).writeLatex,
  },
  html: {
    label: "HTML",
    extension: "html",
    binary: false,
    load: async () => (await import("./writers/html.ts")).writeHtml,
  },
  markdown: {
    label: "Markdown",
    extension: "md",
    binary: false,
    load: async () => (await import("./writers/markdown.ts")).writeMarkdown,
  },
  xlsx: {
    label: "Excel",
    extension: "xlsx",
    binary: true,
    load: async () => (await import("./writers/xlsx.ts")).writeXlsx,
  },
  csv: {
    label: "CSV",
    extension: "csv",
    binary: false,
    load: async () => (await import("./writers/csv.ts")).writeCsv,
  },
  text: {
    label: "Plain text",
    extension: "txt",
    binary: false,
    load: async () => (await import("./writers/text.ts")).writeText,
  },
} as const satisfies Record<string, TableFormatInfo>;

export type TableFormat = keyof typeof TABLE_FORMATS;

export const TABLE_FORMAT_NAMES = Object.keys(TABLE_FORMATS) as TableFormat[];

/** The contents of a file that holds the table. Text is UTF-8. */
export async function writeTable(table: Table, format: TableFormat): Promise<Uint8Array> {
  const write = await TABLE_FORMATS[format].load();
  const contents = await write(table);
  return typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
}
