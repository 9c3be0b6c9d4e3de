import { TallynetError } from "../errors.ts";
import { isParameter } from "../estimate/describe.ts";
import type { Fit, Likelihood } from "../estimate/fit-result.ts";
import { curvedTerms } from "../model/decays.ts";
import type { Model, PlacedTerm } from "../model/model.ts";
import type { Decay } from "../model/term.ts";
import { termsOfKind } from "../model/term-kinds.ts";
import { type DyadList, type Network, type TieList, dyadCount, forEachDyad } from "../network/network.ts";
import { logChoose } from "../numerics/log-factorial.ts";
import { lengthOf } from "../numerics/vectors.ts";
import type { ComparedFit, Comparison, DevianceTest } from "./assessment.ts";
import { isLocal } from "./cautions.ts";
import { hasMassAtZero, isConditionalAmong, likelihoodNotes } from "./likelihood-kinds.ts";
import { type Profile, profileColumns, spanOf } from "./span.ts";
import { chiSquaredTail } from "../numerics/chi-squared.ts";

export interface FitToCompare {
  readonly name: string;
  readonly model: Model;
  readonly fit: Fit;
}

interface Entry extends FitToCompare {
  readonly position: number;
  readonly profiles: readonly Profile[];
  readonly likelihood: Likelihood;
}

function sameNumbers(left: Int32Array | Float64Array, right: Int32Array | Float64Array): boolean {
  return left.length === right.length && left.every((value, index) => value === right[index]);
}

function sameDyads(left: DyadList, right: DyadList): boolean {
  return sameNumbers(left.tails, right.tails) && sameNumbers(left.heads, right.heads);
}

function sameTies(left: TieList | null, right: TieList | null): boolean {
  return left && right ? sameDyads(left, right) && sameNumbers(left.values, right.values) : left === right;
}

function sameCounts(left: Network, right: Network): boolean {
  return (
    left.actorCount === right.actorCount &&
    left.directed === right.directed &&
    left.firstModeSize === right.firstModeSize &&
    dyadCount(left) === dyadCount(right) &&
    sameTies(left.ties, right.ties) &&
    sameDyads(left.missing, right.missing)
  );
}

function sameFixedDyads(left: Model, right: Model): boolean {
  if ((left.fixed?.count ?? 0) !== (right.fixed?.count ?? 0)) return false;
  if (!left.fixed || !right.fixed) return true;
  const [ours, theirs] = [left.fixed, right.fixed];
  const sameRules =
    JSON.stringify(left.spec.constraints) === JSON.stringify(right.spec.constraints) &&
    sameNumbers(Float64Array.from(ours.actorKeys), Float64Array.from(theirs.actorKeys)) &&
    sameDyads(ours.exceptions, theirs.exceptions);
  let same = true;
  if (!sameRules)
    forEachDyad(left.network, (tail, head) => (same &&= ours.has(tail, head) === theirs.has(tail, head)));
  return same;
}

/** Why no likelihood of the one could be set against one of the other. */
function whyIncomparable({ model, fit }: FitToCompare, other: FitToCompare): string | null {
  const { network, reference } = model;
  if (!sameCounts(network, other.model.network)) return "were fitted to different data";
  if (reference.isContinuous !== other.model.reference.isContinuous)
    return "give a density of amounts and a probability of counts";
  const hasZeros = network.ties.values.length + network.missing.tails.length < dyadCount(network);
  if (hasZeros && hasMassAtZero(fit) !== hasMassAtZero(other.fit))
    return "give the dyads at 0 a probability in one and a density in the other";
  return sameFixedDyads(model, other.model) ? null : "hold different dyads fixed";
}

function checkSameData(fits: readonly FitToCompare[]): void {
  const [first] = fits;
  for (const other of fits.slice(1)) {
    const difference = whyIncomparable(first, other);
    if (difference) {
      throw new TallynetError(
        "usage",
        `${first.name} and ${other.name} ${difference}, so their likelihoods cannot be compared.`,
      );
    }
  }
}

/** Why a fit has no maximised likelihood to set against those of `all`, if it has none. */
function whyNoLikelihood({ name, model, fit }: FitToCompare, all: readonly FitToCompare[]): string | null {
  if (fit.method === "mple" && model.terms.some(({ term }) => term.kind === "dependent")) {
    return `${name} is a pseudo-likelihood fit, which does not maximise the likelihood. Fit it by maximum likelihood to compare it.`;
  }
  if (isLocal(fit)) return `${name} has no log-likelihood, as no local fit has.`;
  if (!fit.likelihood) return `${name} has no log-likelihood. Fit it again with one to compare it.`;
  return isConditionalAmong(
    fit,
    all.map((each) => each.fit),
  )
    ? `${name} has a coefficient for each actor, so its likelihood is conditional on the actors' effects, and is not compared with a marginal one. Compare it among fits without random effects.`
    : null;
}

