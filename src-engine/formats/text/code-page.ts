export type CodePage = "windows-1250" | "windows-1252";

// Spelled out, because some releases of Node decode Windows-1252 as Latin-1.
const WESTERN_CONTROLS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function decodeCodePage(bytes: Uint8Array, page: CodePage): string {
  const text = new TextDecoder(page).decode(bytes);
  if (page === "windows-1250") return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WESTERN_CONTROLS[control.charCodeAt(0) - 0x80]);
}

// The two pages share most bytes, so the spelling decides: è is č in the other, ñ is ń, ø is ř.
// Each pattern is common in its own languages, and rare as a misreading of the others.
const CENTRAL_SPELLINGS =
  /[šž]|(?<=ł)[ęą]|\p{L}[łążźśťľş]|[łążśľş]\p{L}|ić|ć[aeiou]|^č|č[aeiou]|[aeiou]č$|čk|čn[aiíoý]|ř[aeiíá]|[aeiouá]ř|ń[^aeiouáéíóú]|ń$|[bdmnptv]ě.|ę[bcdkpz]|ă(?![oe])|ő(?!e)|ň[aáo]|ů[^]/gu;
const WESTERN_SPELLINGS =
  /[àåìò]$|[àå]|ã[oe]|õe|ñ[aeiouáéíóú]|è(?:[bcdfglmnqrstvz]|ch|gr|vr|br)[eu]|[^aeiou]ès?$|(?:^|[^aeiouá])[øæ][^aeiouíá]|ø$|ê[lmnstv]|[ao]ï|[aeo][ûù]|œu|[þÿ]|ð(?:[ru]|$)|[çâô]/gu;

function countMatches(words: readonly string[], pattern: RegExp): number {
  return words.reduce((total, word) => total + (word.toLowerCase().match(pattern)?.length ?? 0), 0);
}

export interface CodePageGuess {
  readonly page: CodePage;
  /** A word as the chosen and the other page would have it; null where they agree throughout. */
  readonly example: readonly [chosen: string, other: string] | null;
}

export function guessCodePage(bytes: Uint8Array): CodePageGuess {
  const isLetter = (at: number): boolean =>
    bytes[at] >= 0x80 || ((bytes[at] | 32) >= 97 && (bytes[at] | 32) <= 122);
  const sample: number[] = [];
  for (let at = 0; at < bytes.length && sample.length < 50_000; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (at - start < 30 && isLetter(start - 1)) start--;
    while (at - start < 60 && isLetter(at)) at++;
    sample.push(...bytes.subarray(start, at), 32);
  }
  const wordsIn = (page: CodePage): string[] => decodeCodePage(Uint8Array.from(sample), page).split(" ");
  const [central, western] = [wordsIn("windows-1250"), wordsIn("windows-1252")];
  const differing = central.findIndex((word, at) => word !== western[at]);
  if (differing < 0) return { page: "windows-1252", example: null };
  return countMatches(central, CENTRAL_SPELLINGS) > countMatches(western, WESTERN_SPELLINGS)
    ? { page: "windows-1250", example: [central[differing], western[differing]] }
    : { page: "windows-1252", example: [western[differing], central[differing]] };
}
