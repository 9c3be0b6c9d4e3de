import { defaultThreshold } from "../../assess/assessment.ts";
import { TallynetError } from "../../errors.ts";
import { DEFAULT_FIT_SETTINGS, type Fit } from "../../estimate/fit-result.ts";
import { STAGES, type Stage } from "../../estimate/selection.ts";
import { buildModel } from "../../model/binding/build-model.ts";
import type { Model } from "../../model/model.ts";
import type { AdvisedGoodness } from "../advice.ts";
import { checkAndAdvise } from "../check-and-advise.ts";
import { termsOf } from "./edited-selection.ts";
import { addAttributes, addDependence, addPinned, drawsFor, idleTerms } from "./add-terms.ts";
import { chooseActorEffects, chooseShape, rankShapes } from "./choose-shape.ts";
import {
  FINAL_ALLOWANCE,
  ModelSearch,
  type RecommendContext,
  type RecommendData,
  isRefusal,
} from "./search.ts";

export interface RecommendSettings {
  readonly seed: number;
  /** The terms of a hypothesis, as in a formula. They are kept whatever the data say. */
  readonly pinned?: string;
  /** The last stage to search. Default: all. */
  readonly stopAfter?: Stage;
  /** The dyad updates that one step may take. By default they grow with the ties. */
  readonly stepWork?: number;
}

export interface Recommendation {
  readonly model: Model;
  /** Its `selection` has the steps. */
  readonly fit: Fit;
  /** Null if the check was refused or took too much work. The last step then says why. */
  readonly goodness: AdvisedGoodness | null;
}

/** A fit at the default precision, with its likelihood, takes about this many rough ones. */
const FINAL_COST = 4;

async function dropIdleTerm(search: ModelSearch): Promise<boolean> {
  const term = idleTerms(search).at(-1);
  if (term === undefined) return false;
  const { shape, terms } = search.current;
  const rest = terms.filter((other) => other !== term);
  const result = await search.tryModel(`fitting without ${term}`, shape, rest);
  if (isRefusal(result)) return false;
  search.record(
    `Remove ${term}`,
    "Beside the terms added since, its estimate cannot be told from 0.",
    result,
  );
  return true;
}

async function refine(search: ModelSearch): Promise<void> {
  const { shape, terms, fit, work } = search.current;
  if (fit.settings.precision === DEFAULT_FIT_SETTINGS.precision) return;
  const result =
    work * FINAL_COST > FINAL_ALLOWANCE * search.stepWork
      ? { refusal: "A finer fit needs more sampling than the search allows." }
      : await search.tryModel("fitting the model in full", shape, terms, true);
  if (isRefusal(result)) {
    const kept = `The estimates stand with Monte Carlo errors of up to ${100 * fit.settings.precision}% of their standard errors, and with no log-likelihood.`;
    search.record("Keep the rough fit", `${result.refusal} ${kept}`, "failed");
  } else
    search.record("Fit in full", "The search used rough fits. This one has the usual precision.", result);
}

async function check(search: ModelSearch): Promise<AdvisedGoodness | null> {
  const { current, seed } = search;
  const { model, fit } = current;
  const settings = {
    draws: drawsFor(current),
    threshold: defaultThreshold(model.reference.isContinuous),
    seed,
  };
  const result = await search.attempt("checking goodness of fit", (context) =>
    checkAndAdvise(model, fit, settings, context),
  );
  if (!isRefusal(result)) return result;
  search.record("Goodness of fit was not checked", result.refusal, "failed");
  return null;
}

/**
 * Finds a model that suits a network, step by step. A step that fails leaves the model before it, so the
 * result has always converged. The same seed gives the same result on any number of threads.
 */
export async function recommend(
  data: RecommendData,
  { seed, pinned = "", stopAfter = "closure", stepWork }: RecommendSettings,
  context: RecommendContext = {},
): Promise<Recommendation> {
  if (!Number.isSafeInteger(seed)) throw new TallynetError("usage", "The seed must be a whole number.");
  if (!STAGES.includes(stopAfter))
    throw new TallynetError("usage", `The stage must be one of ${STAGES.join(", ")}.`);
  const search = new ModelSearch(data, { seed, pinned: termsOf(pinned), stepWork }, context);
  const reaches = (stage: Stage): boolean => STAGES.indexOf(stage) <= STAGES.indexOf(stopAfter);

  const shapes = await rankShapes(search);
  // A fault in the pinned terms is the user's to mend, and is told before any long work.
  const placed =
    search.pinned.length > 0 ? buildModel({ ...shapes[0].model.spec, formula: pinned }).terms : [];
  const isDependent = (term: string): boolean =>
    placed.some(
      ({ span, term: { kind } }) => kind === "dependent" && pinned.slice(span.from, span.to) === term,
    );
  await chooseShape(search, shapes);
  if (reaches("actors")) await chooseActorEffects(search, shapes);
  // Until a dependent term is in, no fit needs sampling.
  await addPinned(
    search,
    search.pinned.filter((term) => !isDependent(term)),
  );
  if (reaches("attributes")) await addAttributes(search);
  await addPinned(search, search.pinned.filter(isDependent));
  if (reaches("reciprocity")) await addDependence(search, "reciprocity");
  if (reaches("closure")) await addDependence(search, "closure");
  while (await dropIdleTerm(search));
  await refine(search);
  const goodness = await check(search);
  return { model: search.current.model, fit: search.result(reaches("closure")), goodness };
}
