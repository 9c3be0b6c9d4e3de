import type { Network } from "../network/network.ts";
import type { FormatName, ReadOptions } from "./options.ts";

/** One way to read a table, with the options that choose it. */
export interface Alternative {
  /** It completes "read as …". */
  readonly description: string;
  readonly options: ReadOptions;
}

/** Two readings with nearly the same evidence. */
export interface Doubt {
  readonly taken: Alternative;
  readonly other: Alternative;
}

/** How a file was read, whether detected or chosen. Options that do not apply to its format are absent. */
export interface Detection extends ReadOptions {
  readonly format: FormatName;
  readonly sheets?: readonly string[];
  /** What `sheets` lists, if not the sheets of a workbook. */
  readonly partKind?: "file" | "object";
  readonly columns?: readonly string[];
  /** The columns or tie attributes that could give the values. */
  readonly valueColumns?: readonly string[];
  readonly doubts?: readonly Doubt[];
  readonly timeRange?: readonly [first: number, last: number];
}

export interface FileReading {
  readonly name: string;
  readonly detected: Detection;
  /** The first rows of a table, or the first lines of other text as rows of one cell. */
  readonly preview: readonly (readonly string[])[];
  /** The attributes of a file that is an attribute table. */
  readonly attributeNames: readonly string[];
}

/** What was done with the data on the way in. */
export interface ImportReport {
  readonly loops: number;
  readonly repeats: number;
  readonly missing: number;
  readonly fractional: number;
  readonly negative: number;
  /** The same in words, with the direction, the modes and the attributes' matching. */
  readonly notes: readonly string[];
}

export interface ImportedNetwork {
  readonly network: Network;
  readonly fileName: string;
  /** From 1, among all the networks of the files. */
  readonly position: number;
  readonly report: ImportReport;
}

export interface ImportResult {
  /** Empty when the files hold only attributes. */
  readonly networks: readonly ImportedNetwork[];
  readonly files: readonly FileReading[];
  /** About the files. What concerns one network is in its report. */
  readonly notes: readonly string[];
}

/** Notes and errors name the command line's flag in brackets, which means nothing in a window. */
export function withoutFlags(message: string): string {
  return message.replace(/ \(--[a-z][a-z0-9 ,-]*\)/g, "");
}

/** The file's name without its folder and extension. */
export function fileStem(fileName: string): string {
  return fileName.replace(/^.*[\\/]/, "").replace(/(?<=.)\.[^.]*(\.(gz|bz2|xz|zst|zip))?$/i, "");
}

/** A name for a network that may have none of its own. */
export function displayName({ network, fileName }: Pick<ImportedNetwork, "network" | "fileName">): string {
  return network.name ?? fileStem(fileName);
}

/** Pajek names a network after the path that it was read from, as in `UciNet\BKFRAT.DAT : BKFRAB`. This is its end. */
export function shortName(imported: Pick<ImportedNetwork, "network" | "fileName">): string {
  const name = displayName(imported);
  const [, stem, matrix] = /\\([^\\]+)\.[a-z]{3}(?: : (.+))?$/i.exec(name) ?? [];
  return matrix ?? stem ?? name;
}
