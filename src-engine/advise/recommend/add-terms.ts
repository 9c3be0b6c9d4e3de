import { DRAWS_PER_COEFFICIENT } from "../../assess/adjust.ts";
import { effectPlaces } from "../../assess/controls.ts";
import type { Coefficient } from "../../estimate/fit-result.ts";
import { stableClosure } from "../../model/standard-model.ts";
import { inWords } from "../../model/wording/numbers.ts";
import type { Candidate, RankedCandidate } from "../advice.ts";
import { chiSquaredTail } from "../../numerics/chi-squared.ts";
import { CALLED_FOR } from "../candidate-tests.ts";
import { candidateTerms, networkMeasures } from "../candidates.ts";
import { rankCandidates } from "../rank-candidates.ts";
import { unfittedPin } from "./edited-selection.ts";
import { type ModelSearch, type Trial, isRefusal } from "./search.ts";

type Group = "attributes" | "reciprocity" | "closure";

/** More would make a model that nobody reads. Reciprocity and closure take one term each. */
const MOST_ATTRIBUTE_TRIALS = 6;
/** However many idle candidates there are, one is called for at most this often. */
const FALSE_CALLS = 0.1;
/** A chosen term stays only while its own estimate passes this level. */
const STAYS = 0.05;
/** The fewest at which a two-sided p-value can be 0.01, and the most that are worth their time. */
const DRAWS = { fewest: 200, usual: 500, most: 1500 };
const MOST_DRAWN_TIES = 2e6;

/** As many as let the tests adjust for each actor's effect, if the network is small enough. */
export function drawsFor({ model }: Trial): number {
  const affordable = Math.min(DRAWS.most, MOST_DRAWN_TIES / model.network.ties.values.length);
  const adjusting = (DRAWS_PER_COEFFICIENT + 1) * (effectPlaces(model).length + model.columns.length);
  const wanted = Math.max(DRAWS.usual, adjusting <= affordable ? adjusting : 0);
  return Math.max(DRAWS.fewest, Math.floor(Math.min(wanted, affordable)));
}

/** The one coefficient of a term, if it cannot be told from 0. */
function idleCoefficient({ model, fit }: Trial, term: string): Coefficient | undefined {
  const own = fit.coefficients.filter(({ termIndex }) => model.terms[termIndex].text === term);
  return own.length === 1 && own[0].p !== null && own[0].p > STAYS ? own[0] : undefined;
}

/** An estimate at infinity rests on an empty cell, and would rule ties out for good. */
const isInfinite = ({ model, fit }: Trial, term: string): boolean =>
  fit.coefficients.some(
    ({ termIndex, estimate }) => model.terms[termIndex].text === term && !Number.isFinite(estimate),
  );

function candidatesOf({ current: { model }, pinned }: ModelSearch, group: Group): Candidate[] {
  const isPinnedClosure = model.terms.some(
    (placed) =>
      pinned.includes(placed.text) &&
      /^(transitive|fourcycle|triangle|gw.*sp$)/.test((placed.inner ?? placed).name),
  );
  if (group === "closure" && isPinnedClosure) return [];
  return candidateTerms(model).filter(
    ({ term, group: own }) => own === group && !term.startsWith("cyclical"),
  );
}

