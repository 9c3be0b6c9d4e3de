import type { Network, TieAttribute } from "./network.ts";
import { COMBINE, COMBINE_WORDS, type CombineRule, type Pairs, undirectedDyads } from "./pairs.ts";

export function tieAttributeNames({ tieAttributes }: Network): string[] {
  const { own = null, others = [] } = tieAttributes ?? {};
  return [...(own === null ? [] : [own]), ...others.map(({ name }) => name)];
}

export function changeTieAttributes(
  { tieAttributes }: Network,
  change: (attribute: TieAttribute) => TieAttribute,
): Pick<Network, "tieAttributes"> {
  return tieAttributes
    ? { tieAttributes: { ...tieAttributes, others: tieAttributes.others.map(change) } }
    : {};
}

/** A distance that is listed with both of a pair's ties is one distance, so `rule` applies only if some differ. */
export function undirectedAttribute(pairs: Pairs, rule: CombineRule): Omit<TieAttribute, "name"> {
  const { forth, back } = pairs;
  const differs = forth.some((value, pair) => Boolean(value) && Boolean(back[pair]) && value !== back[pair]);
  if (differs)
    return { directed: false, ...undirectedDyads(pairs, COMBINE[rule]), merged: COMBINE_WORDS[rule] };
  return {
    directed: false,
    ...undirectedDyads(pairs, (one, other) => (one === 0 ? other : one || other || NaN)),
  };
}

/** Another column of the network's file as a network of its own, on the same actors. Null if it has none of that name. */
export function ownCovariate(network: Network, name: string): Network | null {
  const { tieAttributes, previous: _, ...frame } = network;
  const attribute = tieAttributes?.others.find((each) => each.name === name);
  if (!attribute) return null;
  const { directed, ties, missing } = attribute;
  return { ...frame, name, directed, ties, missing, attributes: [], layout: null };
}
