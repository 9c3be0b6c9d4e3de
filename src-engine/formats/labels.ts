import { TallynetError } from "../errors.ts";
import { listed, quoted } from "../network/wording.ts";

export function repeatedLabels(labels: readonly string[]): string[] {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const label of labels) (seen.has(label) ? repeated : seen).add(label);
  return [...repeated];
}

/** A whole number as pandas and R may write it, `2.0` or `1e+05`, in plain digits. Other text stays as it is. */
export function plainLabel(label: string): string {
  const isRewritten = /^(0|[1-9]\d*)\.0+$|^\d(\.\d+)?[eE]\+\d\d$/.test(label);
  return isRewritten && Number.isSafeInteger(Number(label)) ? String(Number(label)) : label;
}

/** Forgets what programs do to labels: case, `Ann Lee` as `Ann.Lee`, and R's `X7` or `V7` for `7`. */
export function looseLabel(written: string): string {
  const label = plainLabel(written.replace(/^X(\d.*e)\.(?=\d\d$)/, "$1+"));
  if (/^[XV]?\d+(\.0+)?$/.test(label)) return label.replace(/^[XV]?0*(?=\d)|\.0+$/g, "");
  if (/^[-+\d.,]+$/.test(label)) return label;
  return label
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\p{P}]+/gu, " ")
    .trim();
}

/** The first two of these distinct labels that may be one, spelled in two ways. Very long lists are not searched. */
export function similarLabels(labels: readonly string[]): [string, string] | null {
  const spellings = new Map<string, string>();
  for (const label of labels.length <= 50_000 ? labels : []) {
    const key = looseLabel(label);
    if (key !== "" && spellings.has(key)) return [spellings.get(key)!, label];
    spellings.set(key, label);
  }
  return null;
}

/** Each label's position among `candidates`, or -1. A loose match is taken only where it is the one choice. */
export function matchLabels(labels: readonly string[], candidates: readonly string[]): number[] {
  const exact = new Map(candidates.map((candidate, position) => [candidate, position]));
  const positions = labels.map((label) => exact.get(label) ?? -1);
  if (!positions.includes(-1)) return positions;

  const wanted = new Set(labels);
  const free = new Map<string, number>();
  candidates.forEach((candidate, position) => {
    if (wanted.has(candidate)) return;
    const key = looseLabel(candidate);
    free.set(key, key === "" || free.has(key) ? -1 : position);
  });
  const keys = labels.map((label, at) => (positions[at] < 0 ? looseLabel(label) : ""));
  const contested = new Set(repeatedLabels(keys));
  return positions.map((position, at) =>
    position >= 0 || contested.has(keys[at]) ? position : (free.get(keys[at]) ?? -1),
  );
}

/** Several choices, parted by commas. A whole name may hold commas of its own. */
export function splitChoices(text: string, names: readonly string[]): string[] {
  const pieces = text.split(",");
  const choices: string[] = [];
  for (let from = 0, to = 0; from < pieces.length; from = to) {
    const upTo = (end: number): string => pieces.slice(from, end).join(",").trim();
    for (to = pieces.length; to > from + 1 && !names.includes(upTo(to));) to--;
    choices.push(upTo(to));
  }
  return choices.filter(Boolean);
}

/** Finds what a user names by its name, its position from 1, or a part of its name that only one has. */
export function chooseByName(names: readonly string[], choice: string, noun: string, place: string): number {
  const where = (test: (name: string) => boolean): number[] =>
    names.flatMap((name, position) => (test(name) ? [position] : []));
  const lower = choice.toLowerCase();
  const position = /^\d+$/.test(choice) ? Number(choice) : 0;
  if (position >= 1 && position <= names.length) return position - 1;
  const matches =
    [
      where((name) => name === choice),
      where((name) => name.toLowerCase() === lower),
      where((name) => name.toLowerCase().includes(lower)),
    ].find((found) => found.length > 0) ?? [];
  if (matches.length === 1) return matches[0];
  const fitting = matches.map((match) => names[match]);
  throw new TallynetError(
    "usage",
    matches.length > 1
      ? `${place}: ${quoted(choice)} fits more than one ${noun}: ${listed(fitting, 20)}. Give more of its name, or its position.`
      : `${place} has no ${noun} ${quoted(choice)}. It has ${names.length > 0 ? listed(names, 20) : "none"}.`,
  );
}
