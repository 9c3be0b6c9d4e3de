import { TallynetError } from "../errors.ts";
import type { Network } from "../network/network.ts";
import { listed, quoted } from "../network/wording.ts";
import { type AttributeTable, type Draft, fileError } from "./draft.ts";
import { finishDraft } from "./finish.ts";
import { type NamedTable, describesActorsOf, joinAttributes } from "./join-attributes.ts";
import { chooseByName, repeatedLabels } from "./labels.ts";
import type { ImportOptions, InputFile } from "./options.ts";
import { rowsOfPart, subjectOf } from "./own-tables.ts";
import { type ReadFile, readFiles } from "./read-file.ts";
import {
  type FileReading,
  type ImportResult,
  type ImportedNetwork,
  displayName,
  fileStem,
} from "./result.ts";
import { doubtNote } from "./table/weigh.ts";

export type * from "./options.ts";
export type * from "./result.ts";
export { displayName } from "./result.ts";
export { companionName } from "./companions.ts";
export { inspectFiles } from "./read-file.ts";

function recastAsAttributes(files: readonly ReadFile[]): ReadFile[] {
  const all = files.flatMap(({ drafts }) => drafts);
  return files.map((file) => {
    const [draft] = file.drafts;
    if (file.drafts.length !== 1 || file.options.tableKind || !describesActorsOf(draft, all)) return file;
    const detected = { ...file.detected, tableKind: "attributes" } as const;
    return { ...file, drafts: [], tables: [draft.asAttributes!()], detected };
  });
}

/** Joins tables to networks, and remembers the column by which each was joined. */
class Joiner {
  private readonly tables: NamedTable[];
  /** Of the files with networks, if there are several. A table that is named for one is joined to that alone. */
  private readonly subjects: string[];
  private readonly keyColumns = new Map<AttributeTable, number>();
  private readonly refusals = new Map<AttributeTable, TallynetError>();

  constructor(files: readonly ReadFile[]) {
    this.tables = files.flatMap(({ name, tables, options }) =>
      tables.map((table) => ({ fileName: table.title ?? name, table, options })),
    );
    const withNetworks = files.filter(({ drafts }) => drafts.length > 0);
    this.subjects = withNetworks.length > 1 ? withNetworks.map(({ name }) => subjectOf(name)) : [];
  }

  join(network: Network, notes: string[], from?: Pick<Candidate, "file" | "draft">): Network {
    for (const named of this.tables) {
      const subject = subjectOf(named.fileName);
      if (from && subject && this.subjects.includes(subject) && subject !== subjectOf(from.file.name))
        continue;
      if (
        from?.file.tables.includes(named.table) &&
        named.table.goesWith?.(from.draft.origin ?? "") === false
      )
        continue;
      try {
        const table = rowsOfPart(named.table, from?.draft.part);
        if (!table) throw fileError(named.fileName, `it has no rows for ${quoted(network.name ?? "")}.`);
        const joined = joinAttributes(network, { ...named, table });
        network = joined.network;
        notes.push(...joined.notes);
        this.keyColumns.set(named.table, joined.keyColumn);
      } catch (error) {
        if (!(error instanceof TallynetError)) throw error;
        // A file's networks may have different actors, so a table need only fit one of them.
        if (!named.table.optional) this.refusals.set(named.table, error);
        notes.push(`Attributes not joined. ${error.message}`);
      }
    }
    return network;
  }

  checkAllJoined(): void {
    for (const [table, refusal] of this.refusals) if (!this.keyColumns.has(table)) throw refusal;
  }

  describe({ name, detected, preview, tables, drafts }: ReadFile): FileReading {
    const keyOf = (table: AttributeTable): number => this.keyColumns.get(table) ?? (table.hasLabels ? 0 : -1);
    const attributeNames = tables.flatMap((table) =>
      table.columnNames.filter((_, at) => at !== keyOf(table)),
    );
    if (drafts.length > 0 || tables.length === 0) return { name, detected, preview, attributeNames };
    const columns = tables[0].columnNames;
    const key = keyOf(tables[0]);
    const joining = {
      tableKind: "attributes",
      columns,
      keyColumn: columns[key],
      byPosition: key < 0,
    } as const;
    return { name, detected: { ...detected, ...joining }, preview, attributeNames };
  }
}

export interface Candidate {
  readonly file: ReadFile;
  readonly draft: Draft;
  readonly position: number;
  readonly name: string;
}

/** A name that several files use is told apart by the file's. */
export function candidatesOf(files: readonly ReadFile[]): Candidate[] {
  const shared = new Set(
    repeatedLabels(files.flatMap(({ drafts }) => [...new Set(drafts.flatMap(({ name }) => name ?? []))])),
  );
  const nameOf = (file: ReadFile, { name }: Draft): string =>
    name !== null && shared.has(name) ? `${fileStem(file.name)}, ${name}` : (name ?? file.name);
  return files
    .flatMap((file) => file.drafts.map((draft) => ({ file, draft, name: nameOf(file, draft) })))
    .map((entry, at) => ({ ...entry, position: at + 1 }));
}

