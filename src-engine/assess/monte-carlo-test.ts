import { TallynetError } from "../errors.ts";
import { fit as fitModel } from "../estimate/fit.ts";
import type { Fit } from "../estimate/fit-result.ts";
import { buildModel } from "../model/binding/build-model.ts";
import { fittedModel } from "../estimate/effects/fitted-model.ts";
import { curvedTerms } from "../model/decays.ts";
import { EffectLayout } from "../model/effect-layout.ts";
import { listWords } from "../model/formula/suggest.ts";
import { termText } from "../model/formula/term-text.ts";
import { hasRandomEffects } from "../model/given-effects.ts";
import { type Model, modelStatistics } from "../model/model.ts";
import { formulaOf } from "../model/wording/remedies.ts";
import type { Network } from "../network/network.ts";
import { effectiveSize } from "../sample/convergence.ts";
import type { RunContext } from "../sample/run-context.ts";
import { DRAWS_PER_COEFFICIENT, adjusterFor } from "./adjust.ts";
import type { MonteCarloTest, Ranking, TestSettings, TestedStatistic } from "./assessment.ts";
import { MOST_ADJUSTED_EFFECTS, effectPlaces, ownControls } from "./controls.ts";
import { monteCarloShare } from "./diagnose.ts";
import { envelopeOf, rankProbabilities, tieTolerance } from "./rank.ts";
import { chainByChain, checkDraws, estimatesOf, measureReplicates, simulateFit } from "./replicate.ts";
import { freeProfiles, profileColumns, spanOf } from "./span.ts";

const FINEST_NULL_PRECISION = 0.01;
const PSEUDO_LIKELIHOOD_NOTE =
  "The null model is a pseudo-likelihood fit, which need not reproduce even its own statistics, so a small p-value may be its fault.";

const GIVEN_EFFECTS_NOTE =
  "The draws take the actor effects as estimated from these same data, so the p-values of Krivitsky (2012) are not uniform under the null model. The adjusted test allows for that: it also adjusts to the actors’ totals on which the effects rest.";
const TEST_IN_THE_MODEL = "Add the term to the model, and read its z.";

const termsOf = ({ spec }: Model, formula: string): Model =>
  buildModel({ ...spec, formula, offsetCoefficients: undefined, actorEffects: undefined });

/**
 * Without a curved term a model has no decay, and the one that was estimated would flatter the term. So it is
 * tested at a decay that is fixed in advance.
 */
function statisticModel(model: Model, statistic: string): Model {
  const written = termsOf(model, statistic);
  const curved = curvedTerms(written);
  const texts = written.terms.map(
    (own) => curved.find(({ placed }) => placed === own)?.stableText ?? own.text,
  );
  const tested = curved.length > 0 ? termsOf(model, formulaOf(written, texts)) : written;
  const random = tested.terms.find(({ term }) => term.kind === "random");
  if (!random) return tested;
  throw new TallynetError(
    "usage",
    `${random.text} has no statistic to test. Read the interval of its standard deviation, or compare fits with and without it.`,
  );
}

/**
 * The model under which a statistic is tested: the given one less the terms that are being tested.
 * A fit reproduces its own statistics, so testing one of them under it would always give p near 1/2.
 */
