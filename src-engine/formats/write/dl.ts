import type { Network } from "../../network/network.ts";
import { characterReference, crlfText, escapeWord, forEachListedDyad, markedText } from "./text.ts";

/** UCINET's own code. igraph takes no `NA`. */
const MISSING_VALUE = "1e38";

/** In a label, a bare no-break space stands for a space. */
const quotedLabel = (label: string): string =>
  `"${escapeWord(label).replaceAll("\u00a0", characterReference)}"`;

/** igraph ends a label at any space or comma, and keeps its quotes, so only what could pass for the header has them. */
function oneWord(label: string): string {
  const word = escapeWord(label)
    .replace(/,|[^\S ]/g, characterReference)
    .replaceAll(" ", "\u00a0");
  return /\b(data|datafile|labels?)\b|[:=<]|^['*]|^$/i.test(word) ? `"${word}"` : word;
}

function section(title: string, words: readonly string[] | undefined): string[] {
  return words ? [`${title}:`, ...words] : [];
}

/** A one-mode file keeps to the part of DL that igraph reads, which has no name for the matrix. */
function header({ name, actorCount, firstModeSize, labels }: Network): string[] {
  if (firstModeSize === null)
    return [`DL N=${actorCount}`, "FORMAT=EDGELIST1", ...section("LABELS", labels?.map(oneWord))];
  return [
    `DL NR=${firstModeSize} NC=${actorCount - firstModeSize}`,
    "FORMAT=EDGELIST2",
    ...section("ROW LABELS", labels?.slice(0, firstModeSize).map(quotedLabel)),
    ...section("COLUMN LABELS", labels?.slice(firstModeSize).map(quotedLabel)),
    ...section("MATRIX LABELS", name === null ? undefined : [quotedLabel(name)]),
  ];
}

export function writeDl(network: Network): string {
  const { firstModeSize, directed } = network;
  const lines = [...header(network), "DATA:"];
  forEachListedDyad(network, (tail, head, value) => {
    lines.push(`${tail + 1} ${head + 1 - (firstModeSize ?? 0)} ${value ?? MISSING_VALUE}`);
    // DL describes a matrix, so an undirected tie fills two cells.
    if (!directed && firstModeSize === null) lines.push(`${head + 1} ${tail + 1} ${value ?? MISSING_VALUE}`);
  });
  return firstModeSize === null ? crlfText(lines) : markedText(lines);
}