function choose(candidates: readonly Candidate[], choice: string | number, place: string): Candidate {
  const names = candidates.map(({ name }) => name);
  return candidates[chooseByName(names, String(choice), "network", place)];
}

// Each network keeps the file's other columns, so the cost grows with their square. This many take 32 MB.
const MOST_COPIED_VALUES = 2_000_000;

export function assemble(
  files: readonly ReadFile[],
  chosen: readonly Candidate[],
  mostCopied = MOST_COPIED_VALUES,
): ImportResult {
  const joiner = new Joiner(files);
  const copies = chosen.reduce(
    (total, { draft }) => total + draft.ties.length * Math.max(0, (draft.tieColumns?.all.length ?? 0) - 1),
    0,
  );
  const isTooWide = chosen.length > 1 && copies > mostCopied;
  const networks = chosen.map(({ file, draft, position, name }): ImportedNetwork => {
    const tieColumns = draft.tieColumns && (isTooWide ? { ...draft.tieColumns, all: [] } : draft.tieColumns);
    const { network, report } = finishDraft(
      { ...draft, name: draft.name && name, tieColumns },
      file.options,
      file.name,
    );
    const notes = [...report.notes];
    return {
      network: joiner.join(network, notes, { file, draft }),
      fileName: file.name,
      position,
      report: { ...report, notes },
    };
  });
  joiner.checkAllJoined();
  const notes = files.flatMap((file) => file.notes);
  return { networks, files: files.map((file) => joiner.describe(file)), notes };
}

export async function readAll(files: readonly InputFile[], options: ImportOptions): Promise<ReadFile[]> {
  if (files.length === 0) throw new TallynetError("usage", "No file was given.");
  const [first, ...others] = files;
  return recastAsAttributes(
    await readFiles([{ ...first, options: { ...options, ...first.options } }, ...others]),
  );
}

/**
 * Reads the networks in the files, and joins to them the files that are attribute tables.
 * Formats are recognised by content. Both halves of a UCINET data set must be among the files.
 */
export async function importFiles(
  files: readonly InputFile[],
  options: ImportOptions = {},
): Promise<ImportResult> {
  const read = await readAll(files, options);
  const all = candidatesOf(read);
  return assemble(read, options.network === undefined ? all : [choose(all, options.network, read[0].name)]);
}

/** One network, by default the first. Its report has every note, those about the files too. */
export async function importNetwork(
  files: readonly InputFile[],
  options: ImportOptions = {},
): Promise<ImportedNetwork> {
  const read = await readAll(files, options);
  const all = candidatesOf(read);
  const place = read[0].name;
  if (all.length === 0) {
    const doubts = (read[0].detected.doubts ?? []).map((doubt) => ` ${doubtNote(doubt)}`).join("");
    throw fileError(
      place,
      `it was read as a table of actors' attributes, and holds no network. Add it to a network (--attributes), or say what kind of table it is (--table).${doubts}`,
    );
  }
  const result = assemble(read, [choose(all, options.network ?? 1, place)]);
  const [imported] = result.networks;
  const notes = [...result.notes, ...imported.report.notes];
  // The networks on one list of actors are a covariate's tie attributes, which its term chooses among.
  const [{ labels, actorCount }] = all.map(({ draft }) => draft);
  const isOneTable = all.every(({ draft }) => draft.labels === labels && draft.actorCount === actorCount);
  if (options.network === undefined && all.length > 1 && !(options.asCovariate && isOneTable)) {
    const [first, ...others] = all.map(({ name }) => name);
    const advice = options.asCovariate ? "" : `; to use another, name it (--network): ${listed(others, 20)}`;
    notes.unshift(`${place} holds ${all.length} networks. This is the first, ${quoted(first)}${advice}.`);
  }
  return { ...imported, report: { ...imported.report, notes } };
}

/** Joins attribute tables to a network that has been read already. */
export async function importAttributes(
  network: Network,
  files: readonly InputFile[],
): Promise<{ network: Network; files: FileReading[]; notes: string[] }> {
  const read = await readFiles(
    files.map((file) => ({ ...file, options: { ...file.options, tableKind: "attributes" } })),
  );
  const joiner = new Joiner(read);
  const notes = read.flatMap((file) => file.notes);
  const joined = joiner.join(network, notes);
  joiner.checkAllJoined();
  return { network: joined, files: read.map((file) => joiner.describe(file)), notes };
}

/** Every note of an import. Where there are several networks, each of theirs says which it is about. */
export function allNotes({ networks, notes, files }: ImportResult): string[] {
  const aboutTables = files.map(
    ({ name, attributeNames }) => `${name} holds attributes, and no network: ${listed(attributeNames, 20)}.`,
  );
  const aboutNetworks = networks.flatMap((imported) =>
    imported.report.notes.map((note) => (networks.length > 1 ? `${displayName(imported)}: ${note}` : note)),
  );
  return [...notes, ...(networks.length > 0 ? aboutNetworks : aboutTables)];
}
