import { createNetwork } from "../../network/create.ts";
import {
  type Network,
  type TieList,
  actorLabel,
  dyadCount,
  findDyad,
  valueAt,
} from "../../network/network.ts";
import { quote } from "../formula/print.ts";
import type { TermContext } from "../term-context.ts";
import type { Column, DependentColumn, DependentTerm } from "../term.ts";
import { type Covariates, actorsByKey, vectorAt } from "./covariate-product.ts";
import { keysOf } from "./covariate-term.ts";

/** Each chain holds a copy of the table: here, 80 MB. */
const MOST_ENTRIES = 10_000_000;

/** The covariates of every pair, in rows that pairs share. */
interface PairTable {
  readonly entries: Float64Array;
  /** Per row, how many dyads have it. */
  readonly sizes: Float64Array;
  /** The row is `keys[tail] · keyCount + keys[head]`, or else the pair's value in `listed`. */
  readonly keys: Int32Array;
  readonly keyCount: number;
  readonly listed: TieList | null;
  rowOf(tail: number, head: number): number;
}

/** `subject` names the covariates in messages. */
function tabulate(source: Covariates, subject: string, context: TermContext): PairTable {
  const { network } = context;
  const { dependsOn, columns } = source;
  const members = "dyads" in dependsOn ? [] : actorsByKey(dependsOn.actorKeys);
  const keyCount = members.length;
  const rows = "dyads" in dependsOn ? dependsOn.dyads.tails.length + 1 : keyCount ** 2;
  if (rows * columns.length > MOST_ENTRIES)
    context.refuse(`${subject} tells too many kinds of pair apart. Round it to fewer distinct values.`);
  const entries = new Float64Array(rows * columns.length);
  const sizes = new Float64Array(rows);
  const fill = (row: number, tail: number, head: number, size: number): void => {
    const [forth, back] = [vectorAt(source, tail, head), vectorAt(source, head, tail)];
    if (forth.some((value, column) => value !== back[column])) {
      const [one, other] = [tail, head].map((actor) => quote(actorLabel(network, actor)));
      context.refuse(
        `Reciprocity belongs to a pair, so its covariate must be the same both ways, but ${subject} is not the same from ${one} to ${other} as back. ` +
          "Use nodematch, nodefactor, nodecov, absdiff, or edgecov of a symmetric network.",
      );
    }
    entries.set(forth, row * columns.length);
    sizes[row] = size;
  };
  if ("dyads" in dependsOn) {
    const { tails, heads } = dependsOn.dyads;
    tails.forEach((tail, at) => fill(at + 1, tail, heads[at], 1));
    const listed = { tails, heads, values: Float64Array.from(tails, (_, at) => at + 1) };
    const rowOf = (tail: number, head: number): number => findDyad(listed, true, tail, head) + 1;
    return { entries, sizes, keys: new Int32Array(0), keyCount, listed, rowOf };
  }
  members.forEach((tails, from) =>
    members.forEach((heads, to) => {
      const size = tails.length * (heads.length - Number(from === to));
      if (size > 0) fill(from * keyCount + to, tails[0], heads.at(-1)!, size);
    }),
  );
  const keys = keysOf(Array.from(dependsOn.actorKeys));
  const rowOf = (tail: number, head: number): number => keys[tail] * keyCount + keys[head];
  return { entries, sizes, keys, keyCount, listed: null, rowOf };
}

function weightedColumn(
  plain: DependentColumn,
  table: PairTable,
  column: number,
  network: Network,
): Omit<DependentColumn, keyof Column> {
  const { entries, sizes, rowOf } = table;
  const width = entries.length / sizes.length;
  let [lowest, highest, total] = [0, 0, 0];
  sizes.forEach((size, row) => {
    const value = entries[row * width + column];
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
    total += size * value;
  });
  const { positive, negative } = plain.modes;
  const either = [...positive, ...negative];
  return {
    growth: { ...plain.growth, scale: (plain.growth.scale * total) / dyadCount(network) },
    minimum: lowest === 0 && plain.minimum === 0 ? 0 : null,
    pair: {
      ...plain.pair!,
      weight: {
        at: (tail, head) => entries[rowOf(tail, head) * width + column],
        largest: Math.max(highest, -lowest),
      },
    },
    modes: lowest === 0 ? plain.modes : { positive: either, negative: either },
  };
}

/** `Σ x·f(y_ij, y_ji)` over pairs, for each covariate `x` and the one pair function `f` of `plain`. */
export function weightedPairs(
  plain: DependentTerm,
  source: Covariates,
  columns: readonly Column[],
  subject: string,
  context: TermContext,
): DependentTerm {
  const table = tabulate(source, subject, context);
  const { entries, keys, keyCount, listed } = table;
  const [own] = plain.columns;
  // Every pair function is 0 for an empty pair, so the pairs with a tie are enough.
  const sumOf =
    (value: (forth: number, back: number) => number) =>
    (network: Network): number[] => {
      const { tails, heads, values } = network.ties;
      const totals = columns.map(() => 0);
      values.forEach((forth, tie) => {
        const back = valueAt(network, heads[tie], tails[tie]);
        if (back !== 0 && tails[tie] > heads[tie]) return;
        const ofPair = value(forth, back);
        source.covariates(tails[tie], heads[tie], {
          add: (column, weight) => (totals[column] += weight * ofPair),
        });
      });
      return totals;
    };
  const { ofScores } = plain;
  const pairOf = (forth: number, back: number): Network =>
    createNetwork({
      actorCount: 2,
      directed: true,
      ties: [
        [0, 1, forth],
        [1, 0, back],
      ],
    });
  return {
    kind: "dependent",
    columns: columns.map((column, at) => ({ ...column, ...weightedColumn(own, table, at, context.network) })),
    dependsOn: source.dependsOn,
    statistic: sumOf(own.pair!.value),
    ofScores: ofScores && sumOf((forth, back) => ofScores(pairOf(forth, back))[0]),
    track: (calls, store) =>
      calls.trackWeighted(
        plain.track(calls, store),
        columns.length,
        table.sizes.length,
        store.floats(entries),
        keyCount,
        store.ints(keys),
        (listed ? store.withTies(listed) : store).address,
      ),
  };
}
