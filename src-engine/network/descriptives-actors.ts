import type { Network, NetworkFrame, TieList } from "./network.ts";

/** Per actor. In an undirected network the two directions are the same array. */
export interface ActorTotals {
  readonly out: Float64Array;
  readonly in: Float64Array;
  /** Over both directions. */
  readonly all: Float64Array;
}

/** Adds up `weigh(value)` over each actor's ties: strength by default, degree with `() => 1`. */
export function actorTotals(
  frame: NetworkFrame,
  ties: TieList,
  weigh = (value: number): number => value,
): ActorTotals {
  const sent = new Float64Array(frame.actorCount);
  const received = frame.directed ? new Float64Array(frame.actorCount) : sent;
  ties.values.forEach((value, tie) => {
    const weight = weigh(value);
    sent[ties.tails[tie]] += weight;
    received[ties.heads[tie]] += weight;
  });
  return {
    out: sent,
    in: received,
    all: frame.directed ? sent.map((total, actor) => total + received[actor]) : sent,
  };
}

export type ActorRole = "actor" | "sender" | "receiver" | "first-mode" | "second-mode";

export interface ActorSpread {
  readonly role: ActorRole;
  /** Those with at least one observed dyad. */
  readonly actors: number;
  /** The standard deviation of an actor's values around that actor's own mean, pooled over actors. */
  readonly within: number | null;
  /** The mean square between actors over that within them, for `√y`: about 1 when actors are alike. */
  readonly varianceRatio: number | null;
}

interface Side {
  readonly role: ActorRole;
  readonly direction: keyof ActorTotals;
  readonly from: number;
  readonly to: number;
  readonly partners: number;
}

function sidesOf({ actorCount, directed, firstModeSize }: NetworkFrame): Side[] {
  if (firstModeSize !== null) {
    return [
      {
        role: "first-mode",
        direction: "all",
        from: 0,
        to: firstModeSize,
        partners: actorCount - firstModeSize,
      },
      { role: "second-mode", direction: "all", from: firstModeSize, to: actorCount, partners: firstModeSize },
    ];
  }
  const everyone = { from: 0, to: actorCount, partners: actorCount - 1 };
  if (!directed) return [{ role: "actor", direction: "all", ...everyone }];
  return [
    { role: "sender", direction: "out", ...everyone },
    { role: "receiver", direction: "in", ...everyone },
  ];
}

interface MeanSquares {
  readonly actors: number;
  readonly within: number | null;
  readonly between: number | null;
}

/** A one-way analysis of variance of the observed dyads, with actors as the groups. */
function meanSquares(network: Network, side: Side, transform: (value: number) => number): MeanSquares {
  const { ties, missing } = network;
  const sums = actorTotals(network, ties, transform)[side.direction];
  const squares = actorTotals(network, ties, (value) => transform(value) ** 2)[side.direction];
  const unobserved = actorTotals(
    network,
    { ...missing, values: new Float64Array(missing.tails.length) },
    () => 1,
  )[side.direction];
  let [actors, dyads, total, explained, residual] = [0, 0, 0, 0, 0];
  for (let actor = side.from; actor < side.to; actor++) {
    const observed = side.partners - unobserved[actor];
    if (observed === 0) continue;
    actors++;
    dyads += observed;
    total += sums[actor];
    explained += sums[actor] ** 2 / observed;
    const deviations = squares[actor] - sums[actor] ** 2 / observed;
    // Equal values leave a rounding error here, which would pass for spread.
    if (deviations > 1e-12 * squares[actor]) residual += deviations;
  }
  return {
    actors,
    within: dyads > actors ? residual / (dyads - actors) : null,
    between: actors > 1 ? Math.max(0, explained - total ** 2 / dyads) / (actors - 1) : null,
  };
}

export function actorSpreads(network: Network): ActorSpread[] {
  const hasRoots = network.ties.values.every((value) => value > 0);
  return sidesOf(network).map((side) => {
    const { actors, within } = meanSquares(network, side, (value) => value);
    const roots = hasRoots ? meanSquares(network, side, Math.sqrt) : null;
    return {
      role: side.role,
      actors,
      within: within === null ? null : Math.sqrt(within),
      varianceRatio: roots?.within && roots.between !== null ? roots.between / roots.within : null,
    };
  });
}

export interface GroupContrast {
  readonly attribute: string;
  readonly withinDyads: number;
  readonly withinMean: number;
  readonly betweenDyads: number;
  readonly betweenMean: number;
}

/** The mean value within and between the groups of each complete, categorical attribute. */
export function groupContrasts(network: Network, observedDyads: number, total: number): GroupContrast[] {
  const { ties, missing } = network;
  if (network.firstModeSize !== null) return [];
  return network.attributes.flatMap(({ name, kind, values }) => {
    if (kind !== "categorical" || values.includes(null)) return [];
    const sizes = new Map<unknown, number>();
    for (const value of values) sizes.set(value, (sizes.get(value) ?? 0) + 1);
    let withinDyads = 0;
    for (const size of sizes.values()) withinDyads += (size * (size - 1)) / (network.directed ? 1 : 2);
    missing.tails.forEach(
      (tail, dyad) => (withinDyads -= Number(values[tail] === values[missing.heads[dyad]])),
    );
    const betweenDyads = observedDyads - withinDyads;
    if (withinDyads === 0 || betweenDyads === 0) return [];
    const within = ties.values.reduce(
      (sum, value, tie) => (values[ties.tails[tie]] === values[ties.heads[tie]] ? sum + value : sum),
      0,
    );
    return [
      {
        attribute: name,
        withinDyads,
        withinMean: within / withinDyads,
        betweenDyads,
        betweenMean: (total - within) / betweenDyads,
      },
    ];
  });
}
