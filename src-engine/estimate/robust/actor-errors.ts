import type { Model } from "../../model/model.ts";
import { dependentColumns } from "../../model/term-kinds.ts";
import { Factorisation } from "../../numerics/factorise.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import type { Estimates } from "../estimates.ts";
import { ParameterMap } from "../parameter-map.ts";
import { actorColumns } from "./actor-columns.ts";
import { conditionalScores } from "./conditional-scores.ts";
import { dispersions } from "./dispersion.ts";
import { exactScores } from "./exact-scores.ts";
import { actorsDiffer } from "./heterogeneity.ts";
import { deleteActors, robustCovariance } from "./jackknife.ts";
import { targetsOf } from "./pair-score.ts";

/** What allowing any correlation between dyads that share an actor does to a fit's errors. */
export interface ActorErrors {
  /** The estimated columns that do not rest on one actor; in a sampled fit, the independent ones only. */
  readonly columns: readonly number[];
  /** Among those. In a sampled fit it takes the dependent terms as known, so only `widening` is of use. */
  readonly covariance: Symmetric;
  /** Per one of `columns`, the robust standard error over the model's. */
  readonly widening: readonly number[];
  readonly actorsDiffer: boolean;
  /** Per one of `columns`, how many times the model's variance the pairs show. 1 unless that is beyond chance. */
  readonly dispersions: readonly number[];
  /** The estimated effects of single actors. */
  readonly effects: readonly number[];
}

export function actorErrors(
  model: Model,
  map: ParameterMap,
  estimates: Estimates,
  isExact: boolean,
): ActorErrors {
  const dependent = isExact ? [] : dependentColumns(model).map(({ column }) => column);
  const free = map.moving.filter((column) => !dependent.includes(column));
  const coefficients = map.coefficientsAt(estimates.parameters);
  const byColumn = map.coefficientCovariance(estimates.parameters, estimates.covariance);
  const own = actorColumns(model);
  const effects = own.effects.filter((column) => free.includes(column));
  // These are estimated afresh with every actor left out, so they are partialled out of the others.
  const absorbed = new Set([...effects, ...own.baselines.filter((column) => free.includes(column))]);
  for (;;) {
    const columns = free.filter((column) => !absorbed.has(column));
    if (columns.length === 0)
      return {
        columns,
        covariance: new Symmetric(0),
        widening: [],
        actorsDiffer: false,
        dispersions: [],
        effects,
      };
    const targets = targetsOf(columns, [...absorbed], byColumn);
    const sums = (isExact ? exactScores : conditionalScores)(model, coefficients, free, targets);
    const deletions = deleteActors(sums);
    for (const position of deletions.unidentified) absorbed.add(columns[position]);
    if (deletions.unidentified.size > 0) continue;
    const covariance = robustCovariance(sums, deletions);
    const ofModel = new Factorisation(sums.total.information, 0).inverse();
    const widening = columns.map((_, at) => Math.sqrt(covariance.get(at, at) / ofModel.get(at, at)));
    return {
      columns,
      covariance,
      widening,
      actorsDiffer: actorsDiffer(sums, model.network.firstModeSize),
      dispersions: dispersions(sums),
      effects,
    };
  }
}
