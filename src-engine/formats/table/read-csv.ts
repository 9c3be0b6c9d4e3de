import Papa from "papaparse";
import { type Reading, type Source, fileError, placeOf } from "../draft.ts";
import { LIMITS, checkLimit } from "../limits.ts";
import { SEPARATORS, SEPARATOR_NAMES, type SeparatorName } from "../options.ts";
import { unguardFormula } from "../text/formula-guard.ts";
import { Lines, unquote } from "../text/lines.ts";
import { Grid } from "./grid.ts";
import { namedEnds } from "./names.ts";
import { endsInDictionaries, fillFromDictionaries } from "./networkx.ts";
import { readTable } from "./read-table.ts";
import { checkTableSize } from "./size.ts";

/** Excel's way for a file to name its own separator. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?=\n)/i;

/** The separator that splits the most lines into equally many cells. */
function detectSeparator(text: string): SeparatorName {
  const all = text
    .slice(0, 1_000_000)
    .replace(/^[#%] .*/gm, "")
    .replace(/"[^"]*"/g, "q")
    .split("\n", 5000)
    .filter((line) => /[^\s,;|]/.test(line));
  // Hashtags may begin every line.
  const lines = (
    all.every((line) => /^[#%]/.test(line)) ? all : all.filter((line) => !/^[#%]/.test(line))
  ).slice(0, 200);
  const scoreOf = (name: SeparatorName): number => {
    const sizes = lines.map(
      (line) => (name === "space" ? line.trim().split(/\s+/) : line.split(SEPARATORS[name])).length,
    );
    const split = sizes.filter((size) => size > 1);
    const tally = new Map<number, number>();
    for (const size of split) tally.set(size, (tally.get(size) ?? 0) + 1);
    return (split.length + Math.max(0, ...tally.values())) / (2 * lines.length);
  };
  // Commas and spaces also occur within cells, so they win only by a margin.
  const handicap = { tab: 0, semicolon: 0.01, pipe: 0.02, comma: 0.1, space: 0.45 };
  const scores = SEPARATOR_NAMES.map((name) => (scoreOf(name) >= 0.4 ? scoreOf(name) - handicap[name] : -1));
  const best = Math.max(...scores);
  return best > -1 ? SEPARATOR_NAMES[scores.indexOf(best)] : "comma";
}

function fillFromSpaced(grid: Grid, text: string, source: Source): void {
  const lines = new Lines(text, source);
  while (lines.next()) {
    const words = lines.words().map(unquote);
    // A comment is one cell, unless it names the columns.
    if (!/^([#%]+|\/\/)$/.test(words[0])) grid.addRow(words, lines.number);
    else if (words.length > 10 || !namedEnds(words.slice(1, 3))) grid.addRow([lines.text], lines.number);
    else grid.addRow([`${words[0]} ${words[1]}`, ...words.slice(2)], lines.number);
  }
}

function quotedSpecials(text: string): Set<string> {
  const specials = new Set<string>();
  for (const [, cell] of text.matchAll(
    /"(NA|N\/A|n\/a|<NA>|NaN|nan|NULL|(?:[#%]|\/\/)(?:[^"\n]|""){0,200})"/g,
  ))
    if (specials.add(cell.replaceAll('""', '"')).size >= LIMITS.actors) break;
  return specials;
}

/** The parser makes a whole row at once, so a row of millions of cells is refused before it starts. */
function checkRowWidths(text: string, delimiter: string, source: Source): void {
  const lines = new Lines(text, source);
  while (lines.next()) {
    if (lines.text.length < 1_000_000) continue;
    let cells = 1;
    for (let at = lines.text.indexOf(delimiter); at >= 0; at = lines.text.indexOf(delimiter, at + 1)) {
      checkLimit("cells in a row", ++cells, source.name);
    }
  }
}

function fillFromDelimited(grid: Grid, text: string, delimiter: string, source: Source): void {
  checkRowWidths(text, delimiter, source);
  // People type a space between the separator and a quote, which the standard does not allow.
  const spacedQuote = new RegExp(`("[^"]*")|([${delimiter}\\n]) +(?=")`, "g");
  const tidy = text.includes(`${delimiter} "`) ? text.replace(spacedQuote, "$1$2") : text;
  let line = 1;
  let lineEnd = tidy.indexOf("\n");
  Papa.parse<string[]>(tidy, {
    delimiter,
    newline: "\n",
    // The fast mode would split the whole file into lines at once.
    fastMode: false,
    step: ({ data, errors, meta }) => {
      if (errors.length > 0) {
        throw fileError(
          placeOf(source, line),
          "a quoted cell is not closed, or has text after its closing quote.",
        );
      }
      grid.addRow(data.map(unguardFormula), line);
      for (; lineEnd >= 0 && lineEnd < meta.cursor; line++) lineEnd = tidy.indexOf("\n", lineEnd + 1);
    },
  });
}

/** Refuses a table past a limit before it is decoded or parsed. `head` is its start, as text. */
export function checkCsvSize(bytes: Uint8Array, head: string, { options, name }: Source): void {
  const separator = SEPARATORS[options.separator ?? detectSeparator(head)];
  checkTableSize(bytes, endsInDictionaries(head) ? "\n" : separator, name);
}

export function readCsv(content: string, source: Source): Reading {
  const declared = SEPARATOR_LINE.exec(content);
  const text = declared ? content.slice(declared[0].length) : content;
  const grid = new Grid(source.name, (line) => placeOf(source, line));
  if (source.options.separator === undefined && endsInDictionaries(text)) {
    fillFromDictionaries(grid, text, source);
    return readTable(grid, source);
  }
  const separator =
    source.options.separator ??
    SEPARATOR_NAMES.find((name) => SEPARATORS[name] === declared?.[1]) ??
    detectSeparator(text);
  source.onDetected?.({ separator });
  grid.quotedTexts = quotedSpecials(text);
  if (separator === "space") fillFromSpaced(grid, text, source);
  else fillFromDelimited(grid, text, SEPARATORS[separator], source);
  const usualMark = separator === "semicolon" ? "comma" : "point";
  const reading = readTable(grid, source, separator === "comma" ? undefined : usualMark);
  return { ...reading, detected: { separator, ...reading.detected } };
}
