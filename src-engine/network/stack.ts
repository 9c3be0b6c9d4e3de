// Several networks as one, with no dyads between them.

import { TallynetError } from "../errors.ts";
import { type Tie, toTieList } from "./create.ts";
import {
  type Attribute,
  type DyadList,
  type Network,
  type NetworkFrame,
  type TieAttribute,
  type TieAttributes,
  actorLabel,
  dyadCount,
} from "./network.ts";
import { joinActors, joinDyads, joinTies, partLayout, splitDyads } from "./parts.ts";
import { quoted } from "./wording.ts";
import { memberTimes } from "./member-times.ts";

export interface Member {
  readonly name: string;
  readonly network: Network;
  /** Facts about the network as a whole, such as its year. In the pool they are attributes of its actors. */
  readonly properties?: Readonly<Record<string, number | string>>;
}

type Values = Pick<TieAttribute, "directed" | "ties" | "missing">;

/** Undirected values, as the same in both directions. */
function bothWays(frame: NetworkFrame, values: Values): Values {
  if (values.directed) return values;
  const mirrored = ({ tails, heads }: DyadList, valueOf: (at: number) => number): Tie[] =>
    Array.from(tails).flatMap((tail, at): Tie[] => [
      [tail, heads[at], valueOf(at)],
      [heads[at], tail, valueOf(at)],
    ]);
  const directed = { ...frame, directed: true };
  return {
    directed: true,
    ties: toTieList(
      directed,
      mirrored(values.ties, (at) => values.ties.values[at]),
    ),
    missing: toTieList(
      directed,
      mirrored(values.missing, () => 1),
    ),
  };
}

/** Directed if any is: a covariate may happen to be symmetric in one network only. */
function stackValues(frame: NetworkFrame, networks: readonly Network[], lists: readonly Values[]): Values {
  const directed = lists.some((each) => each.directed);
  const alike = directed ? lists.map((each, part) => bothWays(networks[part], each)) : lists;
  return {
    directed,
    ties: joinTies(
      frame,
      alike.map(({ ties }) => ties),
    ),
    missing: joinDyads(
      frame,
      alike.map(({ missing }) => missing),
    ),
  };
}

/** Those that every network has. */
function stackTieAttributes(frame: NetworkFrame, networks: readonly Network[]): TieAttributes | undefined {
  const [first] = networks;
  if (!networks.every(({ tieAttributes }) => tieAttributes)) return undefined;
  const others = first.tieAttributes!.others.flatMap(({ name }) => {
    const found = networks.flatMap(
      ({ tieAttributes }) => tieAttributes!.others.find((each) => each.name === name) ?? [],
    );
    if (found.length < networks.length) return [];
    const merged = found.find((each) => each.merged)?.merged;
    return { name, ...stackValues(frame, networks, found), ...(merged && { merged }) };
  });
  const { own } = first.tieAttributes!;
  return { own: networks.every(({ tieAttributes }) => tieAttributes!.own === own) ? own : null, others };
}

/** An attribute is missing where a network lacks it, and categorical if it is so anywhere. */
function stackAttributes(frame: NetworkFrame, members: readonly Member[]): Attribute[] {
  const byName = members.map(({ network: { actorCount, attributes }, properties = {} }) => {
    const forAll = Object.entries(properties).map(
      ([name, value]) => [name, Array.from({ length: actorCount }, () => value)] as const,
    );
    // The actors' own attributes come last, and so keep their names.
    return new Map<string, readonly (string | number | null)[]>([
      ...forAll,
      ...attributes.map(({ name, values }) => [name, values] as const),
    ]);
  });
  const ofActors = members.flatMap(({ network }) => network.attributes.map(({ name }) => name));
  const names = new Set([...ofActors, ...byName.flatMap((own) => [...own.keys()])]);
  return Array.from(names, (name): Attribute => {
    const lists = byName.map((own) => own.get(name) ?? []);
    const values = joinActors(frame, lists).map((value) => value ?? null);
    return values.some((value) => typeof value === "string")
      ? { name, kind: "categorical", values: values.map((value) => (value === null ? null : String(value))) }
      : { name, kind: "numeric", values: values as (number | null)[] };
  });
}

function refuseMixed(members: readonly Member[], kindOf: (network: Network) => string, advice: string): void {
  const [first] = members;
  const odd = members.find(({ network }) => kindOf(network) !== kindOf(first.network));
  if (!odd) return;
  throw new TallynetError(
    "data",
    `${quoted(first.name)} is ${kindOf(first.network)} and ${quoted(odd.name)} is ${kindOf(odd.network)}, so they cannot share a model. ${advice}`,
  );
}

