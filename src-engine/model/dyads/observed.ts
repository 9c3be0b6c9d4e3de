import { dyadCount, valueAt } from "../../network/network.ts";
import { ownWeight } from "../given-effects.ts";
import { perModel } from "../per-model.ts";
import { dependentColumns, termsOfKind } from "../term-kinds.ts";
import { CovariateTable } from "./covariate-table.ts";
import { dyadStatus, missingDyads } from "./dyad-census.ts";

/** What the dyads that are neither missing nor fixed add to the log weight of the network. */
export interface ObservedPart {
  readonly dyads: number;
  /** How many of them have each count. */
  readonly frequencies: ReadonlyMap<number, number>;
  /** Per column. A pair term leaves out the pairs with a missing direction; other dependent terms are 0. */
  readonly statistics: readonly number[];
  /** With what is each dyad's own: its trials, and the actors' effects where they are given. */
  readonly logReference: number;
}

export const observedPart = perModel((model): ObservedPart => {
  const { network, reference } = model;
  const { tails, heads, values } = network.ties;
  const statistics = model.columns.map(() => 0);
  const frequencies = new Map<number, number>();
  const pairTerms = dependentColumns(model).filter(({ pair }) => pair);
  const rows = new CovariateTable(model);
  const dyads = dyadCount(network) - (model.fixed?.count ?? 0) - missingDyads(model).length;
  let zeros = dyads;
  let logReference = 0;

  values.forEach((count, tie) => {
    const [tail, head] = [tails[tie], heads[tie]];
    const isFree = !model.fixed?.has(tail, head);
    if (pairTerms.length > 0) {
      const back = valueAt(network, head, tail);
      const status = dyadStatus(model, head, tail);
      if ((back === 0 || tail < head) && status !== "missing" && (isFree || status === "observed")) {
        for (const { pair, column } of pairTerms)
          statistics[column] += pair!.value(count, back) * (pair!.weight?.at(tail, head) ?? 1);
      }
    }
    if (!isFree) return;
    zeros--;
    logReference += ownWeight(model, tail, head, count);
    frequencies.set(count, (frequencies.get(count) ?? 0) + 1);
    rows.append(tail, head);
    rows.columns.forEach((column, entry) => {
      statistics[column] += rows.values[entry] * rows.read(column, count);
    });
    rows.removeLast();
  });
  if (zeros > 0) frequencies.set(0, zeros);

  const shapes = termsOfKind(model, "shape");
  for (const [count, frequency] of frequencies) {
    logReference += frequency * reference.logWeight(count);
    for (const { term, column } of shapes) statistics[column] += frequency * term.value(count);
  }
  return { dyads, frequencies, statistics, logReference };
});
