import { type WordCost, alphabetCost, characterCost, latinCost } from "./script-costs.ts";

// Spelled out, because some releases of Node decode Windows-1252 as Latin-1.
const WESTERN_CONTROLS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function decodeCodePage(bytes: Uint8Array, page: string): string {
  const text = new TextDecoder(page).decode(bytes);
  if (page !== "windows-1252") return text;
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

const CYRILLIC = alphabetCost("аоеинрвтслкмдпуяйіыгьбчзжшхюцфэщєїёъјљњћђџґў");
const GREEK = alphabetCost("αοιετνσηρκπυμλςάίόέωδγήύχθφώβξζψϊϋ");
// Family names, and what is common in given names, places and plain words.
const CHINESE =
  /[王李张張刘劉陈陳杨楊黄黃赵趙吴吳周徐孙孫马馬朱胡郭何林高罗羅郑鄭梁谢謝宋唐许許曹贾賈蔡小大明华華文伟偉国國建志美玉芳丽麗英子人中一三的是不有在上学學生家公司市省北京南东東西海山江天名姓]/;
const JAPANESE = /[\u3041-\u30fc田中山本佐藤木鈴高橋井伊川村野小林大松渡辺加吉子太郎一美日東京名前人会社]/;
const KOREAN =
  /[김이박최정강조윤장임한오서신권황안송전홍유고문민수영지현준진희은우성호경미재동철연주하다의는에가기사대리자시인원국학]/;
const within = (byte: number, first: number, last: number): boolean => byte >= first && byte <= last;

/** Besides the two Latin pages. Of equally likely ones, the earlier is taken. */
const OTHER_SCRIPTS: readonly (readonly [page: string, cost: WordCost])[] = [
  ["windows-1251", CYRILLIC],
  ["koi8-r", CYRILLIC],
  ["ibm866", CYRILLIC],
  ["windows-1253", GREEK],
  ["gbk", characterCost(CHINESE, (first, second) => within(first, 0xb0, 0xd7) && second > 0xa0)],
  ["shift_jis", characterCost(JAPANESE, (first) => within(first, 0x88, 0x98))],
  ["big5", characterCost(CHINESE, (first) => within(first, 0xa4, 0xc6))],
  ["euc-kr", characterCost(KOREAN, (first, second) => within(first, 0xb0, 0xc8) && second > 0xa0)],
  ["euc-jp", characterCost(JAPANESE, (first) => within(first, 0xb0, 0xcf))],
];

/** In bits, how much rarer it is for a file to be in another script than in a Latin page. */
const OTHER_SCRIPT_COST = 4;

/** The first distinct words that are not plain ASCII. The second byte of a character may be any from 0x40. */
function sampleWords(bytes: Uint8Array): Uint8Array[] {
  const words = new Map<string, Uint8Array>();
  for (let at = 0, seen = 0; at < bytes.length && words.size < 500 && seen < 20_000; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (at - start < 30 && bytes[start - 1] >= 0x40) start--;
    while (bytes[at] >= 0x40) at++;
    const word = bytes.subarray(start, Math.min(at, start + 200));
    words.set(word.join(), word);
    seen++;
  }
  return [...words.values()];
}

export interface CodePageGuess {
  readonly page: string;
  /** The next likeliest page that spells some word otherwise, with that word as each has it. */
  readonly rival: {
    readonly page: string;
    readonly example: readonly [chosen: string, other: string];
  } | null;
}

export function guessCodePage(bytes: Uint8Array): CodePageGuess {
  const sample = sampleWords(bytes);
  const wordsIn = (page: string): string[] => sample.map((word) => decodeCodePage(word, page));
  const costIn = (page: string, cost: WordCost): number =>
    wordsIn(page).reduce((sum, word, at) => sum + cost([...word], sample[at]), 0);
  const isCentral =
    countMatches(wordsIn("windows-1250"), CENTRAL_SPELLINGS) >
    countMatches(wordsIn("windows-1252"), WESTERN_SPELLINGS);
  const latin = isCentral ? ["windows-1250", "windows-1252"] : ["windows-1252", "windows-1250"];
  const asLatin = Math.min(...latin.map((page) => costIn(page, latinCost)));
  const [page, ...others] = [
    ...latin.map((each) => ({ page: each, cost: asLatin })),
    ...OTHER_SCRIPTS.map(([each, cost]) => ({ page: each, cost: OTHER_SCRIPT_COST + costIn(each, cost) })),
  ]
    .sort((first, second) => first.cost - second.cost)
    .map((each) => each.page);
  const chosen = wordsIn(page);
  const other = wordsIn(others[0]);
  const differing = chosen.findIndex((word, at) => word !== other[at]);
  if (differing < 0) return { page: latin.includes(page) ? "windows-1252" : page, rival: null };
  return { page, rival: { page: others[0], example: [chosen[differing], other[differing]] } };
}
