/** A number for a sentence: three digits, and a real minus sign. */
export function inWords(value: number): string {
  return String(Number(value.toPrecision(3))).replace(/^-/, "−");
}

/** A share from 0 to 1, to two digits. One that is close to an end is not rounded to it. */
export function percentInWords(share: number): string {
  if (share < 1e-4) return "under 0.01%";
  return share > 0.99 ? "over 99%" : `${Number((100 * share).toPrecision(2))}%`;
}

export const capitalised = (words: string): string => words[0].toUpperCase() + words.slice(1);

/** What multiplying by `exp(logFactor)` does to a quantity: "2.5 times as high", "12% lower". */
export function scaledBy(logFactor: number): string {
  const size = Math.abs(logFactor);
  // Digits beyond these bounds would only mislead.
  if (size > Math.log(1000)) return logFactor > 0 ? "over 1,000 times as high" : "under a thousandth as high";
  if (size >= Math.LN2) return `${inWords(Math.exp(logFactor))} times as high`;
  const percent = size < 0.001 ? "under 0.1" : inWords(100 * Math.abs(Math.expm1(logFactor)));
  return `${percent}% ${logFactor < 0 ? "lower" : "higher"}`;
}

/** As `scaledBy`, leading on to what it is compared with: "2.5 times as high as", "12% lower than". */
export function scaledAgainst(logFactor: number): string {
  return `${scaledBy(logFactor)} ${Math.abs(logFactor) >= Math.LN2 ? "as" : "than"}`;
}
