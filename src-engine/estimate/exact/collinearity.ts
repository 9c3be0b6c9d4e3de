import { TallynetError } from "../../errors.ts";
import { largestCount, smallestCount } from "../../model/binding/check-counts.ts";
import { keptCensus } from "../../model/dyads/dyad-census.ts";
import {
  type ClassSource,
  dyadStatus,
  forEachClassPart,
  overRoughClasses,
} from "../../model/dyads/dyad-classes.ts";
import { forEachDyadGroup } from "../../model/dyads/dyad-groups.ts";
import { type PairWeights, pairWeightsOf } from "../../model/dyads/pair-weights.ts";
import { emptyTilt } from "../../model/dyads/tilt.ts";
import { allowedCounts, isInfinite } from "../../model/extremes/count-range.ts";
import type { Model } from "../../model/model.ts";
import { probeCounts } from "../../model/support/probe-counts.ts";
import { dependentAt, dependentColumns, termsOfKind } from "../../model/term-kinds.ts";
import { columnInWords, columnsInWords, termsOfColumns } from "../../model/wording/remedies.ts";
import { type Tie, toTieList } from "../../network/create.ts";
import { type Network, forEachDyad } from "../../network/network.ts";
import { Factorisation } from "../../numerics/factorise.ts";
import { crossProducts } from "../../numerics/moments.ts";
import { Random } from "../../numerics/random.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { dot } from "../../numerics/vectors.ts";
import { type Held, ParameterMap } from "../parameter-map.ts";
import { columnsAlong } from "./design.ts";
import { Moments } from "./moments.ts";
import { refusal } from "./refusals.ts";
import { partLayout } from "../../network/parts.ts";
import { splitNetwork } from "../../network/stack.ts";

/** The share of a statistic's variance that earlier ones may leave unexplained, for it to count as theirs. */
const TOLERANCE = 1e-11;
/** The information matrix is dense, and its cost grows with the cube of this. */
const MOST_COLUMNS = 2000;
/** Enough for every triad and star to vary, and few enough for 200 trials to take milliseconds. */
const TRIAL_ACTORS = 6;
/** Each keeps another share of the data's ties, so a count that the data have varies among so many. */
const WIDE_TRIALS = 40;

/** For each column that follows from earlier ones, the columns involved. It is the last of them. */
function findRelations(model: Model, columns: readonly number[], covariance: Symmetric): number[][] {
  const factors = new Factorisation(covariance, TOLERANCE);
  return factors.dependent.map((position) => columnsAlong(model, columns, factors.relation(position)));
}

/** Large counts would drown the small ones, at which the terms differ most. Amounts differ most among the data. */
function probeWeight({ grid, network }: Model, count: number, first: number): number {
  if (!grid) return 1 / (1 + count - first) ** 2;
  return count === 0 || (count >= smallestCount(network) && count <= largestCount(network)) ? 1 : 1e-6;
}

/** Combinations of independent columns that are the same on every network that the `barred` columns allow. */
function independentRelations(
  model: Model,
  held: Held,
  columns: readonly number[],
  barred: readonly number[],
): number[][] {
  const relationsIn = (source: ClassSource): number[][] =>
    relationsAmong(model, source, held, columns, barred);
  // What some dyads tell apart, all do.
  const rough = relationsIn(overRoughClasses);
  return rough.length === 0 || keptCensus(model) ? rough : relationsIn(forEachClassPart);
}

function relationsAmong(
  model: Model,
  source: ClassSource,
  held: Held,
  columns: readonly number[],
  barred: readonly number[],
): number[][] {
  const barriers = model.columns.map(() => 0);
  for (const column of barred) barriers[column] = held[column]!;
  const allowed = allowedCounts(model, barriers);
  const moments = new Moments(model, columns);
  const tilt = emptyTilt(model);
  // A dyad that is not held at one count has them all, or all but 0.
  for (const lowest of new Set([allowed.least, allowed.leastTie])) {
    const counts = probeCounts(model).filter((count) => count >= lowest && allowed.has(count));
    const weights = counts.map((count) => probeWeight(model, count, counts[0]));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    moments.setCount(counts[0]);
    moments.begin(1);
    counts.forEach((count, index) => {
      moments.setCount(count);
      moments.add(weights[index] / total);
    });
    moments.finish();
    source(model, ({ rows, observed }) =>
      observed.forEach((size, row) => {
        const { least, most } = rows.tilt(row, barriers, tilt).range ?? allowed;
        if (size > 0 && least === lowest && least < most) moments.count(1, rows, row);
      }),
    );
  }
  return findRelations(model, columns, moments.covariance);
}