export function nullModel(model: Model, statistic: string): Model {
  const tested = statisticModel(model, statistic);
  const [ofModel, ofTested] = profileColumns([model, tested]);
  const isTested = spanOf(ofTested);
  const testedTexts = new Set(termsOf(model, statistic).terms.map(termText));
  const kept = model.terms.filter(
    ({ term, firstColumn, ...written }) =>
      term.kind === "random" ||
      model.columns[firstColumn].offset !== null ||
      !(
        testedTexts.has(termText(written)) ||
        term.columns.every((_, column) => isTested(ofModel[firstColumn + column]))
      ),
  );
  if (kept.every(({ term }) => term.kind === "random")) {
    throw new TallynetError(
      "usage",
      `Without ${statistic} the model has no terms left to test it under. Add a baseline term first.`,
    );
  }
  const keptProfiles = kept.flatMap(({ term, firstColumn }) =>
    term.kind !== "random" && model.columns[firstColumn].offset === null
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
  return buildModel({
    ...model.spec,
    formula: formulaOf(
      model,
      kept.map(({ text }) => text),
    ),
  });
}

/** Fine enough that the null model's own Monte Carlo error moves p little more than the draws' does. */
function nullPrecision(fit: Fit, draws: number): number {
  return Math.min(fit.settings.precision, Math.max(FINEST_NULL_PRECISION, 1.5 / Math.sqrt(draws)));
}

async function refit(reduced: Model, fit: Fit, precision: number, context: RunContext): Promise<Fit> {
  const outcome = await fitModel(
    reduced,
    { ...fit.settings, precision, logLikelihood: false, errors: "model" },
    {
      ...context,
      onProgress: ({ stage, warning }) =>
        context.onProgress?.({
          stage: `The null model: ${stage}`,
          fraction: null,
          secondsLeft: null,
          warning,
        }),
    },
  );
  if (outcome.converged) return outcome;
  throw new TallynetError(
    outcome.problem.code,
    `The test needs a fit of ${reduced.spec.formula}, which has no answer. ${outcome.problem.message}`,
  );
}

/** The model's statistics, then the tested ones, then those of the effects at `places`. */
function measurer(
  model: Model,
  tested: Model,
  places: readonly { at: number }[],
): (network: Network) => number[] {
  const layout = new EffectLayout(model);
  return (network) => {
    const totals = layout.statistics(network.ties);
    return [
      ...modelStatistics(model, network),
      ...modelStatistics(tested, network),
      ...places.map(({ at }) => totals[at]),
    ];
  };
}

/** Rows as `measure` gives them. The sampler's own records serve where they hold all that is needed. */
async function drawStatistics(
  model: Model,
  fit: Fit,
  measure: (network: Network) => number[],
  { statistic, draws, seed }: TestSettings,
  context: RunContext,
): Promise<{ measures: readonly (readonly number[])[]; notes: readonly string[] }> {
  if (model.network.missing.tails.length > 0 || hasRandomEffects(model))
    return measureReplicates(model, fit, { draws, seed }, measure, context);
  const simulation = await simulateFit(model, fit, { draws, seed, monitor: statistic }, context);
  return { measures: chainByChain(simulation.statistics, simulation), notes: simulation.notes };
}

function whyUnadjusted(
  model: Model,
  statistics: readonly TestedStatistic[],
  draws: number,
  needed: number,
): string[] {
  if (draws < needed) return [`The adjusted test needs at least ${needed} draws under this model.`];
  const names = statistics.filter(({ adjusted }) => !adjusted).map(({ name }) => name);
  if (names.length === 0) return [];
  const reason = hasRandomEffects(model)
    ? `the model's own statistics and the actors' totals leave nothing to test. ${TEST_IN_THE_MODEL}`
    : "the model's own statistics leave nothing to test.";
  return [`There is no adjusted test of ${listWords(names)}: ${reason}`];
}

/**
 * Where an observed value falls among draws that follow one another in a chain. A null model whose
 * estimates are off by `fitError` standard errors moves p by at most that share of `√(p(1 − p))`.
 */
export function testAgainst(observed: number, simulated: readonly number[], fitError = 0): Ranking {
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

/**
 * Is a statistic unusual under a model that leaves it out? The test of Krivitsky (2012) ranks it among the
 * draws as they are. The adjusted one, a score test, allows for the model's having been fitted to the data.
 */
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
  const places = effectPlaces(reduced);
  if (places.length > MOST_ADJUSTED_EFFECTS) {
    throw new TallynetError(
      "limit",
      `A Monte Carlo test must adjust for every random effect. It can for ${MOST_ADJUSTED_EFFECTS.toLocaleString("en")}, and this model has ${places.length.toLocaleString("en")}. ${TEST_IN_THE_MODEL}`,
    );
  }
  const precision = places.length > 0 ? fit.settings.precision : nullPrecision(fit, settings.draws);
  // Only the unadjusted test gains from a finer fit, and under random effects that one is no guide.
  const serves = !refitted && (places.length > 0 || monteCarloShare(fit) <= precision);
  const nullFit = serves ? fit : await refit(reduced, fit, precision, context);
  const measure = measurer(fittedModel(reduced, nullFit), tested, places);
  const { measures, notes } = await drawStatistics(
    reduced,
    nullFit,
    measure,
    { ...settings, statistic: tested.spec.formula },
    context,
  );
  const series = measure(model.network).map((observed, column) => ({
    observed,
    simulated: measures.map((row) => row[column]),
  }));
  const controls = ownControls(nullFit, series);
  // Given the actors' totals, the tested statistic is free of the effects, and so of the error in their estimates.
  const ofEffects = series.slice(series.length - places.length);
  controls.push(...places.map(({ termIndex }, effect) => ({ ...ofEffects[effect], termIndex })));
  const needed = DRAWS_PER_COEFFICIENT * controls.length;
  const adjust = settings.draws >= needed ? adjusterFor(controls) : null;
  const statistics = tested.columns.map(({ name, label }, column): TestedStatistic => {
    const own = series[reduced.columns.length + column];
    const adjusted = adjust?.(own);
    return {
      name,
      label,
      ...testAgainst(own.observed, own.simulated, monteCarloShare(nullFit)),
      // To first order, the adjustment also takes out the null fit's own Monte Carlo error.
      adjusted: adjusted ? testAgainst(own.observed, adjusted) : null,
    };
  });
  if (places.length > 0 && !statistics.some(({ adjusted }) => adjusted)) {
    const reasons = whyUnadjusted(reduced, statistics, settings.draws, needed);
    throw new TallynetError(
      "usage",
      `With random effects only the adjusted test holds. ${reasons.join(" ")}`,
    );
  }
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
      ...curvedTerms(termsOf(model, settings.statistic)).map(
        ({ placed, stableText }) =>
          `A model without ${placed.text} has no decay to estimate, so the term was tested as ${stableText}.`,
      ),
      ...(statistics.length > 1 ? ["The p-values make no allowance for testing several statistics."] : []),
      ...(nullFit.method === "mple" && reduced.terms.some(({ term }) => term.kind === "dependent")
        ? [PSEUDO_LIKELIHOOD_NOTE]
        : []),
      ...(places.length > 0 ? [GIVEN_EFFECTS_NOTE] : []),
      ...whyUnadjusted(reduced, statistics, settings.draws, needed),
      ...notes,
    ],
  };
}
