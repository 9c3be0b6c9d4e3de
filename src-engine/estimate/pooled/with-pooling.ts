import { TallynetError } from "../../errors.ts";
import { observedPart } from "../../model/dyads/observed.ts";
import { listWords } from "../../model/formula/suggest.ts";
import { hasRandomEffects } from "../../model/given-effects.ts";
import type { Model } from "../../model/model.ts";
import { membersOf } from "../../model/pool/members.ts";
import { poolKindOf } from "../../model/pool/pooled-spec.ts";
import { columnsInWords } from "../../model/wording/remedies.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import type { RunContext } from "../../sample/run-context.ts";
import { reportingDecays } from "../curved/decay-curves.ts";
import { withStandardError } from "../describe.ts";
import type { Estimates } from "../estimates.ts";
import { isExactlySolvable } from "../exact/fit-exact.ts";
import type { Fit, FitMethod, Pooling } from "../fit-result.ts";
import { type ParameterMap, hasDependence } from "../parameter-map.ts";
import { POOLING_OPENING } from "../robust/heterogeneity-opening.ts";
import { type MemberScore, exactScores, sampledScores } from "./member-scores.ts";
import { FEWEST_ROBUST_NETWORKS, networkJackknife } from "./network-jackknife.ts";
import { PoolingTests } from "./pooling-test.ts";

/** How often a correct model may be warned of. */
const FALSE_ALARMS = 0.01;
/** Networks times the cube of the parameters: some seconds' worth. */
const MOST_WORK = 5e9;

const observedMembers = (model: Model): number =>
  membersOf(model).filter((member) => observedPart(member.model).dyads > 0).length;

/** Whether a fit's robust errors are those across networks. Where the networks are too few, they are across actors. */
export function isRobustAcrossNetworks(model: Model, method: FitMethod): boolean {
  if (!model.network.parts || hasRandomEffects(model) || method === "mple") return false;
  return observedMembers(model) >= FEWEST_ROBUST_NETWORKS;
}

function whyNoScores(model: Model, map: ParameterMap, { method }: Fit): string | null {
  if (hasRandomEffects(model))
    return "it does not allow for random effects. Fit each network, and read the heterogeneity";
  if (method === "mple" && hasDependence(model, map)) return "it needs maximum-likelihood estimates";
  return model.network.parts!.length * map.size ** 3 > MOST_WORK
    ? "the model has too many coefficients"
    : null;
}

function testsOf(
  model: Model,
  map: ParameterMap,
  scores: readonly (MemberScore | null)[],
): Pick<Pooling, "networks" | "test" | "terms"> {
  const present = scores.filter((score) => score !== null);
  const tests = present.length > 1 ? new PoolingTests(present) : null;
  return {
    networks: membersOf(model).map(({ name, model: own }, part) => ({
      name,
      actors: own.network.actorCount,
      dyads: observedPart(own).dyads,
      misfit: tests && scores[part] ? tests.ofNetwork(present.indexOf(scores[part])) : null,
    })),
    test: tests?.overall() ?? null,
    terms: map.moving.flatMap((column, at) => {
      const { name, termIndex } = model.columns[column];
      const test = model.terms[termIndex].varied ? null : tests?.ofParameter(at);
      return test ? { name, ...test } : [];
    }),
  };
}

function poolingWarning({ kind, test, terms, robustAcross }: Pooling, { settings }: Fit): string[] {
  if (!test || test.p >= FALSE_ALARMS || (settings.errors === "robust" && robustAcross === "networks"))
    return [];
  const culprits = terms.filter(({ p }) => p < FALSE_ALARMS).map(({ name }) => name);
  const each = kind === "pool" ? ", fit each network" : "";
  return [
    `${POOLING_OPENING} (χ² = ${test.chiSquare.toFixed(1)}, ${test.df} df${culprits.length > 0 ? `; most of all in ${listWords(culprits)}` : ""}), ` +
      `so these standard errors are too small for a claim about ${kind === "pool" ? "networks" : "waves"} in general. ` +
      `Let terms vary, as in N(~sum, ~network)${each}${robustAcross === "networks" ? ", or choose robust errors (--errors robust)" : ""}.`,
  ];
}

