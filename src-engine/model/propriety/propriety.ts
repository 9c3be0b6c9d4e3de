import type { Problem, Remedy } from "../../errors.ts";
import { allowedCounts } from "../extremes/count-range.ts";
import { effectScale } from "../given-effects.ts";
import type { Model } from "../model.ts";
import type { Scale } from "../scales.ts";
import type { Growth } from "../term.ts";
import { finitePart, growthOf, growthOn, sumColumn, termsOfKind, weigh } from "../term-kinds.ts";
import { inWords } from "../wording/numbers.ts";
import {
  columnInWords,
  formulaOf,
  THIN_TAIL,
  withoutTerms,
  isRemoval,
  withReplacement,
  withTerm,
} from "../wording/remedies.ts";
import { type Direction, growthDirections, worstCase } from "./growth-directions.ts";
import { membersOf, ownCoefficients, problemOfPool } from "../pool/members.ts";

/** Whether the coefficients were chosen by the user, or are where the data lead a fit. */
export type CoefficientSource = "given" | "needed";

/** One part of the log weight's growth. A column of -1 is the reference, or the actors' effects. */
interface Part {
  readonly column: number;
  readonly order: number;
  readonly amount: number;
}

/** `y log y` lies between `y` and every higher power. */
const orderOf = ({ power, logPower }: Omit<Growth, "scale">): number => power + logPower * 1e-12;
/** The order of a score itself. */
const linearOn = (scale: Scale): number => orderOf(growthOn(scale, { power: 1, logPower: 0, scale: 1 }));
const FACTORIAL = orderOf({ power: 1, logPower: 1 });

const LOGARITHMIC = { power: 0, logPower: 1 };

/** The power to which a statistic takes the proportions of the model's scores. */
function degreeOf({ scale }: Model, { power, logPower }: Omit<Growth, "scale">): number {
  if (scale !== "log") return scale === "sqrt" ? 2 * power : power;
  // Beside the larger count, a smaller log is a count that vanishes.
  return power > 0 ? Number.MAX_SAFE_INTEGER : logPower;
}

function shapeParts(model: Model, coefficients: readonly number[], size: Direction["size"]): Part[] {
  const parts = termsOfKind(model, "shape").map(({ term: { growth }, column }) => ({
    column,
    order: orderOf(growth),
    // An infinite coefficient that leaves the large counts allowed does not weigh them.
    amount: weigh(finitePart(coefficients[column]), growth.scale * size(degreeOf(model, growth))),
  }));
  // There are `exp(s)` counts to each unit of the log scale, so a weight must fall faster than that.
  parts.push({ column: -1, order: linearOn("log"), amount: size(degreeOf(model, LOGARITHMIC)) });
  if (model.reference.family === "Poisson")
    parts.push({ column: -1, order: FACTORIAL, amount: -size(degreeOf(model, { power: 1, logPower: 1 })) });
  return parts;
}

function partsAlong(model: Model, coefficients: readonly number[], direction: Direction): Part[] {
  const parts = shapeParts(model, coefficients, direction.size);
  for (const [column, rate] of direction.rates) {
    const order = orderOf(growthOf(model, column));
    // Along a direction that an infinite coefficient pushes up, another has already capped the counts.
    const amount = weigh(coefficients[column], rate);
    parts.push({ column, order, amount: amount === Infinity ? -Infinity : amount });
  }
  parts.push({ column: -1, order: linearOn(effectScale(model)), amount: direction.ofEffects ?? 0 });
  return parts;
}

/** The fastest growth that does not cancel. Its order is 0 if the weight levels off. */
function leadingGrowth(parts: readonly Part[]): { order: number; total: number } {
  if (parts.some(({ amount }) => amount === -Infinity)) return { order: Infinity, total: -Infinity };
  const orders = [...new Set(parts.map(({ order }) => order))].sort((a, b) => b - a);
  for (const order of orders) {
    const total = parts.reduce((sum, part) => sum + (part.order === order ? part.amount : 0), 0);
    if (order > 0 && total !== 0) return { order, total };
  }
  return { order: 0, total: 0 };
}

/** Terms that do a like job and grow no faster than the counts. */
function slowerTerms(model: Model, termIndex: number): string[] {
  const { name, arguments: given } = model.terms[termIndex];
  if (name === "mutual") return ['mutual("min")', 'mutual("geometric")'];
  if (name === "sum" || name === "CMP") return ["sum(pow=1/2)"];
  return name.endsWith("covar") ? [`${name}(center=${given.center ?? "TRUE"}, transform="sqrt")`] : [];
}

function fastGrowthProblem(model: Model, column: number, value: number, source: CoefficientSource): Problem {
  const { termIndex } = model.columns[column];
  const { text, span, name } = model.terms[termIndex];
  const isDispersion = name === "CMP" && model.reference.family === "Poisson";
  const range = isDispersion
    ? "a coefficient above 1"
    : `a ${value > 0 ? "positive" : "negative"} coefficient`;
  const cause = source === "needed" ? `needs ${range} for these data` : `has ${range} (${inWords(value)})`;
  const reading = isDispersion && source === "needed" ? " The counts are more dispersed than geometric." : "";
  const problem = `${text} ${cause}, and then the model is not a distribution: counts grow without bound.`;
  if (growthOf(model, column).power === 0) {
    const message = `${problem} Add ${THIN_TAIL}, which ends the tail.`;
    return {
      code: "improper",
      message,
      span,
      remedies: [...withTerm(model, THIN_TAIL), ...withoutTerms(model, [termIndex])],
    };
  }
  const slower = slowerTerms(model, termIndex);
  const remedies = slower.flatMap((replacement) => withReplacement(model, termIndex, replacement));
  const advice = remedies.every(isRemoval) ? "Remove it." : `Use ${slower.join(" or ")} instead.`;
  return {
    code: "improper",
    message: `${problem}${reading} ${advice}`,
    span,
    remedies: remedies.length > 0 ? remedies : withoutTerms(model, [termIndex]),
  };
}

