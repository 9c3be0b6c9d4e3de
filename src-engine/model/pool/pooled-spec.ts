import { TallynetError } from "../../errors.ts";
import type { Network } from "../../network/network.ts";
import { type Member, poolNetworks, stackNetworks } from "../../network/stack.ts";
import { stackWaves } from "../../network/waves.ts";
import { quote } from "../formula/print.ts";
import type { ModelSpec } from "../model.ts";
import { ownCovariate } from "../../network/tie-attributes.ts";

export type PoolKind = "pool" | "waves";

/** One network of a set, with the model and its own covariates. */
export interface MemberSpec extends Omit<Member, "network"> {
  readonly spec: ModelSpec;
}

export function poolKindOf({ parts, previous }: Network): PoolKind | null {
  return previous ? "waves" : parts ? "pool" : null;
}

function jointCovariate(covariate: string, members: readonly MemberSpec[], pool: Network): Network {
  const own = members.map(({ name, spec: { covariateNetworks = {} } }) => {
    if (Object.hasOwn(covariateNetworks, covariate)) return { name, network: covariateNetworks[covariate] };
    throw new TallynetError("data", `The network ${quote(name)} has no covariate ${quote(covariate)}.`);
  });
  const isColumn = own.every(
    ({ network }, part) => network.ties === ownCovariate(members[part].spec.network, covariate)?.ties,
  );
  if (isColumn) return ownCovariate(pool, covariate)!;
  return own.every(({ network }) => network === own[0].network)
    ? own[0].network
    : stackNetworks(own, covariate);
}

/** One model for all the members, with the first one's formula and settings. The first wave is not modelled. */
export function pooledSpec(
  members: readonly MemberSpec[],
  kind: PoolKind,
  name: string | null = null,
): ModelSpec {
  const networks = members.map(({ spec, ...member }) => ({ ...member, network: spec.network }));
  const network = (kind === "pool" ? poolNetworks : stackWaves)(networks, name);
  const modelled = members.slice(kind === "pool" ? 0 : 1);
  const names = new Set(modelled.flatMap(({ spec }) => Object.keys(spec.covariateNetworks ?? {})));
  const covariates = Array.from(names, (covariate) => [
    covariate,
    jointCovariate(covariate, modelled, network),
  ]);
  return { ...members[0].spec, network, covariateNetworks: Object.fromEntries(covariates) };
}
