import { counted, quoted } from "../../network/wording.ts";
import { type Source, fileError, placeOf } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { lineAt } from "../text/decode.ts";
import { SPACED_OR_COMMA_WORD, unquote } from "../text/lines.ts";

const LAYOUTS = [
  "fullmatrix",
  "lowerhalf",
  "upperhalf",
  "edgelist",
  "nodelist",
  "edgearray",
  "rankedlist",
] as const;
const SHORT_LAYOUTS = ["fm", "lh", "uh", "el", "nl", "ea", "rl"];

export interface DlHeader {
  readonly layout: (typeof LAYOUTS)[number];
  /** What follows the layout's name: `1`, `2`, `1b` or nothing. */
  readonly variant: string;
  /** Undefined only in a list with embedded labels. */
  readonly rowCount: number | undefined;
  readonly columnCount: number | undefined;
  /** Whether rows and columns were counted apart, by NR and NC. */
  readonly rectangular: boolean;
  readonly matrixCount: number | undefined;
  readonly diagonal: boolean;
  readonly rowLabels: readonly string[] | null;
  readonly columnLabels: readonly string[] | null;
  readonly matrixLabels: readonly string[] | null;
  readonly rowsEmbedded: boolean;
  readonly columnsEmbedded: boolean;
  /** Where the data begin in the text. */
  readonly end: number;
}

// Labels may be words such as "n" or "format", so a phrase counts only in its full form.
const PHRASE = new RegExp(
  [
    String.raw`\b(?<size>n[rcm]?)[ \t]*=\s*(?<count>\d+)`,
    String.raw`\bformat[ \t]*[=: \t][= \t]*(?<format>(?:full|lower|upper|edge|node|ranked|block)[ _]?[a-z]*(?: ?\d+b?\b)?|[a-z]{2}\d?b?\b|partition)`,
    String.raw`\bdiag(?:onal)?[ \t=:]+(?<diagonal>present|absent|yes|no)`,
    String.raw`\b(?:(?<owner>row|col|column|level|matrix)s?[ \t]+)?(?<labels>labels?)[ \t]*(?:[=:]?[ \t]*(?<embedded>embedded)[ \t]*:?|[:=]|$)`,
    String.raw`\btitle[ \t]*[=:].*`,
    String.raw`\b(?<external>datafile)\b`,
    String.raw`(?<data>\bdata[ \t]*:|^[ \t]*data[ \t]*$)`,
  ].join("|"),
  "gim",
);

/** Words, or if their number is wrong, whole lines or comma-separated names with spaces in them. */
function splitLabels(written: string, count: number | undefined, place: () => string): string[] {
  // A no-break space is how a label without quotes holds a space.
  const text = written.replace(/(?<=\S)\u00a0+(?=\S)/g, (spaces) => "&#32;".repeat(spaces.length));
  const words: string[] = [];
  for (const [word] of text.matchAll(SPACED_OR_COMMA_WORD))
    checkLimit("cells in a row", words.push(unquote(word)), "The labels");
  if (count === undefined || words.length === count) return words;
  for (const separator of [/\n/, /[,\t\n]/]) {
    const names: string[] = text
      .split(separator, 3 * count + 9)
      .map((name) => unquote(name.trim().replace(/,$/, "")))
      .filter(Boolean);
    if (names.length === count && words.length > count) return names;
  }
  throw fileError(
    place(),
    `there are ${counted(words.length, "label")} here, where the header promises ${count}.`,
  );
}

function parseLayout(format: string, place: string): Pick<DlHeader, "layout" | "variant"> {
  const [, name, variant] = /^([a-z]*)(.*)$/.exec(format.toLowerCase().replace(/[ _]/g, ""))!;
  const layout = LAYOUTS.find(
    (known, at) => name === SHORT_LAYOUTS[at] || (name.length > 3 && known.startsWith(name)),
  );
  if (layout && /^([12]|1b)?$/.test(variant)) return { layout, variant };
  throw fileError(
    place,
    `Tallynet does not read the DL format ${quoted(format)}. Export it as a full matrix or an edge list.`,
  );
}

interface Section {
  readonly phrase: RegExpExecArray;
  /** The text from this phrase to the next. */
  readonly rest: string;
}