const deviationCount = ({ actorEffects = [] }: Fit): number => actorEffects.length;
const parameterCount = (fit: Fit): number =>
  fit.coefficients.filter(isParameter).length + deviationCount(fit);

/** Equal for random terms that give the same actors effects on the same reading of their dyads. */
function randomTermKeys(model: Model): string[] {
  return termsOfKind(model, "random").map(({ term: { form, atTail, atHead, score } }) =>
    JSON.stringify([form, atTail, atHead, score.scale, score.scale === "log" && model.unit]),
  );
}

/** The unit of the semicontinuous reference belongs to the log scale, and shows in the statistics. */
function sameReference(left: FitToCompare, right: FitToCompare): boolean {
  if (hasMassAtZero(left.fit) && hasMassAtZero(right.fit)) return true;
  return left.fit.reference === right.fit.reference && sameTies(left.model.trials, right.model.trials);
}

/** Whether the offsets of two models are the same, but for what the larger one's free terms can absorb. */
function offsetsAgree(smaller: Entry, larger: Entry, isFree: (profile: Profile) => boolean): boolean {
  const difference = new Float64Array(larger.profiles[0].length);
  let size = 0;
  const infinite = (entry: Entry): string =>
    JSON.stringify(
      entry.model.columns.filter(({ offset }) => !Number.isFinite(offset ?? 0)).map((c) => c.name),
    );
  for (const [entry, sign] of [[smaller, 1] as const, [larger, -1] as const]) {
    entry.model.columns.forEach(({ offset }, column) => {
      if (!offset || !Number.isFinite(offset)) return;
      size += Math.abs(offset) * lengthOf(entry.profiles[column]);
      entry.profiles[column].forEach((value, probe) => (difference[probe] += sign * offset * value));
    });
  }
  return (
    infinite(smaller) === infinite(larger) && (lengthOf(difference) <= 1e-10 * size || isFree(difference))
  );
}

const decayOf = ({ term }: PlacedTerm): Decay | undefined =>
  term.kind === "dependent" ? term.decay : undefined;

/** Whether every distribution of the one model is also a distribution of the other. */
function isNested(smaller: Entry, larger: Entry): boolean {
  if (!sameReference(smaller, larger)) return false;
  if (!randomTermKeys(smaller.model).every((key) => randomTermKeys(larger.model).includes(key))) return false;
  if (parameterCount(smaller.fit) >= parameterCount(larger.fit)) return false;
  // A column that is not estimable stays at 0. That matters only where missing dyads bear on observed ones.
  const { network, terms } = larger.model;
  const isLinked = network.missing.tails.length > 0 && terms.some(({ term }) => term.kind === "dependent");
  // A curved term spans nothing of its own: it stands for one term of its family, at any decay.
  const curved = curvedTerms(larger.model);
  const isFree = spanOf(
    larger.profiles.filter(
      (_, column) =>
        !curved.some((term) => term.column === column || term.placed.firstColumn === column) &&
        (isLinked
          ? isParameter(larger.fit.coefficients[column])
          : larger.model.columns[column].offset === null),
    ),
  );
  const largerTerms = new Set(larger.model.terms.map(({ text }) => text));
  const lacking = smaller.model.columns.flatMap(({ termIndex }, column) => {
    const [profile, placed] = [smaller.profiles[column], smaller.model.terms[termIndex]];
    // A statistic that the probes never moved can only be recognised by how it is written.
    const isSpanned = lengthOf(profile) > 0 ? isFree(profile) : largerTerms.has(placed.text);
    return isSpanned || !isParameter(smaller.fit.coefficients[column]) ? [] : placed;
  });
  const families = curved.map(({ placed }) => decayOf(placed)!.family);
  const isContained = [...new Set(lacking)].every((placed) => {
    const at = families.findIndex((family) => family === decayOf(placed)?.family);
    return at >= 0 && families.splice(at, 1).length > 0;
  });
  return isContained && offsetsAgree(smaller, larger, isFree);
}

/**
 * A variance that is truly 0 is estimated at 0 half of the time, and then frees nothing. So the deviance is a
 * binomial mixture of chi-squared variables: exactly for one variance, and nearly for several.
 */
export function boundaryTail(value: number, degreesOfFreedom: number, boundaryParameters: number): number {
  if (value <= 0) return 1;
  let tail = 0;
  for (let held = 0; held <= boundaryParameters && held < degreesOfFreedom; held++) {
    const chance = Math.exp(logChoose(boundaryParameters, held)) / 2 ** boundaryParameters;
    tail += chance * chiSquaredTail(value, degreesOfFreedom - held);
  }
  return tail;
}

