import type { Attribute, Layout } from "../../network/network.ts";
import { counted, quoted } from "../../network/wording.ts";
import { layoutOf } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { type Lines, unquote } from "../text/lines.ts";
import { looksLikeNumber, plainNumber } from "../text/numbers.ts";
import { type PajekInput, nextDataLine, timedWords } from "./syntax.ts";

export interface Vertices {
  readonly actorCount: number;
  readonly firstModeSize: number | null;
  readonly labels: readonly string[] | null;
  readonly layout: Layout | null;
  /** Those who are not there at the chosen time. */
  readonly absent: ReadonlySet<number>;
}

const DRAWING_WORD =
  /^(ellipse|box|diamond|triangle|cross|empty|house|man|woman|s_size|x_fact|y_fact|phi|r|q|ic|bc|bw|lc|la|lr|lphi|fos|font|sh|url)$/;

/** The numbers after `*Vertices`. */
export function readSizes(lines: Lines, rest: string): Pick<Vertices, "actorCount" | "firstModeSize"> {
  const match = /^(\d+)(?:\s+(\d+))?\s*(?:%.*)?$/.exec(rest);
  if (!match) throw lines.error("*Vertices needs the number of actors, as in *Vertices 34.");
  const [actorCount, firstModeSize] = [Number(match[1]), Number(match[2] ?? 0)];
  checkLimit("actors", actorCount, lines.place);
  if (firstModeSize > actorCount) {
    throw lines.error(`the first mode cannot have ${firstModeSize} of ${counted(actorCount, "actor")}.`);
  }
  return {
    actorCount,
    firstModeSize: firstModeSize > 0 && firstModeSize < actorCount ? firstModeSize : null,
  };
}

export function actorNumber(word: string, actorCount: number, lines: Lines): number {
  const number = plainNumber(word);
  if (number === undefined || !Number.isInteger(number))
    throw lines.error(`${quoted(word)} is not an actor's number.`);
  if (number < 1) throw lines.error(`actor ${number} does not exist; Pajek counts from 1.`);
  if (number > actorCount)
    throw lines.error(`actor ${number} does not exist; *Vertices declares ${actorCount}.`);
  return number - 1;
}

/** How many words after the number make up the label. Without quotes it runs to a number or a drawing word. */
function labelLength(words: readonly string[]): number {
  if (words[1][0] === '"') return 1;
  const end = words.findIndex((word, at) => at > 1 && (looksLikeNumber(word) || DRAWING_WORD.test(word)));
  return (end < 0 ? words.length : end) - 1;
}

export function readVertices(input: PajekInput, rest: string): Vertices {
  const { lines } = input;
  const sizes = readSizes(lines, rest);
  const labels = new Map<number, string>();
  const absent = new Set<number>();
  const [x, y] = [0, 1].map(() => new Float64Array(sizes.actorCount).fill(NaN));
  const coordinate = (word = ""): number => plainNumber(word.replace(",", ".")) ?? NaN;
  const openQuotes: string[] = [];
  while (nextDataLine(lines)) {
    const { words, present } = timedWords(input);
    const actor = actorNumber(words[0] ?? lines.text, sizes.actorCount, lines);
    if (!present) absent.add(actor);
    if (words.length < 2) continue;
    if (labels.has(actor)) {
      throw lines.error(
        `actor ${actor + 1} is listed twice. If ties start here, *Arcs or *Edges is missing.`,
      );
    }
    if (/^"[^"]*$/.test(words[1])) openQuotes.push(lines.place);
    const end = 1 + labelLength(words);
    labels.set(actor, unquote(words.slice(1, end).join(" ")));
    x[actor] = coordinate(words[end]);
    y[actor] = coordinate(words[end + 1]);
  }
  if (openQuotes.length > 0) {
    lines.source.notes.push(
      `${openQuotes[0]}: a quote is not closed, so the label runs to the end of the line.`,
    );
  }
  return {
    ...sizes,
    labels: labels.size === 0 ? null : Array.from(x, (_, actor) => labels.get(actor) || String(actor + 1)),
    layout: layoutOf(x, y),
    absent,
  };
}

const PAJEK_MISSING_VALUES = new Set([9_999_998, 999_999_997, 999_999_998, 999_999_999]);

/** The values of a partition or a vector. Without `kind`, whole numbers make a partition. */
export function readValues(
  input: PajekInput,
  rest: string,
  name: string,
  kind?: Attribute["kind"],
): Attribute {
  const { lines, numbers } = input;
  const { actorCount } = readSizes(lines, rest);
  const values: (number | null)[] = [];
  const place = (): string => lines.place;
  while (values.length < actorCount && nextDataLine(lines)) {
    const { words } = timedWords(input);
    if (words.length !== 1) throw lines.error(`${quoted(name)} needs one value on each line.`);
    const value = numbers.value(words[0], place);
    values.push(Number.isNaN(value) || PAJEK_MISSING_VALUES.has(value) ? null : value);
  }
  if (values.length < actorCount) {
    throw lines.error(
      `${quoted(name)} ends after ${counted(values.length, "value")}; *Vertices declares ${actorCount}.`,
    );
  }
  let legend: string | undefined;
  while (nextDataLine(lines)) {
    if (looksLikeNumber(lines.text))
      throw lines.error(`${quoted(name)} has more than the ${actorCount} values declared.`);
    legend ??= lines.place;
  }
  if (legend) lines.source.notes.push(`${legend}: the text after the last value is ignored.`);
  const whole = values.every((value) => value === null || Number.isInteger(value));
  if (kind === "numeric" || !whole) return { name, kind: "numeric", values };
  return {
    name,
    kind: "categorical",
    values: values.map((value) => (value === null ? null : String(value))),
  };
}