function findSections(text: string, source: Source, placeAt: (offset: number) => string): Section[] {
  const start = /^[ \t]*dl\b[,:]?/im.exec(text);
  if (!start) throw fileError(placeAt(0), "a DL file begins with the word DL.");
  if (/\S/.test(text.slice(0, start.index)))
    source.notes.push(`${source.name}: the text above the word DL is ignored.`);
  const sections: Section[] = [];
  const phrases = new RegExp(`"[^"\\n]*"|${PHRASE.source}`, "gim");
  phrases.lastIndex = start.index + start[0].length;
  let previous = start;
  for (let phrase = phrases.exec(text); phrase; phrase = phrases.exec(text)) {
    if (phrase[0][0] === '"') continue;
    sections.push({ phrase: previous, rest: text.slice(previous.index + previous[0].length, phrase.index) });
    if (phrase.groups!.data) return [...sections, { phrase, rest: "" }];
    if (sections.length > 100) break;
    previous = phrase;
  }
  throw fileError(placeAt(previous.index), 'the header does not end with "DATA:".');
}

export function readDlHeader(text: string, source: Source): DlHeader {
  const placeAt = (offset: number): string => placeOf(source, lineAt(text, offset));
  const sections = findSections(text, source, placeAt);
  const sizes = new Map<string, number>();
  const labelSections = new Map<string, Section>();
  const embeddedFor = new Set<string>();
  let form: Pick<DlHeader, "layout" | "variant"> = { layout: "fullmatrix", variant: "" };
  let hasDiagonal = true;
  for (const section of sections) {
    const { phrase, rest } = section;
    const { size, count, format, diagonal, owner = "all", labels, embedded, external } = phrase.groups ?? {};
    const setSize = (name: string, digits: string): string => {
      checkLimit(/nm/i.test(name) ? "networks" : "actors", Number(digits), placeAt(phrase.index));
      sizes.set(name.toLowerCase(), Number(digits));
      return "";
    };
    const ownerName = owner.toLowerCase().slice(0, 3).replace("lev", "mat");
    if (external)
      throw fileError(placeAt(phrase.index), 'the data are in another file. Paste them after "DATA:".');
    if (size) setSize(size, count);
    if (format) form = parseLayout(format, placeAt(phrase.index));
    if (diagonal) hasDiagonal = /present|yes/i.test(diagonal);
    if (embedded) embeddedFor.add(ownerName);
    if (labels && /\S/.test(rest)) {
      labelSections.set(ownerName, section);
      continue;
    }
    // The equals sign is optional, as in "dl n 5".
    const stray = /[^\s,;:]+/.exec(
      rest.replace(/\b(n[rcm]?)\s+(\d+)/gi, (_, name, digits) => setSize(name, digits)),
    );
    if (stray) {
      const offset = phrase.index + phrase[0].length + rest.indexOf(stray[0]);
      throw fileError(placeAt(offset), `${quoted(stray[0])} is not part of a DL header.`);
    }
  }

  const [rowCount, columnCount] = ["nr", "nc"].map(
    (name) => (sizes.get(name) ?? sizes.get("n")) || undefined,
  );
  const labelsOf = (owner: string, count: number | undefined): string[] | null => {
    const section = labelSections.get(owner) ?? (owner === "mat" ? undefined : labelSections.get("all"));
    return section ? splitLabels(section.rest, count, () => placeAt(section.phrase.index)) : null;
  };
  const data = sections.at(-1)!.phrase;
  const matrixCount = sizes.get("nm") || undefined;
  const rectangular = sizes.has("nr") || sizes.has("nc");
  // Some programs list the labels of both modes in one section.
  const bothModes =
    rectangular && rowCount !== columnCount && rowCount && columnCount
      ? labelsOf("all", rowCount + columnCount)
      : null;
  return {
    ...form,
    rowCount,
    columnCount,
    rectangular,
    matrixCount,
    diagonal: hasDiagonal,
    rowLabels: bothModes?.slice(0, rowCount) ?? labelsOf("row", rowCount),
    columnLabels: bothModes?.slice(rowCount) ?? labelsOf("col", columnCount),
    matrixLabels: labelsOf("mat", matrixCount ?? (/list|array/.test(form.layout) ? undefined : 1)),
    rowsEmbedded: embeddedFor.has("all") || embeddedFor.has("row"),
    columnsEmbedded: embeddedFor.has("all") || embeddedFor.has("col"),
    end: data.index + data[0].length,
  };
}