function withNetworkErrors(
  model: Model,
  map: ParameterMap,
  estimates: Estimates,
  scores: readonly MemberScore[],
  fit: Fit,
): Fit {
  const isRobust = fit.settings.errors === "robust";
  const { covariance: sampling, unidentified } = networkJackknife(scores);
  const simulation = Symmetric.withDiagonal(estimates.monteCarloErrors.map((error) => error ** 2));
  const reporting = reportingDecays(model, map);
  const lacking = new Set([...unidentified].flatMap((at) => reporting.columnsByParameter()[at]));
  const covariance = reporting
    .coefficientCovariance(estimates.parameters, sampling.plus(simulation))
    .map((entries, row) =>
      entries.map((entry, column) => (lacking.has(row) || lacking.has(column) ? 0 : entry)),
    );
  const coefficients = fit.coefficients.map((coefficient, column) => {
    const hasError = coefficient.status === "estimated" && !lacking.has(column);
    const robustStandardError = hasError ? Math.sqrt(covariance[column][column]) : null;
    const both = { ...coefficient, modelStandardError: coefficient.standardError, robustStandardError };
    return isRobust ? withStandardError(both, robustStandardError) : both;
  });
  if (!isRobust) return { ...fit, coefficients };
  const notes =
    lacking.size > 0
      ? [
          `There is no robust error for ${columnsInWords(model, [...lacking])}: such an estimate rests on a single network.`,
        ]
      : [];
  return { ...fit, coefficients, covariance, notes: [...fit.notes, ...notes] };
}

/** Completes the fit of a pool or of waves: with the test of pooling, and the errors that are robust across networks. */
export async function withPooling(
  model: Model,
  map: ParameterMap,
  estimates: Estimates,
  fit: Fit,
  context: RunContext,
): Promise<Fit> {
  const isAcross = isRobustAcrossNetworks(model, fit.method);
  const coefficients = map.coefficientsAt(estimates.parameters);
  const isSeveral = observedMembers(model) > 1 && map.size > 0;
  let obstacle = isSeveral ? whyNoScores(model, map, fit) : null;
  let scores: (MemberScore | null)[] = [];
  if (isSeveral && !obstacle) {
    try {
      scores = isExactlySolvable(model, map.held)
        ? exactScores(model, map, coefficients)
        : await sampledScores(model, map, coefficients, fit.settings, context);
    } catch (error) {
      if (!(error instanceof TallynetError) || fit.settings.errors === "robust") throw error;
      obstacle = `the draws for it failed. ${error.message.replace(/\.$/, "")}`;
    }
  }
  if (obstacle && isAcross && fit.settings.errors === "robust")
    throw new TallynetError("limit", `There are no errors that are robust across networks, as ${obstacle}.`);
  const present = scores.filter((score) => score !== null);
  const hasNetworkErrors = isAcross && present.length > 0;
  const pooling: Pooling = {
    kind: poolKindOf(model.network)!,
    robustAcross: hasNetworkErrors ? "networks" : "actors",
    ...testsOf(model, map, scores),
  };
  const whole = hasNetworkErrors ? withNetworkErrors(model, map, estimates, present, fit) : fit;
  const warnings = poolingWarning(pooling, fit);
  const notes = [
    obstacle && `There is no test of pooling, as ${obstacle}.`,
    fit.settings.errors === "robust" &&
      !isAcross &&
      isSeveral &&
      `Errors that are robust across networks take ${FEWEST_ROBUST_NETWORKS} of them, so these are robust across the actors within each.`,
    hasRandomEffects(model) &&
      isSeveral &&
      "An actor who is in several of the networks has a separate effect in each.",
  ].filter((note) => typeof note === "string");
  return {
    ...whole,
    pooling,
    warnings: [...(whole.warnings ?? []), ...warnings],
    notes: [...whole.notes, ...notes, ...warnings],
  };
}