function devianceTest(smaller: Entry, larger: Entry): DevianceTest {
  const deviance = 2 * (larger.likelihood.value - smaller.likelihood.value);
  const devianceError = 2 * Math.hypot(larger.likelihood.error, smaller.likelihood.error);
  const degreesOfFreedom = parameterCount(larger.fit) - parameterCount(smaller.fit);
  const boundaryParameters = deviationCount(larger.fit) - deviationCount(smaller.fit);
  const tail = (errors: number): number =>
    boundaryTail(deviance + errors * devianceError, degreesOfFreedom, boundaryParameters);
  return {
    smaller: smaller.position,
    larger: larger.position,
    deviance,
    devianceError,
    degreesOfFreedom,
    boundaryParameters,
    p: tail(0),
    pRange: [tail(2), tail(-2)],
  };
}

function caveats(
  fits: readonly FitToCompare[],
  entries: readonly Entry[],
  tests: readonly DevianceTest[],
): string[] {
  const notes = [...fits.flatMap((fit) => whyNoLikelihood(fit, fits) ?? []), ...likelihoodNotes(fits)];
  if (new Set(entries.map(({ model }) => model.scale)).size > 1)
    notes.push(
      "The fits are on different scales. Every likelihood is that of the values as observed, so they compare.",
    );
  if (entries.length > 1 && entries.some(({ likelihood }) => likelihood.approximation))
    notes.push(
      "The error of an approximation is in no Monte Carlo error. Do not rest a choice on a small difference.",
    );
  if (entries.length > 1 && tests.length === 0) {
    notes.push("None of these models contains another, so there is no test of deviance. Compare AIC or BIC.");
  }
  for (const { smaller, larger, pRange } of tests) {
    if (pRange[0] < 0.05 && pRange[1] >= 0.05) {
      notes.push(
        `Monte Carlo error leaves open whether ${fits[larger].name} improves on ${fits[smaller].name} at the 5% level.`,
      );
    }
  }
  const largerFits = [...new Set(tests.map(({ larger }) => fits[larger]))];
  for (const { name, fit } of largerFits) {
    if (fit.coefficients.some(({ status }) => status === "at-minimum" || status === "at-maximum")) {
      notes.push(`${name} has an infinite coefficient, so the chi-squared p-values for it are rough.`);
    }
    if (fit.coefficients.some(({ status }) => status === "undetermined")) {
      notes.push(
        `${name} has a decay that was held, so its likelihood may be below the maximum, and the p-values for it too large.`,
      );
    }
  }
  for (const { smaller, larger } of tests) {
    const families = new Set(fits[smaller].model.terms.map((placed) => decayOf(placed)?.family));
    if (curvedTerms(fits[larger].model).every(({ placed }) => families.has(decayOf(placed)!.family)))
      continue;
    notes.push(
      `${fits[larger].name} has a decay that means nothing under ${fits[smaller].name}, so the chi-squared p-value between them is rough.`,
    );
  }
  if (largerFits.some(({ model }) => model.terms.some(({ term }) => term.kind === "dependent"))) {
    notes.push(
      "Where dyads are dependent, the chi-squared distribution is an approximation. The adjusted Monte Carlo test of a term does not rest on it.",
    );
  }
  return notes;
}

/** AIC, BIC and deviance for fits of the same data, and a likelihood-ratio test for every nested pair. */
export function compareFits(fits: readonly FitToCompare[]): Comparison {
  if (fits.length === 0) throw new TallynetError("usage", "There are no fits to compare.");
  checkSameData(fits);
  const profiles = profileColumns(fits.map(({ model }) => model));
  const entries = fits.flatMap((named, position): Entry[] =>
    whyNoLikelihood(named, fits)
      ? []
      : [{ ...named, position, profiles: profiles[position], likelihood: named.fit.likelihood! }],
  );
  const bestAic = Math.min(...entries.map(({ likelihood }) => likelihood.aic));
  const bestBic = Math.min(...entries.map(({ likelihood }) => likelihood.bic));
  const criteria = ({ value, error, aic, bic }: Likelihood): ComparedFit["criteria"] => ({
    logLikelihood: value,
    deviance: -2 * value,
    devianceError: 2 * error,
    aic,
    bic,
    aicDifference: aic - bestAic,
    bicDifference: bic - bestBic,
  });
  const tests = entries.flatMap((smaller) =>
    entries.filter((larger) => isNested(smaller, larger)).map((larger) => devianceTest(smaller, larger)),
  );
  return {
    fits: fits.map((named) => ({
      name: named.name,
      formula: named.fit.formula,
      reference: named.fit.reference,
      scale: named.model.scale,
      parameters: parameterCount(named.fit),
      criteria: whyNoLikelihood(named, fits) ? null : criteria(named.fit.likelihood!),
    })),
    tests,
    notes: caveats(fits, entries, tests),
  };
}
