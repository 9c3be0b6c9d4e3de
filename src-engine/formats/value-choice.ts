import type { TieBuffer } from "../network/tie-buffer.ts";
import { listed, quoted } from "../network/wording.ts";
import { type Draft, type Source, fileError } from "./draft.ts";
import { chooseByName } from "./labels.ts";
import type { ReadOptions } from "./options.ts";
import { logicalValue } from "./text/numbers.ts";

export const VALUE_NAME = /^(weights?|values?|counts?|freq(uency)?|strength|edge weight|n|w)$/i;
const IDENTIFIER = /^((edge|tie|event|message|row)[ ._]?)?(s?u?id|key|index|no\.?|label)$/i;
/** As the last word of a name, these say that its numbers stand for something, and measure nothing. */
const CODE_WORD = /^(id|key|c?code|type|kind|category|class|layer|relation|date|datetime|timestamp)$/;
/** Names under which yes and no say whether there is a tie. */
const TIE_NAME =
  /^(is[ ._]?|has[ ._]?)?(tied?|edge|link(ed)?|connected|present|friends?(hip)?|knows|advice)$/i;

/** `FromNodeId`, `from_node_id` and `from.node.id` have the same words. A number is a word of its own. */
export function wordsOf(name: string): string[] {
  const words = name.slice(0, 80).match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\d+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

export function isTimeName(name: string): boolean {
  return /^(t|time|timestamp|date|datetime|day|month|year|wave|start|end|onset|terminus|(start|end|begin|stop)[ ._]?(time|year|day)|time[ ._]?(start|end))$/i.test(
    name,
  );
}

export function isStampName(name: string): boolean {
  const last =
    wordsOf(name)
      .filter((word) => !/^([12ab])$/.test(word))
      .at(-1) ?? "";
  return IDENTIFIER.test(name) || isTimeName(name) || CODE_WORD.test(last);
}

/** Years, dates such as 20190131, and seconds or milliseconds since 1970 that fall between 1989 and 2039. */
const TIME_RANGES = [
  [1800, 2100],
  [18_000_101, 21_001_231],
  [6e8, 2.2e9],
  [6e11, 2.2e12],
];

export function areTimes(texts: readonly string[]): boolean {
  const numbers = texts.map(Number).filter((value, at) => texts[at] !== "" && !Number.isNaN(value));
  return (
    numbers.length > 2 &&
    TIME_RANGES.some(([first, last]) =>
      numbers.every((value) => value >= first && value <= last && (first > 1e8 || Number.isInteger(value))),
    )
  );
}

export function areLogical(texts: readonly string[]): boolean {
  const given = texts.filter((text) => text !== "" && text !== "NA");
  return given.length > 0 && given.every((text) => logicalValue(text) !== undefined);
}

export interface ValueField {
  readonly name: string;
  readonly numeric: boolean;
  /** TRUE and FALSE, or yes and no, which are read as 1 and 0 if the field is chosen. */
  readonly logical: boolean;
  /** What its numbers look like, where that is no measure of a tie: "times", "row numbers" and so on. */
  readonly looksLike?: string;
}

export const canBeValues = ({ numeric, logical }: ValueField): boolean => numeric || logical;

export interface ValueChoice {
  /** A field's position; null where each tie counts one. */
  readonly field: number | null;
  readonly networkName: string | null;
  readonly note: string | null;
}

function guessFields(fields: readonly ValueField[], listsEveryPair: boolean): number[] {
  const where = (test: (field: ValueField) => boolean): number[] =>
    fields.flatMap((field, at) => (test(field) ? [at] : []));
  const counts = where(
    ({ name, numeric, looksLike }) => numeric && (VALUE_NAME.test(name) || !(isStampName(name) || looksLike)),
  );
  const answers = where(({ name, logical }) => logical && TIE_NAME.test(name));
  // To count the rows of a table of all pairs would tie everyone to everyone.
  if (counts.length + answers.length === 0 && listsEveryPair) return where(({ logical }) => logical);
  return counts.length > 0 ? [...counts, ...answers] : answers;
}

/** One network for each numeric field of the ties that is neither an identifier, a code nor a time. */
export function chooseValues(
  fields: readonly ValueField[],
  source: Source,
  listsEveryPair = false,
): ValueChoice[] {
  const { valueColumn, countRows, asCovariate } = source.options;
  const names = fields.map(({ name }) => name);
  if (countRows) return [{ field: null, networkName: null, note: "Each listed tie counts one." }];
  if (valueColumn !== undefined) {
    const field = chooseByName(names, valueColumn, "value column", source.name);
    return [{ field, networkName: null, note: `The values are those of ${quoted(names[field])}.` }];
  }
  const isWeight = (field: number): number => Number(/^((edge )?weight|value)$/i.test(names[field]));
  const chosen = guessFields(fields, listsEveryPair);
  const unused = fields.filter(canBeValues).map(({ name }) => name);
  for (const { name, looksLike } of fields.filter((field, at) => field.looksLike && !chosen.includes(at))) {
    if (isStampName(name)) continue;
    source.notes.push(
      `${source.name}: ${quoted(name)} seems to hold ${looksLike}. If it holds the values, choose it (--value).`,
    );
  }
  if (chosen.length > 1000)
    throw fileError(source.name, "it has too many columns of values. Choose one (--value).");
  if (chosen.length === 0) {
    const hint =
      unused.length > 0 ? ` To take the values from ${listed(unused)} instead, choose it (--value).` : "";
    const note = `There are no values, so each listed tie counts one.${hint}`;
    return [{ field: null, networkName: null, note: asCovariate ? null : note }];
  }
  return chosen
    .sort((first, second) => isWeight(second) - isWeight(first))
    .map((field) => ({
      field,
      networkName: chosen.length > 1 ? names[field] : null,
      note:
        asCovariate || VALUE_NAME.test(names[field])
          ? null
          : `The values are those of ${quoted(names[field])}. If each listed tie is one event, count them instead (--count-rows).`,
    }));
}

export function detectedValue(
  choices: readonly ValueChoice[],
  names: readonly string[],
): Pick<ReadOptions, "valueColumn" | "countRows"> {
  const { field } = choices[0];
  return {
    countRows: field === null,
    valueColumn: field === null || choices.length > 1 ? undefined : names[field],
  };
}

export function tieColumnsOf(
  fields: readonly ValueField[],
  own: number | null,
  read: (field: number) => TieBuffer,
): Draft["tieColumns"] {
  return {
    own: own === null ? null : fields[own].name,
    all: fields.flatMap((field, at) =>
      canBeValues(field) ? [{ name: field.name, read: () => read(at) }] : [],
    ),
  };
}