/** Those that the data call for, in the order in which to try them. Null if there was nothing to test. */
async function calledFor(
  search: ModelSearch,
  group: Group,
  tried: ReadonlySet<string>,
): Promise<RankedCandidate[] | null> {
  const { current, seed } = search;
  const candidates = candidatesOf(search, group).filter(({ term }) => !tried.has(term));
  if (candidates.length === 0) return null;
  const ranking = await search.attempt(`testing ${group}`, (context) =>
    rankCandidates(current.model, current.fit, { draws: drawsFor(current), seed, candidates }, context),
  );
  if (isRefusal(ranking) || ranking.candidates.length === 0) {
    // With no note, the model determines every candidate.
    const reason = isRefusal(ranking) ? ranking.refusal : ranking.notes.at(0);
    if (reason) search.record(`No test of ${group}`, reason, "failed");
    return null;
  }
  // The draws are too few for so small a p-value, so it is read from z.
  const level = FALSE_CALLS / candidates.length;
  const standsOut = (z: number): boolean => level >= CALLED_FOR || chiSquaredTail(z * z, 1) <= level;
  const called = ranking.candidates.filter(
    ({ isCalledFor, z }) => isCalledFor && standsOut(z) && (group !== "closure" || z > 0),
  );
  if (called.length === 0 && tried.size === 0) {
    const [{ term, z }] = ranking.candidates;
    const reason = `The data do not call for ${group === "attributes" ? "any" : "more"}. The strongest candidate, ${term}, has z = ${inWords(z)} in the adjusted test.`;
    search.record(`No term for ${group}`, reason, "unchanged");
  }
  // Beside actor effects, the binary closure term is much slower to fit than the weighted one.
  const isLast = ({ term }: Candidate): number => Number(term === stableClosure(current.model));
  return called.sort((one, other) => isLast(one) - isLast(other));
}

async function tryCandidate(
  search: ModelSearch,
  { term, reason, z }: RankedCandidate,
): Promise<"added" | "idle" | "refused" | "too-slow"> {
  const evidence = `${reason} The adjusted test gives z = ${inWords(z)}.`;
  const result = await search.tryAdding(term);
  if (isRefusal(result) || isInfinite(result, term)) {
    const cause = isRefusal(result) ? result.refusal : "It has no finite estimate.";
    search.record(`${term} could not be fitted`, `${evidence} ${cause} The model stays as it was.`, "failed");
    return isRefusal(result) && result.isOverBudget ? "too-slow" : "refused";
  }
  const idle = idleCoefficient(result, term);
  if (idle)
    search.record(
      `Leave out ${term}`,
      `${evidence} But its estimate has only z = ${inWords(idle.z!)}.`,
      "unchanged",
    );
  else search.record(`Add ${term}`, evidence, result);
  return idle ? "idle" : "added";
}

/** One at a time, and tested anew after each, as one may explain another. */
export async function addAttributes(search: ModelSearch): Promise<void> {
  const measures = networkMeasures(search.data.network);
  if (measures.length > 0) {
    const reason = `By name, these were computed from the ties, and so cannot explain them: ${measures.join("; ")}. Pin a term to use one.`;
    search.record("Pass over measures of the network", reason, "unchanged");
  }
  const tried = new Set<string>();
  for (;;) {
    const [best] = (await calledFor(search, "attributes", tried)) ?? [];
    if (!best) return;
    if (tried.size === MOST_ATTRIBUTE_TRIALS) {
      const reason = `The search tries at most ${MOST_ATTRIBUTE_TRIALS}. The next would be ${best.term}.`;
      return search.record("No more terms for attributes", reason, "unchanged");
    }
    tried.add(best.term);
    await tryCandidate(search, best);
  }
}

/** The first term that is called for and can be fitted. The later ones are slower, so one that is too slow ends it. */
export async function addDependence(search: ModelSearch, group: "reciprocity" | "closure"): Promise<void> {
  for (const candidate of (await calledFor(search, group, new Set())) ?? [])
    if ((await tryCandidate(search, candidate)) !== "refused") return;
}

export async function addPinned(search: ModelSearch, terms: readonly string[]): Promise<void> {
  for (const term of terms) {
    if (search.current.shape.terms.includes(term)) continue;
    const result = await search.tryAdding(term);
    if (isRefusal(result)) {
      search.warnings.push(unfittedPin(term));
      search.record(`${term} could not be fitted`, result.refusal, "failed");
    } else search.record(`Add ${term}`, "It is pinned, and stays whatever its estimate.", result);
  }
}

/** The chosen terms that later ones have explained. */
export function idleTerms({ current, pinned }: ModelSearch): string[] {
  return current.terms.filter((term) => !pinned.includes(term) && idleCoefficient(current, term));
}
