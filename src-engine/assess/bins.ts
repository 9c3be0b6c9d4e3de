import type { Tally } from "./structure.ts";

const MOST_BINS = 24;
const FEWEST_BINS = 10;

export interface BinnedTallies {
  readonly labels: readonly string[];
  /** One row per tally, one total per bin. */
  readonly rows: readonly (readonly number[])[];
}

/** The first whole number of each bin, with each bin `growth` times as wide as the last. */
function binStarts(smallest: number, largest: number, width: number, growth: number): number[] {
  const starts: number[] = [];
  for (let start = smallest; start <= largest; start += Math.floor(width), width *= growth)
    starts.push(start);
  return starts;
}

function chooseStarts(pooled: Tally, tallies: number): number[] {
  const values = [...pooled.keys()].sort((left, right) => left - right);
  const [smallest, largest] = [values[0], values[values.length - 1]];
  if (largest - smallest < MOST_BINS) return binStarts(smallest, largest, 1, 1);
  const size = values.reduce((total, value) => total + pooled.get(value)!, 0);
  // A few actors spread over many bins would show only noise.
  const bins = Math.min(MOST_BINS, Math.max(FEWEST_BINS, Math.round(2 * Math.sqrt(size / tallies))));
  let remaining = size / 2;
  const median = values.find((value) => (remaining -= pooled.get(value)!) <= 0)!;
  const width = Math.ceil((largest - smallest + 1) / bins);
  if (median - smallest >= (largest - smallest) / 5) {
    return binStarts(smallest - (smallest % width), largest, width, 1);
  }
  // Even bins would put half of a skewed distribution into the first few.
  const firstWidth = Math.max(1, (median - smallest) / (bins / 3));
  for (let growth = 1.02; ; growth *= 1.02) {
    const starts = binStarts(smallest, largest, firstWidth, growth);
    if (starts.length <= bins) return starts;
  }
}

/** Puts tallies of whole numbers into common bins. Infinity gets a last bin of its own, labelled "None". */
export function binTallies(tallies: readonly Tally[]): BinnedTallies {
  const pooled: Tally = new Map();
  for (const tally of tallies) {
    for (const [value, times] of tally) pooled.set(value, (pooled.get(value) ?? 0) + times);
  }
  const hasInfinity = pooled.delete(Infinity);
  const starts = pooled.size > 0 ? chooseStarts(pooled, tallies.length) : [];
  const largest = [...pooled.keys()].reduce((most, value) => Math.max(most, value), 0);
  const labels = starts.map((start, bin) => {
    const end = bin + 1 < starts.length ? starts[bin + 1] - 1 : largest;
    return end > start ? `${start}–${end}` : String(start);
  });
  if (hasInfinity) {
    starts.push(Infinity);
    labels.push("None");
  }
  const rows = tallies.map((tally) => {
    const row = starts.map(() => 0);
    for (const [value, times] of tally) row[starts.findLastIndex((start) => start <= value)] += times;
    return row;
  });
  return { labels, rows };
}
