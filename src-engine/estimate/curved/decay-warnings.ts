import { TallynetError } from "../../errors.ts";
import { curvedTerms } from "../../model/decays.ts";
import type { Model } from "../../model/model.ts";
import { inWords } from "../../model/wording/numbers.ts";
import { withReplacement } from "../../model/wording/remedies.ts";
import type { Estimates } from "../estimates.ts";
import type { ParameterMap } from "../parameter-map.ts";

const OBSTACLES = {
  unseen: "no actor or pair has more than one of what it counts",
  flat: "the likelihood hardly changes with it",
  zero: "the likelihood is highest at 0, the end of its range",
  unbounded: "the likelihood keeps rising as it grows",
  unstable: "the search for it led to models that cannot be fitted",
} as const;

/** Why a decay has no estimate. */
export type Obstacle = keyof typeof OBSTACLES;

/** Over two such errors the weights change their shape wholly, so that the likelihood is far from a parabola. */
const VAGUE_ERROR = 1;
/** A term whose own z is smaller may have no effect, and then no decay. */
const CLEAR_Z = 2;

/** `obstacles` has one for each curved term. */
export function decayWarnings(
  model: Model,
  map: ParameterMap,
  { parameters, covariance }: Estimates,
  obstacles: readonly (Obstacle | null)[],
): string[] {
  return curvedTerms(model).flatMap(({ placed: { text }, column, decay }, position) => {
    const obstacle = obstacles[position];
    if (obstacle) {
      const verdict = obstacle === "unstable" ? "No estimate was found for" : "The data do not determine";
      return `${verdict} the decay of ${text}: ${OBSTACLES[obstacle]}. It was held at ${inWords(decay)}, and the other estimates and their errors take that as known.`;
    }
    const at = map.parameterOf(column);
    const size = Math.abs(parameters[at - 1]);
    const isClear = size > CLEAR_Z * Math.sqrt(covariance.get(at - 1, at - 1));
    if (isClear && Math.sqrt(covariance.get(at, at)) < VAGUE_ERROR * size) return [];
    // A term can be clear at each decay, and vague only because its size moves with the decay.
    const atThisDecay =
      covariance.get(at - 1, at - 1) - covariance.get(at - 1, at) ** 2 / covariance.get(at, at);
    const reason = isClear
      ? "its error is large"
      : size > CLEAR_Z * Math.sqrt(atThisDecay)
        ? "the term's own coefficient can make up for a change in it"
        : "the term's own coefficient may well be 0";
    return `The data hardly determine the decay of ${text}: ${reason}. The standard errors of both are rough. Consider fixed=TRUE.`;
  });
}

/** Where a curved term is blamed, the first way out is a small fixed decay. */
export function withFixingRemedy(model: Model, error: TallynetError): TallynetError {
  const { code, message, span, remedies = [] } = error.problem;
  const fixing = curvedTerms(model).flatMap(({ placed, stableText }) =>
    placed.span.from === span?.from ? withReplacement(model, model.terms.indexOf(placed), stableText) : [],
  );
  return new TallynetError(code, message, { span, remedies: [...fixing, ...remedies] });
}
