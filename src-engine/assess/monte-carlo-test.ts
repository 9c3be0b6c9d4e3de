import { TallynetError } from "../errors.ts";
import type { Fit } from "../estimate/fit-result.ts";
import { fit as fitModel } from "../estimate/fit.ts";
import { buildModel } from "../model/build-model.ts";
import { type Model, modelStatistics } from "../model/model.ts";
import { effectiveSize } from "../sample/convergence.ts";
import type { RunContext } from "../sample/run-context.ts";
import { simulate } from "../sample/simulate.ts";
import type { MonteCarloTest, TestSettings, TestedStatistic } from "./assessment.ts";
import { monteCarloShare } from "./diagnose.ts";
import { envelopeOf, rankProbabilities, tieTolerance } from "./rank.ts";
import { chainByChain, checkDraws, estimatesOf, measureReplicates } from "./replicate.ts";
import { freeProfiles, profileColumns, spanOf } from "./span.ts";

const FINEST_NULL_PRECISION = 0.01;
const CAUTION_NOTE =
  "The test is cautious, as its null model was fitted to the same data: a statistic that moves with the model's own can pass it and still be significant when fitted.";
const PSEUDO_LIKELIHOOD_NOTE =
  "The null model is a pseudo-likelihood fit, which need not reproduce even its own statistics, so a small p-value may be its fault.";

function statisticModel(model: Model, statistic: string): Model {
  return buildModel({ ...model.spec, formula: statistic, offsetCoefficients: undefined });
}

/**
 * The model under which a statistic is tested: the given one less the terms that are being tested.
 * A fit reproduces its own statistics, so testing one of them under it would always give p near 1/2.
 */
export function nullModel(model: Model, statistic: string): Model {
  const tested = statisticModel(model, statistic);
  const [ofModel, ofTested] = profileColumns([model, tested]);
  const isTested = spanOf(ofTested);
  const testedTexts = new Set(tested.terms.map(({ text }) => text));
  const kept = model.terms.filter(
    ({ term, text, firstColumn }) =>
      model.columns[firstColumn].offset !== null ||
      !(testedTexts.has(text) || term.columns.every((_, column) => isTested(ofModel[firstColumn + column]))),
  );
  if (kept.length === 0) {
    throw new TallynetError(
      "usage",
      `Without ${statistic} the model has no terms left to test it under. Add a baseline term first.`,
    );
  }
  const keptProfiles = kept.flatMap(({ term, firstColumn }) =>
    model.columns[firstColumn].offset === null
      ? ofModel.slice(firstColumn, firstColumn + term.columns.length)
      : [],
  );
  if (freeProfiles(tested, ofTested).every(spanOf(keptProfiles))) {
    throw new TallynetError(
      "usage",
      `${statistic} follows from other terms of the model, so the fit reproduces it by construction. ` +
        "Test it under a model without them.",
    );
  }
  if (kept.length === model.terms.length) return model;
  return buildModel({ ...model.spec, formula: kept.map(({ text }) => text).join(" + ") });
}

/** Fine enough that the null model's own Monte Carlo error moves p little more than the draws' does. */
function nullPrecision(fit: Fit, draws: number): number {
  return Math.min(fit.settings.precision, Math.max(FINEST_NULL_PRECISION, 1.5 / Math.sqrt(draws)));
}

async function refit(reduced: Model, fit: Fit, precision: number, context: RunContext): Promise<Fit> {
  const outcome = await fitModel(
    reduced,
    { ...fit.settings, precision, logLikelihood: false },
    {
      ...context,
      onProgress: ({ stage }) =>
        context.onProgress?.({ stage: `The null model: ${stage}`, fraction: null, secondsLeft: null }),
    },
  );
  if (outcome.converged) return outcome;
  throw new TallynetError(
    outcome.problem.code,
    `The test needs a fit of ${reduced.spec.formula}, which has no answer. ${outcome.problem.message}`,
  );
}

async function drawStatistics(
  model: Model,
  fit: Fit,
  tested: Model,
  { statistic, draws, seed }: TestSettings,
  context: RunContext,
): Promise<{ measures: readonly (readonly number[])[]; notes: readonly string[] }> {
  if (model.network.missing.tails.length > 0) {
    return measureReplicates(model, fit, { draws, seed }, (drawn) => modelStatistics(tested, drawn), context);
  }
  const settings = { coefficients: estimatesOf(fit), draws, seed, monitor: statistic };
  const simulation = await simulate(model, settings, context);
  const rows = chainByChain(simulation.statistics, simulation);
  return { measures: rows.map((row) => row.slice(model.columns.length)), notes: simulation.notes };
}

/**
 * Where an observed value falls among draws that follow one another in a chain. A null model whose
 * estimates are off by `fitError` standard errors moves p by at most that share of `√(p(1 − p))`.
 */
export function testAgainst(
  observed: number,
  simulated: readonly number[],
  fitError = 0,
): Omit<TestedStatistic, "name" | "label"> {
  const probabilities = rankProbabilities(observed, simulated);
  const envelope = envelopeOf(simulated);
  const worth = (series: readonly number[]): number => Math.min(series.length, effectiveSize([series]));
  const effectiveDraws = envelope.standardDeviation > 0 ? worth(simulated) : simulated.length;

  const direction = probabilities.pGreater <= probabilities.pLess ? 1 : -1;
  const tolerance = tieTolerance(observed, simulated);
  const inTail = simulated.map((value) => Number(direction * (value - observed) >= -tolerance));
  const tail = Math.min(probabilities.pGreater, probabilities.pLess);
  const tailDraws = inTail.includes(0) && inTail.includes(1) ? worth(inTail) : effectiveDraws;
  const pError = Math.sqrt(tail * (1 - tail) * (1 / tailDraws + fitError ** 2));
  return { observed, simulated, envelope, ...probabilities, pError, effectiveDraws };
}

/** The Monte Carlo test of Krivitsky (2012): is a statistic unusual under a model that leaves it out? */
export async function monteCarloTest(
  model: Model,
  fit: Fit,
  settings: TestSettings,
  context: RunContext = {},
): Promise<MonteCarloTest> {
  checkDraws(settings.draws);
  const tested = statisticModel(model, settings.statistic);
  const reduced = nullModel(model, settings.statistic);
  const refitted = reduced !== model;
  const precision = nullPrecision(fit, settings.draws);
  const serves = !refitted && monteCarloShare(fit) <= precision;
  const nullFit = serves ? fit : await refit(reduced, fit, precision, context);
  const { measures, notes } = await drawStatistics(reduced, nullFit, tested, settings, context);
  const statistics = modelStatistics(tested).map((observed, column) => ({
    name: tested.columns[column].name,
    label: tested.columns[column].label,
    ...testAgainst(
      observed,
      measures.map((row) => row[column]),
      monteCarloShare(nullFit),
    ),
  }));
  return {
    settings,
    nullFormula: reduced.spec.formula,
    nullCoefficients: estimatesOf(nullFit),
    refitted,
    statistics,
    notes: [
      ...(refitted
        ? [`The model was fitted again without ${settings.statistic}, and that fit simulated.`]
        : []),
      ...(statistics.length > 1 ? ["The p-values are not adjusted for testing several statistics."] : []),
      ...(nullFit.method === "mple" && reduced.terms.some(({ term }) => term.kind === "dependent")
        ? [PSEUDO_LIKELIHOOD_NOTE]
        : []),
      ...(statistics.some(({ pTwoSided }) => pTwoSided >= 0.05) ? [CAUTION_NOTE] : []),
      ...notes,
    ],
  };
}
