import { listed } from "../../network/wording.ts";
import { companionName } from "../companions.ts";
import { type Draft, type Reading, type Source, fileError } from "../draft.ts";
import { describesActorsOf } from "../join-attributes.ts";
import { chooseByName, repeatedLabels } from "../labels.ts";
import { checkLimit } from "../limits.ts";
import type { InputFile } from "../options.ts";
import { subjectOf } from "../own-tables.ts";
import { readParts, shownOf } from "../parts.ts";
import { fileStem } from "../result.ts";
import { type Member, isAccompaniment } from "./archive.ts";

type FileReader = (file: InputFile, beside: readonly InputFile[], source: Source) => Promise<Reading>;

/** The other files that a file's tables describe: those of its own folder and its own subject, if there are any. */
function describedBy(name: string, withNetworks: readonly string[]): readonly string[] {
  if (withNetworks.includes(name)) return [];
  const folder = name.slice(0, name.lastIndexOf("/") + 1);
  const narrowed = (names: readonly string[], test: (other: string) => boolean): readonly string[] =>
    names.some(test) ? names.filter(test) : names;
  const near = narrowed(withNetworks, (other) => other.startsWith(folder));
  return narrowed(near, (other) => subjectOf(other) === subjectOf(name));
}

/** Reads an archive's files as if they had been given together, but a table need not fit. */
export async function readArchive(
  all: readonly Member[],
  source: Source,
  read: FileReader,
): Promise<Reading> {
  checkLimit("files in an archive", all.length, source.name);
  const byName = new Map(all.map((member) => [member.name.toLowerCase(), member]));
  const companionOf = ({ name }: Member): Member | undefined =>
    byName.get(companionName(name)?.toLowerCase() ?? "");
  const members = all.filter((member) => !(/d$/i.test(member.name) && companionOf(member)));
  const sheets = members.map(({ name }) => name);
  const { sheet, ...options } = source.options;
  source.onDetected?.({ sheets, partKind: "file" });
  const chosen =
    sheet === undefined
      ? members.filter(({ name }) => !isAccompaniment(name))
      : [members[chooseByName(sheets, sheet, "file", source.name)]];
  if (chosen.length === 0) throw fileError(source.name, "the archive holds no data files.");
  if (sheet === undefined && chosen.length < members.length)
    source.notes.push(`${source.name}: not read as data: ${listed(sheets.filter(isAccompaniment))}.`);

  const readMember = (member: Member): Promise<Reading> => {
    const [file, ...beside] = [member, companionOf(member) ?? []]
      .flat()
      .map((each) => ({ name: `${source.name}/${each.name}`, bytes: each.read() }));
    const onDetected: Source["onDetected"] = (detected, preview) =>
      source.onDetected?.({ ...detected, sheets, partKind: "file" }, preview);
    return read(file, beside, { ...source, name: file.name, options, onDetected });
  };
  const readings = await readParts(
    chosen.map((member) => ({ name: member.name, read: () => readMember(member) })),
    source,
  );

  const found = readings.flatMap(({ drafts }) => drafts);
  const isTable = (draft: Draft): boolean => !options.tableKind && describesActorsOf(draft, found);
  const networks = readings.map((reading) => ({
    ...reading,
    drafts: reading.drafts.filter((draft) => !isTable(draft)),
  }));
  const isAlone = networks.filter(({ drafts }) => drafts.length > 0).length === 1;
  const repeatedStems = new Set(repeatedLabels(sheets.map(fileStem)));
  const named = (draft: Draft, member: string): Draft => {
    const stem = repeatedStems.has(fileStem(member)) ? member : fileStem(member);
    if (isAlone || draft.name === stem) return draft;
    return { ...draft, name: draft.name === null ? stem : `${stem}, ${draft.name}` };
  };
  const drafts = networks.flatMap(({ drafts: own, name }) =>
    own.map((draft) => ({ ...named(draft, name), origin: `${name}/${draft.origin ?? ""}` })),
  );
  const withNetworks = networks.filter((reading) => reading.drafts.length > 0).map(({ name }) => name);
  const tables = readings.flatMap(({ name, drafts: own, tables: plain = [] }) => {
    const described = describedBy(name, withNetworks);
    return [...plain, ...own.filter(isTable).map((draft) => draft.asAttributes!())].map((table) => ({
      ...table,
      title: table.title ?? `${source.name}/${name}`,
      optional: table.optional || readings.length > 1,
      goesWith: (origin: string): boolean =>
        origin.startsWith(`${name}/`)
          ? (table.goesWith?.(origin.slice(name.length + 1)) ?? true)
          : described.some((member) => origin.startsWith(`${member}/`)),
    }));
  });
  const { detected, preview } = shownOf(networks);
  return { drafts, tables, preview, detected: { ...detected, sheets, partKind: "file" } };
}
