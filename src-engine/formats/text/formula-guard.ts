const PLAIN_NUMBER = /^[-+]?\d+(\.\d+)?(e[-+]?\d+)?$/i;

/** Text that has apostrophes before its formula gets one more, so that taking one away always restores it. */
const FORMULA = "'*[\\t-\\r ]*[-=+@]";
const NEEDS_GUARD = new RegExp(`^${FORMULA}`);

/** Matches the apostrophe that `guardFormula` adds. It means the same to R, with `perl = TRUE`. */
export const GUARD = new RegExp(`^'(?=${FORMULA})`);

/** CSV cannot mark a field as text, so what a spreadsheet would run gets its usual apostrophe. */
export function guardFormula(text: string): string {
  return NEEDS_GUARD.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text[0] === "'" ? text.replace(GUARD, "") : text;
}
