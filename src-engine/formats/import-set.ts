import { TallynetError } from "../errors.ts";
import { quoted } from "../network/wording.ts";
import { distinctNames, fileError } from "./draft.ts";
import { type Candidate, assemble, candidatesOf, readAll } from "./import.ts";
import { chooseByName, splitChoices } from "./labels.ts";
import type { InputFile, ReadOptions } from "./options.ts";
import type { ReadFile } from "./read-file.ts";
import { type ImportResult, fileStem } from "./result.ts";

export interface SetOptions extends ReadOptions {
  /** In order, each a position from 1 or a part of a name; as a list, or parted by commas. Default: all. */
  readonly networks?: string | readonly (string | number)[];
  /** `networks` only says which. Files and numbered parts then go in order, as they do by default. */
  readonly inUsualOrder?: boolean;
}

const isFromSeveralFiles = (all: readonly Candidate[]): boolean =>
  all.some(({ file }) => file !== all[0].file);

/** Where parts or files are the members, further columns of numbers are their covariates, not more members. */
function withFirstValues(all: readonly Candidate[]): Candidate[] {
  const severalFiles = isFromSeveralFiles(all);
  const severalOrigins = all.some(({ draft }) => draft.origin !== all[0].draft.origin);
  return all.filter(({ file, draft }) => {
    const first = file.drafts.find(({ origin }) => origin === draft.origin)!;
    return !(draft.part || severalFiles || severalOrigins) || draft.tieColumns?.own === first.tieColumns?.own;
  });
}

/** Years and waves go by their numbers, in whatever order the rows or the files came. */
function inOrder(members: readonly Candidate[]): readonly Candidate[] {
  if (isFromSeveralFiles(members)) {
    const { compare } = new Intl.Collator("en", { numeric: true });
    return [...members].sort((first, second) => compare(first.file.name, second.file.name));
  }
  const numberOf = ({ draft }: Candidate): number => Number(draft.part?.value);
  const areNumbered = members.every((member) => Number.isFinite(numberOf(member)));
  return areNumbered ? [...members].sort((first, second) => numberOf(first) - numberOf(second)) : members;
}

/** As much as tells the members apart. */
function memberNames(members: readonly Candidate[]): string[] {
  const severalFiles = isFromSeveralFiles(members);
  return distinctNames(
    members.map(({ file, draft }) => {
      const siblings = members.filter((other) => other.file === file);
      const shareValues = siblings.every((other) => other.draft.tieColumns?.own === draft.tieColumns?.own);
      const own = draft.part && shareValues ? `${draft.part.column} ${draft.part.value}` : draft.name;
      if (own === null || (severalFiles && siblings.length === 1)) return fileStem(file.name);
      return severalFiles ? `${fileStem(file.name)}, ${own}` : own;
    }),
  );
}

function chooseMembers(
  all: readonly Candidate[],
  { networks, inUsualOrder }: SetOptions,
  place: string,
): readonly Candidate[] {
  const usual = withFirstValues(all);
  if (networks === undefined) return inOrder(usual);
  const [fullNames, usualNames] = [all.map(({ name }) => name), memberNames(usual)];
  const choices =
    typeof networks === "string"
      ? splitChoices(networks, [...fullNames, ...usualNames])
      : networks.map(String);
  const chosen = choices.map((choice) => {
    const isPosition = /^\d+$/.test(choice) && Number(choice) <= all.length;
    const isUsual =
      !isPosition && usualNames.some((name) => name.toLowerCase().includes(choice.toLowerCase()));
    const [among, names] = isUsual ? [usual, usualNames] : [all, fullNames];
    return among[chooseByName(names, choice, "network", place)];
  });
  if (chosen.length === 0) throw new TallynetError("usage", "A set needs at least one network.");
  return inUsualOrder ? inOrder(chosen) : chosen;
}

/** A sparse part of a directed file may be symmetric by chance. */
function withOneDirection(read: readonly ReadFile[], members: readonly Candidate[]): ImportResult {
  const result = assemble(read, members, Infinity);
  const directedFiles = new Set(
    members.flatMap(({ file }, at) => (result.networks[at].network.directed ? [file] : [])),
  );
  const isOdd = ({ file, draft }: Candidate, at: number): boolean =>
    draft.part !== undefined && directedFiles.has(file) && !result.networks[at].network.directed;
  if (!members.some(isOdd)) return result;
  const directed = members.map((member, at) => {
    if (!isOdd(member, at)) return member;
    const { file, draft } = member;
    const note = `Its values are symmetric, but it is read as directed, as the other parts of ${quoted(file.name)} are.`;
    return {
      ...member,
      file: { ...file, options: { ...file.options, directed: true } },
      draft: { ...draft, notes: [...draft.notes, note] },
    };
  });
  return assemble(read, directed, Infinity);
}

/**
 * Networks that are to be studied together: the parts of a split file, the matrices of one file, or several files.
 * Each has a name of its own, and keeps its other columns as tie attributes. `options` apply to the first file.
 */
export async function importSet(
  files: readonly InputFile[],
  options: SetOptions = {},
): Promise<ImportResult> {
  const read = await readAll(files, options);
  const all = candidatesOf(read);
  const place = isFromSeveralFiles(all) ? "The set of files" : read[0].name;
  if (all.length === 0) throw fileError(place, "it holds attributes, and no network.");
  const members = chooseMembers(all, options, place);
  const names = memberNames(members);
  const result = withOneDirection(read, members);
  const networks = result.networks.map((imported, at) => ({
    ...imported,
    network: { ...imported.network, name: names[at] },
  }));
  return { ...result, networks };
}
