import { observedPart } from "../../model/dyads/observed.ts";
import type { Model } from "../../model/model.ts";
import { type PoolMember, membersOf, ownCoefficients } from "../../model/pool/members.ts";
import { meanOf, momentsOf } from "../../numerics/moments.ts";
import type { Evaluation } from "../../numerics/newton.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { joined } from "../../numerics/vectors.ts";
import { effectiveSize } from "../../sample/convergence.ts";
import type { GrowingSample } from "../../sample/growing-sample.ts";
import type { RunContext } from "../../sample/run-context.ts";
import { evaluateLikelihood } from "../exact/log-likelihood.ts";
import type { FitSettings } from "../fit-result.ts";
import type { ParameterMap } from "../parameter-map.ts";
import { settledSample } from "../sampled/dispersal.ts";
import { forEachMemberSearch } from "../sampled/member-search.ts";
import { Search } from "../sampled/search.ts";

/** Independent draws of each network. Their noise then adds a few percent to a chi-squared, which is taken out again. */
const MEMBER_DRAWS = { least: 300, perStatistic: 40 };
/** In autocorrelation times, from the data. */
const BURN_IN = 8;

/** One network's share of the log-likelihood's derivatives at the estimate, in the moving columns. */
export interface MemberScore extends Pick<Evaluation, "gradient" | "information"> {
  /** The factor by which the noise of its draws raises a score statistic, on average. 1 where it was summed. */
  readonly inflation: number;
}

function ofPool(
  { links }: PoolMember,
  { moving }: ParameterMap,
  own: MemberScore,
  ownColumns: readonly number[],
): MemberScore {
  const used = links
    .map(({ column, own: at, weight }) => ({
      to: moving.indexOf(column),
      from: ownColumns.indexOf(at),
      weight,
    }))
    .filter(({ to }) => to >= 0);
  const gradient = new Float64Array(moving.length);
  const information = new Symmetric(moving.length);
  // A column of the pool has at most one link to each member.
  for (const row of used) {
    gradient[row.to] = row.weight * own.gradient[row.from];
    for (const column of used)
      information.set(
        row.to,
        column.to,
        row.weight * column.weight * own.information.get(row.from, column.from),
      );
  }
  return { gradient, information, inflation: own.inflation };
}

function movingIn({ links }: PoolMember, { held }: ParameterMap): number[] {
  const own = links.filter(({ column }) => held[column] === null).map((link) => link.own);
  return [...new Set(own)].sort((one, other) => one - other);
}

/** Null for a network without an observed dyad. */
export function exactScores(
  pool: Model,
  map: ParameterMap,
  coefficients: readonly number[],
): (MemberScore | null)[] {
  return membersOf(pool).map((member) => {
    if (observedPart(member.model).dyads === 0) return null;
    const columns = movingIn(member, map);
    const own = evaluateLikelihood(member.model, ownCoefficients(member, coefficients), columns);
    return ofPool(member, map, { ...own, inflation: 1 }, columns);
  });
}

/** In independent draws. Over-relaxed chains tell a variance less well than a mean, so both are judged. */
function worthOf(sample: GrowingSample, columns: readonly number[]): number {
  const sizes = columns.flatMap((column) => {
    const series = sample.series(column);
    const mean = meanOf(joined(series));
    const squares = series.map((chain) => chain.map((value) => (value - mean) ** 2));
    return [effectiveSize(series), effectiveSize(squares)];
  });
  return Math.min(...sizes);
}

async function drawScore(
  search: Search,
  coefficients: readonly number[],
  columns: readonly number[],
): Promise<MemberScore> {
  const wanted = Math.max(MEMBER_DRAWS.least, MEMBER_DRAWS.perStatistic * columns.length);
  const sample = await settledSample(search, coefficients, wanted, BURN_IN);
  const first = worthOf(sample.whole, columns);
  if (first < wanted / 2) await sample.grow(sample.whole.passes * (wanted / first - 1));
  const momentsIn = (drawn: GrowingSample): ReturnType<typeof momentsOf> =>
    momentsOf(columns.map((column) => joined(drawn.series(column))));
  const whole = momentsIn(sample.whole);
  const given = sample.imputed && momentsIn(sample.imputed);
  const draws = Math.max(worthOf(sample.whole, columns), wanted / 2);
  return {
    gradient: Float64Array.from(
      columns,
      (column, at) => (given?.means[at] ?? search.observed[column]) - whole.means[at],
    ),
    information: given ? whole.covariance.plus(given.covariance, -1) : whole.covariance,
    // The mean of Hotelling's statistic, over that of the chi-squared.
    inflation: (1 + 1 / draws) / (1 - (columns.length + 2) / draws),
  };
}

/** As `exactScores`, from draws of each network. */
export async function sampledScores(
  pool: Model,
  map: ParameterMap,
  coefficients: readonly number[],
  settings: FitSettings,
  context: RunContext,
): Promise<(MemberScore | null)[]> {
  const scores = new Map<PoolMember, MemberScore>();
  const search = new Search(pool, map, settings, context);
  await forEachMemberSearch(
    search,
    coefficients,
    "Testing the pooling",
    async (own, ownCoefficients, member) => {
      if (observedPart(member.model).dyads === 0) return;
      const columns = movingIn(member, map);
      scores.set(member, ofPool(member, map, await drawScore(own, ownCoefficients, columns), columns));
    },
  );
  return membersOf(pool).map((member) => scores.get(member) ?? null);
}
