import type { CombineRule } from "../network/pairs.ts";

export const FORMATS = {
  pajek: "Pajek",
  dl: "UCINET DL",
  ucinet: "UCINET data set",
  vna: "NetDraw VNA",
  graphml: "GraphML",
  gexf: "GEXF",
  gml: "GML",
  csv: "Delimited text",
  mtx: "Matrix Market",
  xlsx: "Excel workbook",
  json: "Node-link JSON",
  r: "R data",
  stata: "Stata data set",
  spss: "SPSS data set",
} as const;
export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as [FormatName, ...FormatName[]];

export const SEPARATORS = { comma: ",", semicolon: ";", tab: "\t", pipe: "|", space: " " } as const;
export type SeparatorName = keyof typeof SEPARATORS;
export const SEPARATOR_NAMES = Object.keys(SEPARATORS) as [SeparatorName, ...SeparatorName[]];

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** An event list is an edge list whose rows are counted. In `lists`, each row has an actor and those whom they name. */
export const TABLE_KINDS = ["edges", "matrix", "attributes", "lists"] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

/** Whether a list's first choice has the highest value, or the value 1. */
export const RANK_ORDERS = ["first-high", "first-low"] as const;
export type RankOrder = (typeof RANK_ORDERS)[number];

export const REPEAT_RULES = ["sum", "max"] as const;

/** How to read one file. Whatever is left out is detected. A column is a name, or a position from 1. */
export interface ReadOptions {
  readonly format?: FormatName;
  /** A WHATWG label, such as `utf-8`, `utf-16le` or `windows-1250`. */
  readonly encoding?: string;
  readonly separator?: SeparatorName;
  readonly decimalMark?: DecimalMark;
  /** A workbook's sheet, an archive's file or an R object, by name or position. Default: all of them. */
  readonly sheet?: string;
  readonly tableKind?: TableKind;
  /** Rows above the table, not counting empty ones. */
  readonly skipRows?: number;
  /** Whether the first row names the columns. */
  readonly header?: boolean;
  /** Whether a matrix's first column names its rows. */
  readonly rowLabels?: boolean;
  readonly sourceColumn?: string;
  /** In lists, the column of the first choice. */
  readonly targetColumn?: string;
  /** Takes the values of lists from the order of their choices. Default: each counts one. */
  readonly ranks?: RankOrder;
  /** Whether a cell of an edge list such as "Ann; Bob" names several actors. */
  readonly splitCells?: boolean;
  /** Whether `NA` in an edge list is a label, such as Namibia's, and not the lack of one. */
  readonly naActor?: boolean;
  /** The column or tie attribute with the values. Default: one network for each numeric one. */
  readonly valueColumn?: string;
  /** Makes a network for each value of this column of an edge list, such as a relation or a wave. */
  readonly splitColumn?: string;
  /** With `splitColumn`: each network has only the actors that its own rows name. Default: all of the file's. */
  readonly ownActors?: boolean;
  /** Each row or tie counts one, whatever its other columns hold. */
  readonly countRows?: boolean;
  readonly directed?: boolean;
  /** How the two directions merge when asymmetric data are read as undirected. Default: `sum`. */
  readonly combine?: CombineRule;
  /** How repeated lines for one dyad merge. Default: `sum`. */
  readonly repeats?: (typeof REPEAT_RULES)[number];
  readonly twoMode?: boolean;
  /** For two-mode data whose file does not say where the first mode ends. */
  readonly firstModeSize?: number;
  /** Keeps the actors and ties that are present at this time. Default: all times added up. */
  readonly time?: number;
  /** The column of an attribute table that holds the actors' labels. */
  readonly keyColumn?: string;
  /** Joins an attribute table's rows to the actors in order, not by label. */
  readonly byPosition?: boolean;
  /** Rows of an attribute table that match no actor become actors without ties. */
  readonly addIsolates?: boolean;
}

export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** For this file alone. `{ tableKind: "attributes" }` marks an attribute table. */
  readonly options?: ReadOptions;
}

/** The `ReadOptions` here apply to the first file. */
export interface ImportOptions extends ReadOptions {
  /** A position from 1, or a part of its name that only one network has. Default: all of them. */
  readonly network?: string | number;
  /** The values are a covariate, so the notes on modelling them as counts are left out. */
  readonly asCovariate?: boolean;
}
