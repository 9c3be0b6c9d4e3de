import { createNetwork } from "../../network/create.ts";
import { type Network, actorLabel, dyadCount, valueAt } from "../../network/network.ts";
import { quote } from "../formula/print.ts";
import type { TermContext } from "../term-context.ts";
import type { Column, DependentColumn, DependentTerm } from "../term.ts";
import { type Covariates, vectorAt } from "./covariate-product.ts";
import { type DyadTable, tabulate, weightedBy } from "./dyad-table.ts";

/** `subject` names the covariates in messages. */
function tabulatePairs(source: Covariates, subject: string, context: TermContext): DyadTable {
  const { network } = context;
  const bothWays = (tail: number, head: number): number[] => {
    const [forth, back] = [vectorAt(source, tail, head), vectorAt(source, head, tail)];
    if (forth.some((value, column) => value !== back[column])) {
      const [one, other] = [tail, head].map((actor) => quote(actorLabel(network, actor)));
      context.refuse(
        `Reciprocity belongs to a pair, so its covariate must be the same both ways, but ${subject} is not the same from ${one} to ${other} as back. ` +
          "Use nodematch, nodefactor, nodecov, absdiff, or edgecov of a symmetric network.",
      );
    }
    return forth;
  };
  return tabulate(source, bothWays, subject, context);
}

function weightedColumn(
  plain: DependentColumn,
  table: DyadTable,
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
  const table = tabulatePairs(source, subject, context);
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
    track: weightedBy(table, columns.length, plain.track),
  };
}
