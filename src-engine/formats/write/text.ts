import type { Network } from "../../network/network.ts";

/** Pajek, UCINET and Excel are Windows programs. */
export function crlfText(lines: readonly string[]): string {
  return `${lines.join("\r\n")}\r\n`;
}

/** They need a mark before UTF-8 that is not ASCII, but igraph refuses a file that has one. */
export function markedText(lines: readonly string[]): string {
  const text = crlfText(lines);
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

export function characterReference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/** Pajek and DL have no escape for a quote or a line end, but Pajek reads `&#34;` and the like. */
export function escapeWord(text: string): string {
  return text.replace(/["\p{Cc}\u2028\u2029\ufeff]|&(?=#)|^\s|\s$/gu, characterReference);
}

/** Visits the ties, then the missing dyads with a value of null. */
export function forEachListedDyad(
  { ties, missing }: Network,
  visit: (tail: number, head: number, value: number | null) => void,
): void {
  ties.values.forEach((value, tie) => visit(ties.tails[tie], ties.heads[tie], value));
  missing.tails.forEach((tail, dyad) => visit(tail, missing.heads[dyad], null));
}
