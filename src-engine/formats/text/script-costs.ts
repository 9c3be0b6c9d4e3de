/**
 * How surprising a word is as a decoding has it, in bits. Any bytes can be decoded in most code
 * pages, but only the right one gives common letters in a likely order.
 */
export type WordCost = (letters: readonly string[], bytes: Uint8Array) => number;

const IMPOSSIBLE = 30;
/** For a letter of another script beside a Latin one, or a capital after a small letter. */
const MIXING = 8;

const isAscii = (letter: string | undefined): boolean => letter === undefined || letter < "\x80";
const isLatin = (letter: string | undefined): boolean => /^[a-z]$/i.test(letter ?? "");
const breaksCase = (letters: readonly string[], at: number): boolean =>
  /\p{Lu}/u.test(letters[at]) && /\p{Ll}/u.test(letters[at - 1] ?? "");

function sumOver(letters: readonly string[], cost: (letter: string, at: number) => number): number {
  return letters.reduce((sum, letter, at) => sum + (isAscii(letter) ? 0 : cost(letter, at)), 0);
}

/** Accented letters stand among plain ones, and seldom together. */
export const latinCost: WordCost = (letters) =>
  sumOver(letters, (letter, at) => {
    const own = /\p{L}|[‘’“”–—…€°£«»\u00a0]/u.test(letter) ? 5 : 9;
    return own + (isAscii(letters[at - 1]) ? 0 : 4);
  });

/** `byFrequency` has the small letters of an alphabet, the commonest first. */
export function alphabetCost(byFrequency: string): WordCost {
  return (letters) =>
    sumOver(letters, (letter, at) => {
      const rank = byFrequency.indexOf(letter.toLowerCase());
      const isMixed = isLatin(letters[at - 1]) || isLatin(letters[at + 1]);
      if (!/\p{L}/u.test(letter)) return /[‘’“”–—…№«»\u00a0]/.test(letter) ? 6 : 12;
      const own = rank < 0 ? 12 : 3.3 + rank / 7;
      const isLateCapital = at > 0 && /\p{Lu}/u.test(letter);
      return own + (isMixed ? MIXING : 0) + (breaksCase(letters, at) ? MIXING : isLateCapital ? 0.5 : 0);
    }) + (letters.length === 1 ? 3 : 0);
}

/** Each East Asian standard has its few thousand everyday characters in one range of first bytes. */
export function characterCost(
  frequent: RegExp,
  isEveryday: (first: number, second: number) => boolean,
): WordCost {
  return (letters, bytes) => {
    let offset = 0;
    let sum = 0;
    letters.forEach((letter, at) => {
      const isHalfWidth = /[\uff61-\uff9f]/.test(letter);
      const everyday = isEveryday(bytes[offset], bytes[offset + 1]);
      offset += isAscii(letter) || isHalfWidth ? 1 : 2;
      if (isAscii(letter)) return;
      if (letter === "\ufffd" || /\p{Co}|\p{Cc}/u.test(letter)) sum += IMPOSSIBLE;
      else sum += frequent.test(letter) ? 8 : isHalfWidth ? 10 : everyday ? 13 : 19;
      if (isLatin(letters[at - 1]) || isLatin(letters[at + 1])) sum += MIXING / 2;
    });
    return sum;
  };
}
