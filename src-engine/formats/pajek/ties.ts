import type { TieBuffer } from "../../network/tie-buffer.ts";
import { counted, quoted } from "../../network/wording.ts";
import { repeatedLabels } from "../labels.ts";
import { type Lines, unquote } from "../text/lines.ts";
import { isDash } from "../text/numbers.ts";
import { MISSING_DYAD_COMMENT, type PajekInput, nextDataLine, timedWords } from "./syntax.ts";
import { type Vertices, actorNumber } from "./vertices.ts";

export interface TieSection {
  readonly vertices: Vertices;
  readonly bothWays: boolean;
  /** The ties of a numbered relation, or of the section's own. */
  tiesOf(relation?: number): TieBuffer;
}

const DRAWING_WORD = /^(w|c|p|s|a|ap|l|lp|lr|lphi|lc|la|fos|font|[hak][12])$/i;

/** Actors are given by number, though some programs write their labels. */
function actorFinder({ lines }: PajekInput, { actorCount, labels }: Vertices): (word: string) => number {
  let byLabel: Map<string, number> | undefined;
  return (word) => {
    if (labels && !(word[0] >= "0" && word[0] <= "9")) {
      if (!byLabel) {
        byLabel = new Map(labels.map((label, actor) => [label, actor]));
        for (const label of repeatedLabels(labels)) byLabel.delete(label);
      }
      const actor = byLabel.get(unquote(word));
      if (actor !== undefined) return actor;
    }
    return actorNumber(word, actorCount, lines);
  };
}

/** Adds the dyad of the current line, if it is one of our comments. */
export function readMissingDyad(lines: Lines, { vertices, bothWays, tiesOf }: TieSection): void {
  if (!lines.text.startsWith(MISSING_DYAD_COMMENT)) return;
  const [tail = "", head = ""] = lines.text.slice(MISSING_DYAD_COMMENT.length).trim().split(/\s+/, 2);
  const actorOf = (word: string): number => actorNumber(word, vertices.actorCount, lines);
  tiesOf().add(actorOf(tail), actorOf(head), NaN, bothWays);
}

/** Reads `*Arcs` and `*Edges`, or with `asLists` their forms with many partners on a line. */
export function readTieLines(input: PajekInput, section: TieSection, asLists: boolean): void {
  const { lines, numbers } = input;
  const { vertices, bothWays } = section;
  const actorOf = actorFinder(input, vertices);
  const place = (): string => lines.place;
  const inFirstMode = (actor: number): boolean => actor < vertices.firstModeSize!;
  const checksModes = vertices.firstModeSize !== null && lines.source.options.twoMode !== false;

  while (nextDataLine(lines, () => readMissingDyad(lines, section))) {
    const { words, present } = timedWords(input);
    const prefix = lines.text.includes(":") ? /^(\d+):(.*)$/.exec(words[0] ?? "") : null;
    if (prefix) words.splice(0, 1, ...(prefix[2] ? [prefix[2]] : []));
    if (words.length < (asLists ? 1 : 2))
      throw lines.error(`a tie needs two actors, not ${quoted(lines.text)}.`);
    const ties = section.tiesOf(prefix ? Number(prefix[1]) : undefined);
    const tail = actorOf(words[0]);
    const valued = !asLists && words.length > 2 && !DRAWING_WORD.test(words[2]);
    const value = valued ? numbers.value(words[2], place) : 1;
    if (valued && words.length > 3 && /^[-+.\d]/.test(words[3])) {
      throw lines.error("a tie has two actors and one value, but this line has more numbers.");
    }
    for (let at = 1; at < (asLists ? words.length : 2); at++) {
      const head = actorOf(words[at]);
      if (checksModes && inFirstMode(tail) === inFirstMode(head)) {
        throw lines.error(
          `actors ${tail + 1} and ${head + 1} are in the same mode. Correct the tie, or read the network as one-mode (--one-mode).`,
        );
      }
      if (present) ties.add(tail, head, lines.source.options.countRows ? 1 : value, bothWays);
    }
  }
}

export function readMatrix(input: PajekInput, section: TieSection): void {
  const { lines, numbers } = input;
  const { actorCount, firstModeSize } = section.vertices;
  const ties = section.tiesOf();
  const rowCount = firstModeSize ?? actorCount;
  const firstColumn = firstModeSize ?? 0;
  const width = actorCount - firstColumn;
  const place = (): string => lines.place;
  let cell = 0;
  let lineLength: number | undefined;
  while (nextDataLine(lines)) {
    const { words } = timedWords(input);
    lineLength ??= words.length;
    // Rows may wrap over lines. Where they do not, a short or long line must not shift the rest.
    const rowPerLine = lineLength >= width && lineLength < 2 * width;
    if (rowPerLine && words.length !== lineLength) {
      throw lines.error(`this row has ${counted(words.length, "value")}, and the first has ${lineLength}.`);
    }
    for (const word of rowPerLine ? words.slice(0, width) : words) {
      const tail = Math.floor(cell / width);
      const head = firstColumn + (cell++ % width);
      if (tail >= rowCount) throw lines.error(`the matrix has more than its ${counted(rowCount, "row")}.`);
      const value = word === "0" || (tail === head && isDash(word)) ? 0 : numbers.value(word, place);
      if (value !== 0) ties.add(tail, head, value);
    }
  }
  if (cell < rowCount * width) {
    throw lines.error(
      `the matrix ends after ${counted(cell, "value")}; it needs ${rowCount} rows of ${width}.`,
    );
  }
  if (lineLength !== undefined && lineLength > width && lineLength < 2 * width) {
    lines.source.notes.push(
      `${lines.source.name}: each row of the matrix has ${lineLength} numbers for ${width} columns. The rest of each row, perhaps its total, is ignored.`,
    );
  }
}
