import { TallynetError } from "../../errors.ts";
import { type Tie, toTieList } from "../../network/create.ts";
import { type DyadList, type Network, dyadBlocks, dyadCount, findDyad } from "../../network/network.ts";
import type { TermContext } from "../term-context.ts";
import type { Constraint, FixedDyads } from "../model.ts";
import { keysOf } from "../terms/covariate-term.ts";
import { readBlock } from "./blocks.ts";
import { matchNetwork } from "./match-network.ts";

type DyadTest = (tail: number, head: number) => boolean;

function countListed({ tails, heads }: DyadList, passes: DyadTest): number {
  return tails.reduce((total, tail, position) => total + Number(passes(tail, heads[position])), 0);
}

/** The dyads that pass a symmetric test which depends only on the actors' keys. */
function countByKeys(network: Network, keys: Int32Array, passes: DyadTest): number {
  const { directed, firstModeSize } = network;
  const groupsIn = (first: number, end: number): { actor: number; size: number }[] => {
    const groups = new Map<number, { actor: number; size: number }>();
    for (let actor = first; actor < end; actor++) {
      groups.set(keys[actor], { actor, size: (groups.get(keys[actor])?.size ?? 0) + 1 });
    }
    return [...groups.values()];
  };
  let ordered = 0;
  for (const { firstTail, tailEnd, firstHead, headEnd } of dyadBlocks(network)) {
    const heads = groupsIn(firstHead, headEnd);
    for (const tail of groupsIn(firstTail, tailEnd)) {
      for (const head of heads) {
        if (passes(tail.actor, head.actor))
          ordered += tail.size * (head.size - Number(tail.actor === head.actor));
      }
    }
  }
  return directed || firstModeSize !== null ? ordered : ordered / 2;
}

/** A dyad is fixed if any of the constraints fixes it. */
export function fixDyads(
  constraints: readonly Constraint[],
  context: Pick<TermContext, "network" | "covariateNetworks" | "note">,
): FixedDyads | null {
  if (constraints.length === 0) return null;
  const { network } = context;
  const blocks: { keys: Int32Array; has: DyadTest }[] = [];
  const matrices: { ties: DyadList; invert: boolean }[] = [];
  for (const constraint of constraints) {
    if (constraint.kind === "matrix") {
      matrices.push({ ties: matchNetwork(constraint.network, context), invert: constraint.invert ?? false });
    } else {
      const { groups, relation } = readBlock(network, constraint);
      const keys = keysOf(groups.values);
      const has: DyadTest =
        relation === "both"
          ? (tail, head) => groups.values[tail] === true && groups.values[head] === true
          : (tail, head) => (keys[tail] === keys[head]) === (relation === "equal");
      blocks.push({ keys, has });
    }
  }

  const inBlock: DyadTest = (tail, head) => blocks.some((block) => block.has(tail, head));
  const has: DyadTest = (tail, head) =>
    inBlock(tail, head) ||
    matrices.some(({ ties, invert }) => findDyad(ties, network.directed, tail, head) >= 0 !== invert);
  const usual: DyadTest = matrices.some(({ invert }) => invert) ? () => true : inBlock;

  const actorKeys = keysOf(
    Array.from({ length: network.actorCount }, (_, actor) => blocks.map(({ keys }) => keys[actor]).join()),
  );
  const listed = matrices.flatMap(({ ties }) =>
    Array.from(ties.tails, (tail, at): Tie => [tail, ties.heads[at], 1]),
  );
  const { tails, heads } = toTieList(network, listed);
  const exceptions = { tails, heads };
  const count =
    countByKeys(network, actorKeys, usual) - countListed(exceptions, usual) + countListed(exceptions, has);

  if (count === dyadCount(network))
    throw new TallynetError("data", "The constraints fix every dyad, so there is nothing to model.");
  if (count === 0) context.note("The constraints fix no dyad.");
  const fixedTies = countListed(network.ties, has);
  if (fixedTies > 0)
    context.note(`Of the ${count} fixed dyads, ${fixedTies} have a tie. They keep their observed counts.`);
  return count === 0 ? null : { has, actorKeys, exceptions, count };
}
