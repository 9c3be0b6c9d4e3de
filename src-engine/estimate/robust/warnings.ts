import { networkKind } from "../../model/descriptor.ts";
import { observedPart } from "../../model/dyads/observed.ts";
import type { Model } from "../../model/model.ts";
import { ACTOR_TERMS } from "../../model/standard-model.ts";
import { dependentColumns, sumColumn, termsOfKind } from "../../model/term-kinds.ts";
import { columnsInWords } from "../../model/wording/remedies.ts";
import type { ActorErrors } from "./actor-errors.ts";
import { DISPERSION_OPENING, HETEROGENEITY_OPENING } from "./heterogeneity-opening.ts";

/** With errors too small by this factor, a test at the 5% level rejects 12% of true nulls. */
const HARMFUL_WIDENING = 1.25;
/** In standard errors. With this bias, a 95% interval covers 92%. */
const HARMFUL_BIAS = 0.5;

const actorTerms = ({ network }: Model): string => ACTOR_TERMS[networkKind(network)].join(" + ");

function heterogeneityWarning(model: Model, errors: ActorErrors, isExact: boolean): string[] {
  const harmed = errors.columns.filter((_, at) => errors.widening[at] >= HARMFUL_WIDENING);
  if (!errors.actorsDiffer || harmed.length === 0) return [];
  const finding =
    `${HETEROGENEITY_OPENING}, so the standard errors and p-values of ` +
    `${columnsInWords(model, harmed)} are too small`;
  if (isExact) {
    const factor = Math.max(...errors.widening).toFixed(1);
    return [
      `${finding}: actor-robust errors are up to ${factor} times as large. Add actor effects (${actorTerms(model)}), or choose robust errors (--errors robust).`,
    ];
  }
  const standIn =
    dependentColumns(model).length > 0
      ? ", and a dependent term may be standing in for those differences"
      : "";
  return [
    `${finding}${standIn}. Add actor effects (${actorTerms(model)}), or check the attributes' effects in an ` +
      `exact fit with robust errors (--errors robust).`,
  ];
}

function dispersionWarning(model: Model, { dispersions }: ActorErrors, isExact: boolean): string[] {
  const most = dispersions.reduce((largest, each) => Math.max(largest, each), 1);
  if (most < HARMFUL_WIDENING ** 2) return [];
  const dependent = dependentColumns(model);
  const remedies = [
    model.reference.family !== "Bernoulli" && "add terms for their shape, such as nonzero and sum(pow=1/2)",
    // A pair's two directions are scored together.
    model.network.directed && !dependent.some(({ pair }) => pair) && "add mutual if they are often returned",
    isExact && "choose robust errors (--errors robust)",
  ].filter((remedy) => remedy !== false);
  const standIn = dependent.length > 0 ? ", and a dependent term may be standing in for that spread" : "";
  return [
    `${DISPERSION_OPENING}, with up to ${most.toFixed(1)} times its variance. So the standard errors and p-values ` +
      `are too small${standIn}.${remedies.length > 0 ? ` To allow for it, ${remedies.join("; or ")}.` : ""}`,
  ];
}

/** For a fit that shows the model's errors. Unequal actors spread the ties too, so they are named first. */
export function modelErrorsWarning(model: Model, errors: ActorErrors, isExact: boolean): string[] {
  const ofActors = heterogeneityWarning(model, errors, isExact);
  return ofActors.length > 0 ? ofActors : dispersionWarning(model, errors, isExact);
}

/**
 * Each actor's effect soaks up some of the counts' spread (Neyman and Scott 1948). As for a normal variance,
 * `k` effects among `N` values shift its estimate by about `k / √(2N)` standard errors. Zeros say little of
 * the spread, so `N` counts the ties.
 */
export function actorEffectsWarning(model: Model, { effects, columns }: ActorErrors): string[] {
  const shapes = termsOfKind(model, "shape")
    .map(({ column }) => column)
    .filter((column) => column !== sumColumn(model) && model.columns[column].offset === null);
  const { dyads, frequencies } = observedPart(model);
  const ties = dyads - (frequencies.get(0) ?? 0);
  const biased = shapes.filter((column) => columns.includes(column));
  const bias = effects.length / Math.sqrt(2 * ties);
  if (biased.length === 0 || bias < HARMFUL_BIAS) return [];
  return [
    `Fixed actor effects bias the terms for the shape of the counts. With ${effects.length} effects for ` +
      `${ties.toLocaleString("en-US")} ties, ${columnsInWords(model, biased)} may be off by roughly ${bias.toFixed(1)} ` +
      `standard errors, and robust errors do not mend that. Draw no conclusion from the shape, or simulate from this fit ` +
      `and refit to measure the bias.`,
  ];
}