/** For a flat reference, under which `sum` alone does not hold the counts down. */
function lighterTail(model: Model): { remedies: Remedy[]; other: string } {
  const hasSquare = sumColumn(model, 2) >= 0;
  const thinning = model.terms.findIndex(
    ({ term }) => term.kind === "shape" && term.moment?.score.scale === "count",
  );
  if (model.scale !== "count" && thinning >= 0)
    return { remedies: withoutTerms(model, [thinning]), other: `remove ${model.terms[thinning].text}` };
  if (model.scale !== "count") {
    const term = hasSquare ? THIN_TAIL : "sum(pow=2)";
    return { remedies: withTerm(model, term), other: `add ${term}` };
  }
  const logNormal: Remedy = {
    ...(hasSquare ? {} : withTerm(model, "sum(pow=2)")[0]),
    label: "Use the log scale, with sum(pow=2)",
    scale: "log",
  };
  const other = "use the log scale with sum(pow=2)";
  if (model.reference.isContinuous) return { remedies: [logNormal], other };
  return {
    remedies: [{ label: "Use the Poisson reference", reference: "Poisson" }, logNormal],
    other: `use the Poisson reference with sum(pow=1/2), or ${other}`,
  };
}

function linearGrowthProblem(
  model: Model,
  coefficients: readonly number[],
  column: number,
  direction: Direction,
  source: CoefficientSource,
): Problem {
  const dispersion = model.terms.findIndex(({ name }) => name === "CMP");
  const isPoisson = model.reference.family === "Poisson";
  const setting = isPoisson ? "With CMP at 1" : `Under the ${model.reference.family} reference`;
  const rule = `${setting}, a network's weight must fall ${model.scale === "log" ? "fast enough " : ""}as ${direction.words} grow`;
  const { remedies, other } = isPoisson
    ? {
        remedies: withReplacement(model, dispersion, "sum(pow=1/2)"),
        other: "use sum(pow=1/2) instead of CMP",
      }
    : lighterTail(model);
  const hasSum = sumColumn(model) >= 0;
  const formula = formulaOf(model, ["sum", ...model.terms.map(({ text }) => text)]);
  if (!hasSum) remedies.unshift({ label: "Add sum", formula });
  const advice = !hasSum
    ? `Add sum, or ${other}.`
    : source === "given"
      ? `Make the coefficient of sum more negative, or ${other}.`
      : `These counts have too long a tail for that: ${other}.`;
  if (column < 0) {
    const message = `${rule}, and no term makes it, so the model is not a distribution. ${advice}`;
    return { code: "improper", message, remedies };
  }
  const term = columnInWords(model, column);
  const cause =
    source === "needed"
      ? `${term} needs a coefficient for these data at which it does not`
      : `with ${term} at ${inWords(coefficients[column])} it does not`;
  return {
    code: "improper",
    message: `${rule}, and ${cause}, so the model is not a distribution. ${advice}`,
    span: model.terms[model.columns[column].termIndex].span,
    remedies,
  };
}

function findInMembers(
  pool: Model,
  coefficients: readonly number[],
  source: CoefficientSource,
): Problem | null {
  for (const member of membersOf(pool)) {
    const problem = findImpropriety(member.model, ownCoefficients(member, coefficients), source);
    if (problem) return problemOfPool(pool, member, problem);
  }
  return null;
}

/** Why the weights of all networks have no finite sum at these coefficients, or null if they have one. */
export function findImpropriety(
  model: Model,
  coefficients: readonly number[],
  source: CoefficientSource = "given",
): Problem | null {
  if (model.network.parts) return findInMembers(model, coefficients, source);
  if (allowedCounts(model, coefficients).most < Infinity) return null;
  const shapes = shapeParts(model, coefficients, () => 1);
  const shared = leadingGrowth(shapes);
  const fastestOther = model.terms.reduce((fastest, { term, firstColumn }) => {
    if (term.kind === "shape") return fastest;
    if (term.kind !== "dependent")
      return Math.max(fastest, term.form === "sum" ? linearOn(term.score.scale) : 0);
    const used = term.columns.filter((_, within) => coefficients[firstColumn + within] !== 0);
    return Math.max(fastest, ...used.map(({ growth }) => orderOf(growth)));
  }, 0);
  if (shared.total < 0 && shared.order > fastestOther) return null;

  const linear = linearOn(model.scale);
  const sharedSlope = shapes.reduce((total, { order, amount }) => total + (order === linear ? amount : 0), 0);
  const worst = worstCase(model, coefficients);
  const falls = (direction: Direction): boolean =>
    leadingGrowth(partsAlong(model, coefficients, direction)).total < 0;
  if (worst && growthDirections(model, coefficients, sharedSlope, worst).every(falls)) return null;
  for (const direction of growthDirections(model, coefficients, sharedSlope)) {
    const parts = partsAlong(model, coefficients, direction);
    const { order, total } = leadingGrowth(parts);
    if (total < 0) continue;
    const [culprit] = parts
      .filter((part) => part.order === order && order > 0 && part.column >= 0)
      .sort((a, b) => b.amount - a.amount);
    const isFast = order > 1 || (culprit && growthOf(model, culprit.column).logPower > 1);
    return isFast && culprit
      ? fastGrowthProblem(model, culprit.column, coefficients[culprit.column], source)
      : linearGrowthProblem(model, coefficients, culprit?.column ?? sumColumn(model), direction, source);
  }
  return null;
}
