import {
  type AttributeTable,
  type Draft,
  type Reading,
  type Source,
  fileError,
  tableOfAttributes,
} from "./draft.ts";
import { checkLimit } from "./limits.ts";
import type { InputFile } from "./options.ts";
import { recogniseBytes, recogniseText } from "./recognise.ts";
import type { Detection } from "./result.ts";
import { decode } from "./text/decode.ts";

export interface ReadFile extends Source {
  readonly drafts: readonly Draft[];
  readonly tables: readonly AttributeTable[];
  readonly detected: Detection;
  readonly preview: readonly (readonly string[])[];
}

type TextReader = (text: string, source: Source) => Reading;

// Loaded on demand: a short run of the command line should not pay for XML, zip and the rest.
const TEXT_READERS: Record<string, () => Promise<TextReader>> = {
  pajek: async () => (await import("./pajek/read-pajek.ts")).readPajek,
  csv: async () => (await import("./table/read-csv.ts")).readCsv,
};

/** The other half of a UCINET data set: `x.##d` for `x.##h` and the reverse. Null for any other file. */
export function companionName(fileName: string): string | null {
  if (!/\.##[hd]$/i.test(fileName)) return null;
  return fileName.slice(0, -1) + "dhDH"["hdHD".indexOf(fileName.slice(-1))];
}

export function previewLines(text: string): string[][] {
  return text
    .slice(0, 20_000)
    .split("\n", 40)
    .map((line) => [line.slice(0, 300)]);
}

async function readContent(file: InputFile, source: Source): Promise<Reading & { detected: Detection }> {
  const chosen = source.options.format ?? recogniseBytes(file);
  const { text, encoding } = decode(file.bytes, source);
  if (!/\S/.test(text)) throw fileError(source.name, "the file is empty.");
  const format = chosen ?? recogniseText(text, source);
  const reading = (await TEXT_READERS[format]())(text, source);
  return { preview: previewLines(text), ...reading, detected: { format, encoding, ...reading.detected } };
}

/** A network file given as attributes lends its actors' attributes. */
function attributesOf(draft: Draft, source: Source): AttributeTable {
  if (draft.asAttributes) return draft.asAttributes();
  if (draft.attributes.length === 0) throw fileError(source.name, "it holds a network, and no attributes.");
  return tableOfAttributes(source.name, draft.attributes, draft.labels);
}

async function readFile(file: InputFile): Promise<ReadFile> {
  const source: Source = { name: file.name, options: file.options ?? {}, notes: [] };
  const { drafts, tables = [], detected, preview = [] } = await readContent(file, source);
  const { time, tableKind } = source.options;
  if (time !== undefined && !detected.timeRange)
    throw fileError(source.name, "it has no times to choose from.");
  if (drafts.length + tables.length === 0)
    throw fileError(source.name, "it holds no network and no attributes.");
  if (tableKind === "attributes" && drafts.length > 0) {
    return { ...source, drafts: [], tables: [attributesOf(drafts[0], source)], detected, preview };
  }
  return { ...source, drafts, tables, detected, preview };
}

export async function readFiles(files: readonly InputFile[]): Promise<ReadFile[]> {
  for (const { name, bytes } of files) checkLimit("bytes", bytes.length, name);
  const read: ReadFile[] = [];
  for (const file of files) read.push(await readFile(file));
  return read;
}
