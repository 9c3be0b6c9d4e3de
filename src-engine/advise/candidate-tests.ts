import { type Control, type Series, DRAWS_PER_COEFFICIENT, adjusterFor } from "../assess/adjust.ts";
import { MOST_ADJUSTED_EFFECTS, effectPlaces, ownControls } from "../assess/controls.ts";
import { fittedModel } from "../estimate/effects/fitted-model.ts";
import type { Fit } from "../estimate/fit-result.ts";
import { EffectLayout } from "../model/effect-layout.ts";
import { addTerm } from "../model/formula/edit.ts";
import { type Model, modelStatistics } from "../model/model.ts";
import type { Network } from "../network/network.ts";
import { grouped } from "../network/wording.ts";
import { dot } from "../numerics/vectors.ts";
import { buildMonitor } from "../sample/chain-task.ts";
import { actorColumns, effectsBehind } from "./actor-attributes.ts";
import type { Candidate, CandidateRanking, RankedCandidate } from "./advice.ts";
import { type Evidence, evidenceOfDraws, evidenceOfEffects } from "./evidence.ts";
import { reasonFor } from "./reasons.ts";

/** Among a dozen idle candidates, one passes this about one time in ten. */
export const CALLED_FOR = 0.01;

/** One network's figures. */
export interface CandidateMeasures {
  readonly own: readonly number[];
  /** What the model's random effects multiply. */
  readonly totals: Float64Array;
  /** Per candidate: its statistics or, for a random term, the actors' totals. */
  readonly candidates: readonly ArrayLike<number>[];
}

function seriesOf(rows: readonly ArrayLike<number>[]): Series[] {
  const [observed, ...draws] = rows;
  return Array.from(observed, (value, at) => ({ observed: value, simulated: draws.map((row) => row[at]) }));
}

/** The score for a variance of actor effects: how far the actors' totals lie from their means. */
function unevenness(rows: readonly ArrayLike<number>[]): number[][] {
  const means = Array.from(rows[0], (_, at) => rows.reduce((total, row) => total + row[at], 0) / rows.length);
  return rows.map((row) => [means.reduce((total, mean, at) => total + (row[at] - mean) ** 2, 0)]);
}

/** The adjusted tests of many candidates, on networks that are drawn once. */
export class CandidateTests {
  private readonly model: Model;
  private readonly fit: Fit;
  private readonly layout: EffectLayout;
  private readonly tested: readonly { readonly candidate: Candidate; readonly monitor: Model }[];

  constructor(model: Model, fit: Fit, candidates: readonly Candidate[]) {
    this.model = fittedModel(model, fit);
    this.fit = fit;
    this.layout = new EffectLayout(model);
    this.tested = candidates.map((candidate) => ({
      candidate,
      monitor: buildMonitor(model, candidate.term),
    }));
  }

  measure(network: Network): CandidateMeasures {
    return {
      own: modelStatistics(this.model, network),
      totals: this.layout.statistics(network.ties),
      candidates: this.tested.map(({ monitor }) =>
        monitor.terms[0].term.kind === "random"
          ? new EffectLayout(monitor).statistics(network.ties)
          : modelStatistics(monitor, network),
      ),
    };
  }

  rank(draws: readonly CandidateMeasures[]): CandidateRanking {
    const { model, fit } = this;
    const rows = [this.measure(model.network), ...draws];
    const { controls, notes } = this.controlsOf(rows);
    const needed = DRAWS_PER_COEFFICIENT * controls.length;
    if (draws.length < needed)
      return {
        candidates: [],
        notes: [`Ranking further terms takes at least ${grouped(needed)} networks under this model.`],
      };
    const adjust = adjusterFor(controls);
    const evidenceFor = ({ terms: [placed] }: Model, own: readonly ArrayLike<number>[]): Evidence | null => {
      const effects = effectsBehind(placed, model, fit);
      if (effects) return evidenceOfEffects(effects, actorColumns(placed, effects));
      const isRandom = placed.term.kind === "random";
      const adjusted = seriesOf(isRandom ? unevenness(own) : own).flatMap((series) => {
        const simulated = adjust(series);
        return simulated ? { ...series, simulated } : [];
      });
      return evidenceOfDraws(adjusted, isRandom);
    };
    // With few draws, no p-value can be as small as the level.
    const level = Math.max(CALLED_FOR, 2 / (draws.length + 1));
    const candidates = this.tested.flatMap(({ candidate, monitor }, at): RankedCandidate | [] => {
      const evidence = evidenceFor(
        monitor,
        rows.map((row) => row.candidates[at]),
      );
      if (!evidence) return [];
      const { z, p } = evidence;
      const formula = addTerm(model.spec.formula, candidate.term);
      return {
        ...candidate,
        formula,
        z,
        p,
        isCalledFor: p <= level,
        reason: reasonFor(candidate, monitor, evidence),
      };
    });
    const strength = ({ z, group }: RankedCandidate): number => (group === "actors" ? z : Math.abs(z));
    candidates.sort(
      (one, other) => Number(other.isCalledFor) - Number(one.isCalledFor) || strength(other) - strength(one),
    );
    return { candidates, notes };
  }

  /** The model's statistics and the actors' totals. Where those are too many, two sums of them per term stand in. */
  private controlsOf(rows: readonly CandidateMeasures[]): { controls: Control[]; notes: string[] } {
    const { model, fit, layout } = this;
    const own = ownControls(fit, seriesOf(rows.map((row) => row.own)));
    // Effects that are all 0 follow nothing in the data.
    const varying = (fit.actorEffects ?? []).filter(({ standardDeviation }) => standardDeviation > 0);
    const places = effectPlaces(model).filter(({ termIndex }) =>
      varying.some((each) => each.termIndex === termIndex),
    );
    const needed = DRAWS_PER_COEFFICIENT * (own.length + places.length);
    if (places.length === 0 || (places.length <= MOST_ADJUSTED_EFFECTS && needed < rows.length)) {
      const totals = seriesOf(rows.map((row) => row.totals));
      return {
        controls: [...own, ...places.map(({ termIndex, at }) => ({ ...totals[at], termIndex }))],
        notes: [],
      };
    }
    const sums = varying.flatMap((effects) => {
      const order = fit.actorEffects!.indexOf(effects);
      const values = layout.partOf(model.spec.actorEffects!, order);
      const weights = [values, values.map((value) => value * value)];
      const series = seriesOf(
        rows.map(({ totals }) => weights.map((each) => dot(each, layout.partOf(totals, order)))),
      );
      return series.map((each) => ({ ...each, termIndex: effects.termIndex }));
    });
    const remedy =
      places.length <= MOST_ADJUSTED_EFFECTS ? ` With ${grouped(needed)} networks they adjust for each.` : "";
    return {
      controls: [...own, ...sums],
      notes: [
        `The tests of further terms are rough: they adjust for the actor effects only as a whole.${remedy}`,
      ],
    };
  }
}