/** Any networks with the same number of modes, such as the members' own covariates. */
export function stackNetworks(members: readonly Member[], name: string | null = null): Network {
  refuseMixed(
    members,
    ({ firstModeSize }) => (firstModeSize === null ? "one-mode" : "two-mode"),
    "Read them all in the same way.",
  );
  const networks = members.map(({ network }) => network);
  const total = (size: (network: Network) => number): number =>
    networks.reduce((sum, network) => sum + size(network), 0);
  const frame: NetworkFrame = {
    actorCount: total(({ actorCount }) => actorCount),
    directed: networks.some(({ directed }) => directed),
    firstModeSize: networks[0].firstModeSize === null ? null : total(({ firstModeSize }) => firstModeSize!),
    parts: members.map(({ name, network: { actorCount, firstModeSize, labels } }) => ({
      name,
      actorCount,
      firstModeSize,
      labels,
    })),
  };
  const labels = members.map(({ name, network }) =>
    Array.from({ length: network.actorCount }, (_, actor) => `${name}: ${actorLabel(network, actor)}`),
  );
  const tieAttributes = stackTieAttributes(frame, networks);
  return {
    ...frame,
    ...stackValues(frame, networks, networks),
    name,
    labels: joinActors(frame, labels),
    attributes: stackAttributes(frame, members),
    layout: null,
    ...(tieAttributes && { tieAttributes }),
  };
}

/** Throws unless there are several networks, and one model can be about them all. */
export function checkMembers(members: readonly Member[]): void {
  if (members.length < 2) {
    throw new TallynetError(
      "data",
      `A joint model needs at least two networks, and there is ${members.length === 0 ? "none" : "only one"}. Split the file by a column, or give several networks.`,
    );
  }
  const names = new Set<string>();
  for (const { name, network } of members) {
    const fault = network.parts
      ? "is a pool itself. Give its members instead"
      : dyadCount(network) < 1
        ? "has no dyad. Leave it out"
        : names.size === names.add(name).size && "is the name of two networks. Give each its own";
    if (fault) throw new TallynetError("data", `${quoted(name)} ${fault}.`);
  }
  refuseMixed(
    members,
    ({ directed, firstModeSize }) =>
      firstModeSize !== null ? "two-mode" : directed ? "directed" : "undirected",
    "Read them all in the same way, as with --directed.",
  );
}

/** With the properties that members have by themselves: a name, a size, and any time that the names tell. */
export function described(members: readonly Member[]): Member[] {
  const times = memberTimes(members.map(({ name }) => name));
  return members.map(({ name, network, properties }, at) => ({
    name,
    network,
    properties: { network: name, n: network.actorCount, ...(times && { time: times[at] }), ...properties },
  }));
}

/** The network to model for one set of coefficients. Its actors gain the attributes `network`, `n` and perhaps `time`. */
export function poolNetworks(members: readonly Member[], name: string | null = null): Network {
  checkMembers(members);
  return stackNetworks(described(members), name);
}

const splits = new WeakMap<Network, readonly Network[]>();

function split(stack: Network): Network[] {
  const { parts, directed, attributes, tieAttributes } = stack;
  const { actors } = partLayout(stack);
  const valuesOf = (whole: Values): Pick<Values, "ties" | "missing">[] => {
    const missing = splitDyads(stack, whole.missing);
    return splitDyads(stack, whole.ties).map((ties, part) => ({ ties, missing: missing[part] }));
  };
  const ofOthers = tieAttributes?.others.map(valuesOf) ?? [];
  return valuesOf(stack).map((values, part) => ({
    ...parts![part],
    ...values,
    directed,
    layout: null,
    attributes: attributes.map(
      (whole) =>
        ({ ...whole, values: Array.from(actors[part], (actor) => whole.values[actor]) }) as Attribute,
    ),
    ...(tieAttributes && {
      tieAttributes: {
        own: tieAttributes.own,
        others: tieAttributes.others.map((whole, at) => ({ ...whole, ...ofOthers[at][part] })),
      },
    }),
  }));
}

/** The members of a pool, each under its name and with its own labels. Any other network stands for itself. */
export function splitNetwork(network: Network): readonly Network[] {
  if (!network.parts) return [network];
  return splits.get(network) ?? splits.set(network, split(network)).get(network)!;
}
