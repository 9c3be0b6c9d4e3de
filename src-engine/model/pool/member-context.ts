import { type Problem, TallynetError } from "../../errors.ts";
import type { Network } from "../../network/network.ts";
import { splitNetwork } from "../../network/stack.ts";
import { PREVIOUS } from "../../network/waves.ts";
import { quote } from "../formula/print.ts";
import type { TermContext } from "../term-context.ts";

type Data = Pick<TermContext, "network" | "covariateNetworks">;

/** A covariate that is a pool has a part for each member, by name. Any other is about the actors of them all. */
function ownCovariate(name: string, covariate: Network, member: string): Network {
  if (!covariate.parts) return covariate;
  const own = splitNetwork(covariate).find((part) => part.name === member);
  if (own) return own;
  throw new TallynetError("data", `The covariate network ${quote(name)} has no part for ${quote(member)}.`);
}

/** One network of a pool, with its own covariates. They are looked for only when a term asks. */
export function memberData({ network, covariateNetworks }: Data, part: number): Data {
  const member = splitNetwork(network)[part];
  const own: Record<string, Network> = {};
  const offer = (name: string, get: () => Network): unknown =>
    Object.defineProperty(own, name, { get, enumerable: true, configurable: true });
  for (const [name, covariate] of Object.entries(covariateNetworks))
    offer(name, () => ownCovariate(name, covariate, member.name!));
  if (network.previous) offer(PREVIOUS, () => splitNetwork(network.previous!)[part]);
  return { network: member, covariateNetworks: own };
}

/** A refusal that arose in one network of a pool, saying which. */
export function placedIn(name: string, problem: Problem): Problem {
  return { ...problem, message: `In the network ${quote(name)}: ${problem.message}` };
}

export function withinMember<Result>(name: string, compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof TallynetError)) throw error;
    const problem = placedIn(name, error.problem);
    throw new TallynetError(problem.code, problem.message, problem);
  }
}
