/** A number. Those in one column line up at the decimal point. */
export interface NumberCell {
  readonly kind: "number";
  readonly value: number;
  readonly decimals: number;
  /** "parentheses" for a standard error; "lower" and "upper" for the two ends of an interval. */
  readonly frame?: "parentheses" | "lower" | "upper";
  /** The true value is smaller than this one: `<0.001`. */
  readonly below?: boolean;
  /** How many of `SIGNIFICANCE_LEVELS` its p-value is under. */
  readonly significance?: number;
}

export interface IntervalCell {
  readonly kind: "interval";
  readonly lower: number;
  readonly upper: number;
  readonly decimals: number;
}

/** A label that the layout makes plain to the eye, so only screen readers and CSV get it. */
export interface ImpliedLabel {
  readonly kind: "implied";
  readonly text: string;
}

/** A string is text, whatever it holds: no writer reads it as markup. */
export type Cell = string | NumberCell | IntervalCell | ImpliedLabel;

/** One cell per column. The first names the row. */
export type Row = readonly Cell[];

export interface Heading {
  readonly text: string;
  /** How many columns it stands over. */
  readonly span: number;
}

/** Plain data, which every writer and the window's table view take. */
export interface Table {
  readonly title: string;
  /** Headings over runs of columns, above `columns`. Their spans add up to the number of columns. */
  readonly groups?: readonly Heading[];
  readonly columns: readonly string[];
  /** A rule is drawn between sections. */
  readonly sections: readonly (readonly Row[])[];
  /** How the cells' significance is shown. The writers add the key to the notes. */
  readonly significance?: "stars" | "bold";
  readonly notes: readonly string[];
}

export const SIGNIFICANCE_LEVELS = [0.05, 0.01, 0.001] as const;

export function numberCell(value: number, decimals = 0): NumberCell {
  return { kind: "number", value, decimals };
}

/** A p-value to three decimals, never rounded to zero. */
export function probabilityCell(p: number): NumberCell {
  return p < 0.001 ? { ...numberCell(0.001, 3), below: true } : numberCell(p, 3);
}

const MOST_DECIMALS = 15;

/** At least `decimals`, and as many more as it takes for `value` not to be rounded to zero. */
export function decimalsToShow(value: number, decimals: number): number {
  if (value === 0 || !Number.isFinite(value)) return decimals;
  const needed = Math.ceil(-Math.log10(Math.abs(value) / 0.95));
  return needed > MOST_DECIMALS ? decimals : Math.max(decimals, needed);
}

/** A count without decimals; any other number with enough of them to be seen. */
export function quantityCell(value: number, decimals = 2): NumberCell {
  return numberCell(value, Number.isInteger(value) ? 0 : decimalsToShow(value, decimals));
}