type Dyad = readonly [tail: number, head: number];

/** The dyads among a few actors. */
function cornerDyads(network: Network): Dyad[] {
  if (network.parts) {
    const [actors] = partLayout(network).actors;
    return cornerDyads(splitNetwork(network)[0]).map(([tail, head]) => [actors[tail], actors[head]]);
  }
  const { actorCount, directed, firstModeSize } = network;
  const skipped = Math.max(0, (firstModeSize ?? 0) - TRIAL_ACTORS / 2);
  const corner = {
    actorCount: Math.min(actorCount - skipped, TRIAL_ACTORS),
    directed,
    firstModeSize: firstModeSize === null ? null : firstModeSize - skipped,
  };
  const dyads: Dyad[] = [];
  forEachDyad(corner, (tail, head) => dyads.push([tail + skipped, head + skipped]));
  return dyads;
}

/** The dyads of a few observed pairs, whose weights span those of all the observed pairs. */
function spanningDyads(model: Model): Dyad[] {
  const weightsAt = pairWeightsOf(model);
  const units = dependentColumns(model).map(({ pair }) => pair?.weight?.largest || 1);
  const seen = new Set<PairWeights>();
  const basis: number[][] = [];
  const dyads: Dyad[] = [];
  forEachDyadGroup(model, true, (tail, head) => {
    const weights = weightsAt(tail, head);
    if (
      seen.has(weights) ||
      ![dyadStatus(model, tail, head), dyadStatus(model, head, tail)].includes("observed")
    )
      return;
    seen.add(weights);
    const rest = basis.reduce(
      (left, axis) => {
        const along = dot(left, axis);
        return left.map((value, at) => value - along * axis[at]);
      },
      [1, ...weights.map((weight, at) => weight / units[at])],
    );
    const square = dot(rest, rest);
    if (square < TOLERANCE) return;
    basis.push(rest.map((value) => value / Math.sqrt(square)));
    dyads.push([tail, head], [head, tail]);
  });
  return dyads;
}

function withFreeTies({ network: { ties }, fixed }: Model, dyads: readonly Dyad[]): Dyad[] {
  const listed = new Set(dyads.map(String));
  const own = Array.from(ties.tails, (tail, tie): Dyad => [tail, ties.heads[tie]]);
  return [...dyads, ...own.filter((dyad) => !listed.has(String(dyad)) && !fixed?.has(...dyad))];
}

/** A dependent column that is a combination of shape and dependent columns on random networks of these dyads. */
function dependentRelation(
  model: Model,
  free: readonly number[],
  dyads: readonly Dyad[],
  spareTrials: number,
): number[] | null {
  const isFree = ({ column }: { column: number }): boolean => free.includes(column);
  const shapes = termsOfKind(model, "shape")
    .filter(isFree)
    .map(({ term, column }) => ({ column, valueOn: (network: Network) => term.statistic(network)[0] }));
  const terms = [...shapes, ...dependentColumns(model).filter(isFree)];
  if (terms.length === shapes.length) return null;

  const counts = probeCounts(model).filter(
    (count) => count > 0 && count <= 2 * largestCount(model.network) + 2,
  );
  const random = new Random(1);
  const trial = (density: number): number[] => {
    const ties = dyads.flatMap(([tail, head]): Tie[] =>
      random.uniform() < density ? [[tail, head, counts[random.below(counts.length)]]] : [],
    );
    const network = { ...model.network, ties: toTieList(model.network, ties) };
    return terms.map(({ valueOn }) => valueOn(network));
  };

  const empty = trial(0);
  const trials = Array.from({ length: terms.length + spareTrials }, (_, at) =>
    trial(at === 0 ? 1 : 0.3 + 0.6 * random.uniform()),
  );
  const products = crossProducts(terms.map((_, at) => trials.map((values) => values[at] - empty[at])));
  const columns = terms.map(({ column }) => column);
  const linked = columns.slice(shapes.length);
  const relations = findRelations(model, columns, products);
  return (
    relations.find((relation) => relation.some((column) => linked.includes(column)))?.sort((a, b) => a - b) ??
    null
  );
}

