import { TallynetError } from "../errors.ts";
import { type Actors, newNumbers, pickActors } from "../network/actors.ts";
import type { Attribute, Layout } from "../network/network.ts";
import type { TieBuffer } from "../network/tie-buffer.ts";
import type { ImportOptions } from "./options.ts";
import type { Detection } from "./result.ts";

/** A named column of the ties, which is read only if it is kept. */
export interface TieColumn {
  readonly name: string;
  read(): TieBuffer;
}

/** A network as a reader found it. `finishDraft` settles its direction, loops and repeats. */
export interface Draft extends Actors {
  readonly name: string | null;
  readonly firstModeSize: number | null;
  readonly ties: TieBuffer;
  /** The file says so of the whole network, whether it lists each pair once or twice. */
  readonly undirected?: boolean;
  readonly notes: readonly string[];
  /** Where the file names its ties' values: the column that `ties` has, and all that could be read as numbers. */
  readonly tieColumns?: { readonly own: string | null; readonly all: readonly TieColumn[] };
  /** Set where a column split the file: its name, and the value that this network's rows have there. */
  readonly part?: { readonly column: string; readonly value: string };
  /** The R object or the member of an archive that it comes from. */
  readonly origin?: string;
  /** The same data as attributes, where a two-mode matrix could be either. */
  readonly asAttributes?: () => AttributeTable;
}

/** Columns of cells that describe actors, before they are matched to any. */
export interface AttributeTable {
  readonly rowCount: number;
  readonly columnNames: readonly string[];
  /** False where every column is data, as in a Pajek partition: the rows then follow the actors' order. */
  readonly hasLabels: boolean;
  /** A sheet beside a network in a workbook may be about something else, so it need not match. */
  readonly optional?: boolean;
  /** For messages, where the table is one of several things in its file. */
  readonly title?: string;
  /** Whether it may describe the networks of this `origin` in its own file. By default it may describe all. */
  goesWith?(origin: string): boolean;
  texts(column: number): readonly string[];
  attribute(column: number, notes: string[]): Attribute;
  place(row: number): string;
}

export interface Reading {
  readonly drafts: readonly Draft[];
  readonly tables?: readonly AttributeTable[];
  readonly detected?: Partial<Detection>;
  readonly preview?: readonly (readonly string[])[];
}

/** What every reader is given besides the content. */
export interface Source {
  readonly name: string;
  readonly options: ImportOptions;
  /** Readers add what they did to the file as a whole. */
  readonly notes: string[];
  /** Hears of detections as they are made, so that they can be shown and corrected if the reading then fails. */
  readonly onDetected?: (detected: Partial<Detection>, preview?: Reading["preview"]) => void;
}

export function placeOf(source: Pick<Source, "name">, line: number): string {
  return `${source.name}, line ${line}`;
}

export function fileError(place: string, cause: string): TallynetError {
  return new TallynetError("file", `${place}: ${cause}`);
}

/** Keeps the chosen actors, in the order given. */
export function withActors(draft: Draft, chosen: readonly number[]): Draft {
  const { firstModeSize, tieColumns } = draft;
  const numbers = newNumbers(draft.actorCount, chosen);
  return {
    ...draft,
    tieColumns: tieColumns && {
      own: tieColumns.own,
      all: tieColumns.all.map(({ name, read }) => ({ name, read: () => read().renumbered(numbers) })),
    },
    ...pickActors(draft, chosen),
    firstModeSize: firstModeSize === null ? null : chosen.filter((actor) => actor < firstModeSize).length,
    ties: draft.ties.renumbered(numbers),
  };
}

/** Coordinates are a layout only if every actor has them and they are not all one point. */
export function layoutOf(x: ArrayLike<number>, y: ArrayLike<number>): Layout | null {
  let spread = false;
  for (let actor = 0; actor < x.length; actor++) {
    if (!Number.isFinite(x[actor]) || !Number.isFinite(y[actor])) return null;
    spread ||= x[actor] !== x[0] || y[actor] !== y[0];
  }
  return spread ? { x: Array.from(x), y: Array.from(y) } : null;
}

/** Attributes that are typed already, with or without a first column of labels. */
export function tableOfAttributes(
  place: string,
  attributes: readonly Attribute[],
  labels: readonly string[] | null,
): AttributeTable {
  const key: Attribute[] = labels ? [{ name: "label", kind: "categorical", values: labels }] : [];
  const columns = [...key, ...attributes];
  return {
    rowCount: columns[0]?.values.length ?? 0,
    columnNames: columns.map(({ name }) => name),
    hasLabels: labels !== null,
    texts: (column) => columns[column].values.map((value) => String(value ?? "")),
    attribute: (column) => columns[column],
    place: (row) => `${place}, row ${row + 1}`,
  };
}

/** Numbers the later of equal names, so that each attribute can be named in a formula. */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return names.map((name) => {
    let distinct = name;
    while (taken.has(distinct)) {
      copies.set(name, (copies.get(name) ?? 1) + 1);
      distinct = `${name} (${copies.get(name)})`;
    }
    taken.add(distinct);
    return distinct;
  });
}
