import type { NetworkFrame } from "../../network/network.ts";
import type { BoundTerm } from "../model.ts";
import type { CovariateSink, CovariateTerm } from "../term.ts";
import { keysOf } from "./covariate-term.ts";

/** Covariates of the dyads, apart from what they multiply. */
export interface Covariates extends Pick<CovariateTerm, "covariates" | "dependsOn"> {
  readonly columns: { readonly length: number };
}

/** A product is 0 wherever either factor is, so one list of dyads is enough. */
function jointDependence(
  one: Covariates["dependsOn"],
  other: Covariates["dependsOn"],
): Covariates["dependsOn"] {
  if ("dyads" in one) return one;
  if ("dyads" in other) return other;
  return { actorKeys: keysOf(Array.from(one.actorKeys, (key, actor) => `${key} ${other.actorKeys[actor]}`)) };
}

/** Each covariate of the first times each of the second. As in R, the first's vary fastest. */
export function productOf(first: Covariates, second: Covariates): Covariates {
  const width = first.columns.length;
  const [columns, values]: number[][] = [[], []];
  let entries = 0;
  let target: CovariateSink;
  const ofFirst: CovariateSink = {
    add(column, value): void {
      columns[entries] = column;
      values[entries++] = value;
    },
  };
  const ofSecond: CovariateSink = {
    add(column, value): void {
      for (let at = 0; at < entries; at++) target.add(column * width + columns[at], value * values[at]);
    },
  };
  return {
    columns: { length: width * second.columns.length },
    dependsOn: jointDependence(first.dependsOn, second.dependsOn),
    covariates(tail, head, sink): void {
      entries = 0;
      target = sink;
      first.covariates(tail, head, ofFirst);
      if (entries > 0) second.covariates(tail, head, ofSecond);
    },
  };
}

export function vectorAt({ columns, covariates }: Covariates, tail: number, head: number): number[] {
  const vector = Array.from(columns, () => 0);
  covariates(tail, head, { add: (column, value) => (vector[column] += value) });
  return vector;
}

/** The actors of each key, with the keys numbered from 0. */
export function actorsByKey(keys: ArrayLike<number>): number[][] {
  const members: number[][] = [];
  keysOf(Array.from(keys)).forEach((key, actor) => (members[key] ??= []).push(actor));
  return members;
}

/** Whether a column is 0 or 1 on every dyad. */
export function isIndicator(source: Covariates, column: number, frame: NetworkFrame): boolean {
  const { dependsOn } = source;
  const { directed, firstModeSize } = frame;
  const passes = (tail: number, head: number): boolean => {
    const isDyad =
      firstModeSize !== null
        ? tail < firstModeSize && head >= firstModeSize
        : directed
          ? tail !== head
          : tail < head;
    let total = 0;
    if (isDyad) source.covariates(tail, head, { add: (own, value) => (total += own === column ? value : 0) });
    return total === 0 || total === 1;
  };
  if ("dyads" in dependsOn)
    return dependsOn.dyads.tails.every((tail, at) => passes(tail, dependsOn.dyads.heads[at]));
  // A key's first and last actors make every kind of dyad that the key can be in.
  const ends = actorsByKey(dependsOn.actorKeys).flatMap((actors) => [
    ...new Set([actors[0], actors.at(-1)!]),
  ]);
  return ends.every((tail) => ends.every((head) => passes(tail, head)));
}

/** Whether a term of covariates sorts the dyads into levels. Where both ends count, a level's covariate can be 2. */
export function hasLevels({ name, term }: BoundTerm, frame: NetworkFrame): boolean {
  return (
    term.columns.length > 1 || /(factor|sociality)$/.test(name) || isIndicator(term as Covariates, 0, frame)
  );
}