function collinear(model: Model, columns: readonly number[]): TallynetError {
  if (columns.length === 1) {
    const name = columnInWords(model, columns[0]);
    const message = `${name} is the same on every network that the model allows, so it has no coefficient. Remove it.`;
    return refusal("collinear", model, columns, message);
  }
  const hasLevels = termsOfColumns(model, columns).some((term) => model.terms[term].term.columns.length > 1);
  const message =
    `${columnsInWords(model, columns)} are collinear: one statistic follows from the rest, so their ` +
    `coefficients cannot be told apart. Remove one of them${hasLevels ? ", or leave out a level with levels= or nodes=, which makes it part of the baseline from which the others are measured" : ""}.`;
  return refusal("collinear", model, columns, message);
}

/** Tells a fault of the model from a relation that holds only because some statistics are at an extreme. */
function unidentified(
  model: Model,
  held: Held,
  free: readonly number[],
  barred: readonly number[],
  relation: number[],
): TallynetError {
  const all = [...free, ...barred].sort((a, b) => a - b);
  const inherent = independentRelations(model, held, all, []).find((other) =>
    other.some((column) => free.includes(column)),
  );
  if (inherent) return collinear(model, inherent);

  let causes = barred;
  for (const term of termsOfColumns(model, barred)) {
    const fewer = causes.filter((column) => model.columns[column].termIndex !== term);
    if (independentRelations(model, held, free, fewer).length > 0) causes = fewer;
  }
  const sizes = new Set(causes.map((column) => (held[column]! > 0 ? "large" : "small")));
  const message =
    `${columnsInWords(model, causes)} ${causes.length > 1 ? "are" : "is"} as ${[...sizes].join(" or as ")} as can be, and the rest of the ` +
    `data cannot ${relation.length > 1 ? "tell apart" : "determine"} ${columnsInWords(model, relation)}, so the ` +
    `estimate does not exist. Remove one of these terms.`;
  return refusal("boundary", model, [...causes, ...relation], message);
}

/** Throws unless the coefficients that `held` leaves free can be told apart. */
export function checkIdentified(model: Model, held: Held): void {
  const free = new ParameterMap(held).moving;
  if (free.length > MOST_COLUMNS) {
    throw new TallynetError(
      "limit",
      `The model has ${free.length} coefficients to estimate, and the most is ${MOST_COLUMNS}. For differences ` +
        `between actors, use random effects, as in sociality(random=TRUE) or sender(random=TRUE).`,
    );
  }
  const isIndependent = (column: number): boolean =>
    model.terms[model.columns[column].termIndex].term.kind !== "dependent";
  const independent = free.filter(isIndependent);
  const barred = held.flatMap((value, column) =>
    isInfinite(value) && isIndependent(column) ? [column] : [],
  );
  const [relation] = independentRelations(model, held, independent, barred);
  if (relation)
    throw barred.length > 0
      ? unidentified(model, held, independent, barred, relation)
      : collinear(model, relation);
  const check = (columns: readonly number[], dyads: readonly Dyad[]): void => {
    // A few trials nearly always rule a relation out. Many are needed to rule one in.
    const linked =
      dependentRelation(model, columns, dyads, 2) && dependentRelation(model, columns, dyads, 200);
    if (!linked) return;
    // Among a few actors no degree is large, and there may be just one kind of dyad. The data's ties have both.
    const confirmed = dependentRelation(model, columns, withFreeTies(model, dyads), WIDE_TRIALS);
    if (confirmed) throw collinear(model, confirmed);
  };
  // A few actors need not have every kind of pair, so weighted pairs are tried apart.
  check(
    free.filter((column) => !dependentAt(model, column)?.pair?.weight),
    cornerDyads(model.network),
  );
  if (free.some((column) => dependentAt(model, column)?.pair?.weight))
    check(
      free.filter((column) => dependentAt(model, column)?.pair !== null),
      spanningDyads(model),
    );
}
