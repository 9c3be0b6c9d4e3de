import { distance } from "fastest-levenshtein";

/** The candidate that `word` is most likely a slip for, if any is close. */
export function nearest(word: string, candidates: readonly string[]): string | null {
  const typed = word.toLowerCase();
  let best: string | null = null;
  let least = Math.max(2, typed.length / 3) + 0.1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const edits = distance(typed, known);
    const cost = typed.length >= 3 && known.startsWith(typed) ? Math.min(edits, 1.5) : edits;
    if (cost < least && cost < typed.length) [best, least] = [candidate, cost];
  }
  return best;
}

/** "a, b and c", or "a, b, … and 5 more". */
export function listWords(words: readonly string[], conjunction = "and", most = 8): string {
  const shown =
    words.length > most ? [...words.slice(0, most - 1), `${words.length - most + 1} more`] : words;
  return shown.length < 2
    ? shown.join("")
    : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** A sentence that leads from an unknown word to the known ones. */
export function suggest(
  word: string,
  candidates: readonly string[],
  show = (name: string): string => name,
): string {
  const guess = nearest(word, candidates);
  if (guess !== null) return `Did you mean ${show(guess)}?`;
  return candidates.length === 0 ? "There are none." : `Choose from ${listWords(candidates.map(show))}.`;
}
