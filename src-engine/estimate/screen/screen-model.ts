import { TallynetError } from "../../errors.ts";
import { checkCounts } from "../../model/binding/check-counts.ts";
import { observedPart } from "../../model/dyads/observed.ts";
import { hasPairWeights } from "../../model/dyads/pair-weights.ts";
import { isInfinite } from "../../model/extremes/count-range.ts";
import { extremesOf } from "../../model/extremes/extremes.ts";
import { listWords } from "../../model/formula/suggest.ts";
import { type Model, modelStatistics } from "../../model/model.ts";
import { dependentColumns, growthOf, isBounded } from "../../model/term-kinds.ts";
import { columnsInWords, withoutColumns } from "../../model/wording/remedies.ts";
import { checkIdentified } from "../exact/collinearity.ts";
import { fitRoughly, isExactlySolvable, withoutDependence } from "../exact/fit-exact.ts";
import { refusal } from "../exact/refusals.ts";
import { type Held, ParameterMap } from "../parameter-map.ts";
import { checkBelowCeilings } from "./ceilings.ts";
import { assumedZero, findHeldColumns, summablePart } from "./held-columns.ts";

export interface Screening {
  /** It holds the offsets, ±Infinity for the statistics at an extreme, and 0 for those that are not estimable. */
  readonly map: ParameterMap;
  readonly notes: string[];
}

function note(model: Model, columns: readonly number[], one: string, several: string): string[] {
  const names = listWords(columns.map((column) => model.columns[column].name));
  return columns.length === 0 ? [] : [`${names} ${columns.length > 1 ? several : one}`];
}

/**
 * If the independent terms alone have no estimate for want of overlap, no further term gives them one, except
 * through missing dyads. There the whole model decides, if it can be summed.
 */
function checkSeparation(model: Model, map: ParameterMap): void {
  const { held } = map;
  const isWhole = model.network.missing.tails.length > 0 && isExactlySolvable(model, held);
  const isReleased = extremesOf(model).held.some((value, column) => value !== null && held[column] === null);
  if (isReleased && !isWhole) return;
  // Reciprocity by groups lacks overlap in the same way, as when only ties within groups are returned.
  const ofPairs = summablePart(model, held);
  const takesPairs =
    hasPairWeights(model) && model.network.missing.tails.length === 0 && isExactlySolvable(model, ofPairs);
  try {
    fitRoughly(model, isWhole ? map : takesPairs ? new ParameterMap(ofPairs) : withoutDependence(model, map));
  } catch (error) {
    if (!(error instanceof TallynetError) || error.code === "boundary") throw error;
  }
}

/** A level whose amounts all lie at an end of their range would have an infinite density there. */
function checkNoPointMass(model: Model, held: Held): void {
  if (model.grid?.spec.kind !== "even") return;
  const columns = held.flatMap((value, column) =>
    isInfinite(value) && !isBounded(growthOf(model, column)) ? [column] : [],
  );
  if (columns.length === 0) return;
  const message = `All the values that ${columnsInWords(model, columns)} bears on lie at an end of the ${model.reference.text} reference, so there is no estimate. If they are zeros, use the Semicontinuous reference.`;
  throw refusal("boundary", model, columns, message);
}

/** A count such as `degree(2)` cannot be held at 0: a chain could not pass from one side of it to the other. */
function checkCountsOccur(model: Model, held: Held): void {
  if (model.network.missing.tails.length > 0) return;
  const uneven = dependentColumns(model).filter(
    ({ course, column }) => course === "uneven" && held[column] === null,
  );
  const observed = uneven.length > 0 ? modelStatistics(model) : [];
  const absent = uneven.map(({ column }) => column).filter((column) => observed[column] === 0);
  if (absent.length === 0) return;
  const names = listWords(absent.map((column) => model.columns[column].name));
  const message =
    absent.length > 1
      ? `${names} are 0 in the data, so their estimates do not exist: they would be −∞. Leave them out.`
      : `${names} is 0 in the data, so its estimate does not exist: it would be −∞. Leave it out.`;
  throw refusal("boundary", model, absent, message, withoutColumns(model, absent));
}

/**
 * Runs before any fit. It throws `data`, `collinear` or `boundary` where the data and the model show that
 * there is no estimate, and finds the coefficients that are not to be estimated.
 */
export function screenModel(model: Model): Screening {
  checkCounts(model);
  if (observedPart(model).dyads === 0) {
    throw new TallynetError(
      "data",
      "The network has no dyad that is observed and free, so there is nothing to fit.",
    );
  }
  const { held, doubtful } = findHeldColumns(model);
  checkNoPointMass(model, held);
  checkCountsOccur(model, held);
  checkIdentified(model, held);
  checkBelowCeilings(model, held);
  const map = new ParameterMap(held);
  checkSeparation(model, map);

  const heldAt = (wanted: number): number[] =>
    held.flatMap((value, column) =>
      value === wanted && model.columns[column].offset === null ? [column] : [],
    );
  const rest = "The other coefficients are estimated among the networks on which";
  const extremeNote = (value: number, size: string, sign: string): string[] =>
    note(
      model,
      heldAt(value),
      `is at its ${size} possible value, so its coefficient is ${sign}∞. ${rest} it stays there.`,
      `are at their ${size} possible values, so their coefficients are ${sign}∞. ${rest} they stay there.`,
    );
  const doubt =
    "some missing dyads too, which bear on the dependent terms. Whether a finite value would fit better was not checked.";
  const assumption =
    "missing dyads are like the baseline's: a non-respondent, say, sends as the baseline actor does. " +
    "Those dyads bear on the dependent terms, so the other estimates rest on that assumption.";
  const notes = [
    ...extremeNote(-Infinity, "smallest", "−"),
    ...extremeNote(Infinity, "largest", "+"),
    ...note(model, doubtful, `is infinite, and so forces ${doubt}`, `are infinite, and so force ${doubt}`),
    ...note(
      model,
      heldAt(0),
      "is not estimable: no observed dyad can change it. It is left out of the model, and counts as no parameter.",
      "are not estimable: no observed dyad can change them. They are left out of the model, and count as no parameters.",
    ),
    ...note(
      model,
      assumedZero(model, heldAt(0)),
      `is thereby taken to be 0, which assumes that its ${assumption}`,
      `are thereby taken to be 0, which assumes that their ${assumption}`,
    ),
  ];
  return { map, notes };
}
