import { type PoolMember, errorOfPool, membersOf, ownCoefficients } from "../../model/pool/members.ts";
import { dyadCount } from "../../network/network.ts";
import { Random } from "../../numerics/random.ts";
import { ParameterMap } from "../parameter-map.ts";
import { Search } from "./search.ts";

/** No set of chains has this stream. */
const SEED_STREAM = 900;

/**
 * Gives each network of a pool that has a free dyad chains of its own, at its share of the coefficients. Their
 * refusals become the pool's. `stage` gets "… in network 3 of 10".
 */
export async function forEachMemberSearch(
  pool: Search,
  coefficients: readonly number[],
  stage: string,
  visit: (search: Search, own: readonly number[], member: PoolMember) => Promise<void>,
): Promise<void> {
  const members = membersOf(pool.model);
  const seeds = new Random(pool.settings.seed, SEED_STREAM);
  for (const [part, member] of members.entries()) {
    const { model } = member;
    const seed = seeds.below(2 ** 31 - 1);
    if (model.fixed?.count === dyadCount(model.network)) continue;
    pool.announce(`${stage} in network ${part + 1} of ${members.length}`, null);
    const own = ownCoefficients(member, coefficients);
    const map = new ParameterMap(own.map((value) => (value === 0 || !Number.isFinite(value) ? value : null)));
    const search = new Search(model, map, { ...pool.settings, seed }, { signal: pool.context.signal });
    search.autocorrelationTime = pool.autocorrelationTime;
    await visit(search, own, member).catch((error: unknown) => {
      throw errorOfPool(pool.model, member, error);
    });
  }
}
