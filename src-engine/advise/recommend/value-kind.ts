import { type Tally, tallyOf } from "../../assess/structure.ts";
import { TallynetError } from "../../errors.ts";
import { type Network, dyadCount } from "../../network/network.ts";
import { grouped } from "../../network/wording.ts";

export interface ValueKind {
  readonly kind: "binary" | "ranks" | "ratings" | "counts" | "amounts" | "signed";
  /** Of the ties. */
  readonly smallest: number;
  readonly largest: number;
  readonly commonest: number;
  readonly distinct: number;
  readonly hasZeros: boolean;
  /** Every value is a multiple of the smallest. */
  readonly isInSteps: boolean;
}

/** Rating scales seldom have more points. */
const HIGHEST_RATING = 10;
/** Counts thin out towards their largest. A ceiling holds at least this many ties, and this share of them. */
const AT_CEILING = { ties: 10, share: 0.05 };
/** Were the values counts, this many ties would be expected at the next one. None then has a chance of 5%. */
const MISSED_ABOVE = 3;
/** Shorter lists are 1, 2, … by chance too often. */
const SHORTEST_RANKING = 3;
/** Of the actors with such a list. The rest may have tied ranks. */
const RANKING_SHARE = 0.75;

export const RANKS_WARNING =
  "These values look like ranks: most actors give each of 1, 2, 3, … once. Ranks are not counts. One actor’s ranks exclude each other, which no model here allows for, and rank 1 may be the strongest tie. Read the estimates as a rough description, or model the top choices as binary ties.";

function areRanks({ ties: { tails, values }, directed, firstModeSize }: Network): boolean {
  if (!directed && firstModeSize === null) return false;
  const rows = new Map<number, number[]>();
  tails.forEach((tail, tie) => (rows.get(tail) ?? rows.set(tail, []).get(tail)!).push(values[tie]));
  const lists = [...rows.values()].filter(({ length }) => length >= SHORTEST_RANKING);
  const rankings = lists.filter((list) => list.sort((a, b) => a - b).every((value, at) => value === at + 1));
  return rankings.length >= Math.max(SHORTEST_RANKING, RANKING_SHARE * lists.length, rows.size / 2);
}

function hasCeiling(tally: Tally, largest: number, ties: number): boolean {
  const atTop = tally.get(largest)!;
  // A Poisson tail, carried on from the last two values. Longer tails would expect more.
  const expectedAbove = (atTop * (atTop / (tally.get(largest - 1) ?? 0)) * largest) / (largest + 1);
  return atTop >= Math.max(AT_CEILING.ties, AT_CEILING.share * ties) && expectedAbove >= MISSED_ABOVE;
}

function kindOf(network: Network, tally: Tally, smallest: number, largest: number): ValueKind["kind"] {
  const { values } = network.ties;
  if (smallest < 0) return "signed";
  if (!values.every(Number.isInteger)) return "amounts";
  if (largest === 1) return "binary";
  if (areRanks(network)) return "ranks";
  return largest <= HIGHEST_RATING && hasCeiling(tally, largest, values.length) ? "ratings" : "counts";
}

export function valueKindOf(network: Network): ValueKind {
  const { ties, missing } = network;
  const tally = tallyOf(ties.values);
  const hasZeros = ties.values.length + missing.tails.length < dyadCount(network);
  if (tally.size + Number(hasZeros) < 2)
    throw new TallynetError(
      "data",
      `There is nothing to model: ${tally.size === 0 ? "the network has no ties" : "every dyad has the same value"}.`,
    );
  const values = [...tally.keys()].sort((a, b) => a - b);
  const [smallest, largest] = [values[0], values.at(-1)!];
  const commonest = values.reduce((best, value) => (tally.get(value)! > tally.get(best)! ? value : best));
  const kind = kindOf(network, tally, smallest, largest);
  const isInSteps = smallest > 1 && tally.size > 2 && values.every((value) => value % smallest === 0);
  return { isInSteps, kind, smallest, largest, commonest, distinct: tally.size, hasZeros };
}

export function valuesInWords({ kind, smallest, largest, isInSteps }: ValueKind): string {
  const steps = isInSteps
    ? ` All are multiples of ${smallest}, which no shape allows for: divide them by ${smallest}, and search again.`
    : "";
  return {
    binary: "The ties are binary: present or absent.",
    ranks: `The values look like ranks from 1 to ${largest}, which are not counts.`,
    ratings: `Many ties have the value ${largest} and none has more, so the values are taken as ratings with that ceiling.`,
    counts: `The ties are counts from ${grouped(smallest)} to ${grouped(largest)}.${steps}`,
    amounts: "Some values are fractions, so they are taken as amounts.",
    signed: "Some values are negative, so they are taken as measurements.",
  }[kind];
}
