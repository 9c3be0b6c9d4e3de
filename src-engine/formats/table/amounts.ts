import { isStampName, isTimeName, wordsOf } from "../value-choice.ts";
import { HINT, SIGN, STATEMENT, points } from "./weigh.ts";

const TIME_WORD = /^(ts|stamp|unix|epoch|when|at|on|since|until|yr|season|period|created|sent|posted)$/;
const AMOUNT_WORD =
  /^(amount|total|sum|volume|flow|trade|export|import|sale|passenger|migrant|commuter|trip|visit|call|message|usd|eur|dollar|euro)s?$/;

/**
 * The evidence that numbers in the range of years or of timestamps are amounts all the same.
 * `isAlone` if the ties have no other numbers.
 */
export function amountEvidence(name: string, texts: readonly string[], isAlone: boolean): number {
  const words = wordsOf(name);
  const numbers = texts.filter((text) => text !== "").map(Number);
  const isSorted = numbers.length > 4 && numbers.every((value, at) => at === 0 || value >= numbers[at - 1]);
  return (
    (isAlone && name !== "" ? HINT : -HINT) / 2 +
    points(-STATEMENT, isStampName(name) || words.some((word) => isTimeName(word) || TIME_WORD.test(word))) +
    points(
      SIGN,
      words.some((word) => AMOUNT_WORD.test(word)),
    ) +
    points(
      SIGN,
      numbers.every((value) => value % 100_000 === 0),
    ) +
    points(-HINT, isSorted) +
    // Many amounts would hardly all keep within so narrow a range.
    points(-SIGN, numbers.length >= 20)
  );
}
