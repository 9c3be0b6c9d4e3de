import type { Table } from "./table.ts";

export interface ReportFigure {
  readonly title: string;
  /** For those who cannot see it. */
  readonly description: string;
  /** A whole SVG file. */
  readonly svg: string;
}

/** Every string but a figure's `svg` is text. */
export type Block =
  | { readonly kind: "paragraph" | "code"; readonly text: string }
  | { readonly kind: "verdict"; readonly tone: "sound" | "doubtful" | "failed"; readonly text: string }
  | { readonly kind: "list"; readonly items: readonly string[] }
  | { readonly kind: "facts"; readonly facts: readonly (readonly [label: string, value: string])[] }
  | { readonly kind: "table"; readonly table: Table }
  | { readonly kind: "figures"; readonly figures: readonly ReportFigure[] }
  | Section;

export interface Section {
  readonly kind: "section";
  readonly title: string;
  readonly blocks: readonly Block[];
}

export interface ReportDocument {
  readonly title: string;
  readonly subtitle: string;
  readonly sections: readonly Section[];
}

export function section(title: string, ...blocks: Block[]): Section {
  return { kind: "section", title, blocks };
}

/** An empty paragraph or list is left out. */
export const paragraph = (text: string): Block => ({ kind: "paragraph", text });
export const list = (items: readonly string[]): Block => ({ kind: "list", items });
export const tableBlock = (table: Table): Block => ({ kind: "table", table });
