import { type NetworkFrame, type TieList, dyadCount } from "../../network/network.ts";
import type { Score } from "../scales.ts";
import type { Address, CoreCalls } from "./calls.ts";
import { Core } from "./core.ts";

/** Up to here a matrix of counts takes at most 8 MB, which a processor's last cache holds. */
const ALWAYS_DENSE_ACTORS = 1024;
/** A matrix then takes 32 MB for each chain, and its trackers as much again. */
const MOST_DENSE_ACTORS = 2000;
/** From this share of ties on, a row's bit set has under a third as many words as its list has entries. */
const LEAST_DENSE_SHARE = 0.05;
/** Two rows' bit sets have a word for this many actors, and a word costs about as much as an entry of a list. */
const ACTORS_PER_WALKED_ENTRY = 32;

export type Representation = "dense" | "sparse";

/** Statistics that a tracker in model/assembly can follow. */
export interface Trackable {
  readonly columns: readonly { readonly name: string }[];
  /** Calls the tracker's `track…` function, which starts from the store's present ties. */
  track(calls: CoreCalls, store: TieStore): Address<"Tracker">;
}

/** Follows the statistics of one term while the network in a `TieStore` changes. */
export interface Tracker {
  /** The change in each statistic if the dyad, now at `from`, went to `to`. The view holds until the core's next call. */
  changes(tail: number, head: number, from: number, to: number): Float64Array;
  /** Called just before the store takes the new value. */
  commit(tail: number, head: number, from: number, to: number): void;
}

/**
 * A matrix while it fits the cache or the ties fill it, and neighbour lists otherwise. `walkedPerTie` is how many
 * entries a tracker would walk in the lists of a tie's two actors.
 */
export function chooseRepresentation(
  frame: NetworkFrame,
  tieCount: number,
  walkedPerTie = 0,
): Representation {
  const { actorCount } = frame;
  const isFull =
    tieCount >= LEAST_DENSE_SHARE * dyadCount(frame) || walkedPerTie >= actorCount / ACTORS_PER_WALKED_ENTRY;
  return actorCount <= ALWAYS_DENSE_ACTORS || (actorCount <= MOST_DENSE_ACTORS && isFull)
    ? "dense"
    : "sparse";
}

/** A network of counts that changes in place, in a core. The trackers are in model/assembly. */
export class TieStore {
  readonly frame: NetworkFrame;
  readonly address: Address<"Store">;
  private readonly representation: Representation;
  private readonly core: Core;
  private readonly calls: CoreCalls;
  private copying = { address: 0, room: 0 };

  constructor(
    core: Core,
    frame: NetworkFrame,
    { tails, heads, values }: TieList,
    representation: Representation,
  ) {
    this.frame = frame;
    this.core = core;
    this.calls = core.calls;
    this.representation = representation;
    this.address = this.calls.createStore(
      frame.actorCount,
      frame.directed,
      representation === "dense",
      values.length,
      core.putInts(tails),
      core.putInts(heads),
      core.putFloats(values),
    );
  }

  get tieCount(): number {
    return this.calls.storeTieCount(this.address);
  }

  value(tail: number, head: number): number {
    return this.calls.storeValue(this.address, tail, head);
  }

  set(tail: number, head: number, value: number): void {
    this.calls.storeSet(this.address, tail, head, value);
  }

  ties(): TieList {
    const { core, tieCount } = this;
    if (tieCount > this.copying.room)
      this.copying = { address: core.allocate(16 * tieCount), room: Math.floor((4 * tieCount) / 3) };
    const [tails, heads, counts] = [0, 1, 2].map(
      (list) => (this.copying.address + 4 * list * tieCount) as Address<"Ints">,
    );
    this.calls.copyTies(this.address, tails, heads, counts);
    return {
      tails: core.ints(tails, tieCount).slice(),
      heads: core.ints(heads, tieCount).slice(),
      values: new Float64Array(core.ints(counts, tieCount)),
    };
  }

  /** For a tracker that reads this score of the counts. */
  scores(score: Score): Address<"Scores"> {
    return this.core.scores(score);
  }

  /** Copies in the core, for a tracker to read. */
  ints(values: ArrayLike<number>): Address<"Ints"> {
    return this.core.putInts(values);
  }

  floats(values: ArrayLike<number>): Address<"Floats"> {
    return this.core.putFloats(values);
  }

  /** Another store of the same kind and in the same core, for the inner terms of a wrapping term. */
  withTies(ties: TieList): TieStore {
    return new TieStore(this.core, this.frame, ties, this.representation);
  }

  /** Trackers for code in the core to call. */
  followAll(terms: readonly Trackable[]): Address<"Cells<Tracker>"> {
    return this.core.putAddresses(terms.map((term) => this.start(term)));
  }

  follow(term: Trackable): Tracker {
    const { core } = this;
    const { trackerChanges, trackerCommit } = this.calls;
    const { length } = term.columns;
    const tracker = this.start(term);
    const into = core.allocate<"Floats">(8 * length);
    let view = core.floats(into, length);
    return {
      changes(tail, head, from, to) {
        trackerChanges(tracker, tail, head, from, to, into);
        // A view is emptied when the memory grows.
        return view.length > 0 ? view : (view = core.floats(into, length));
      },
      commit: (tail, head, from, to) => trackerCommit(tracker, tail, head, from, to),
    };
  }

  /** The core checks no bounds, so a tracker with too many statistics would overwrite another's. */
  private start(term: Trackable): Address<"Tracker"> {
    const tracker = term.track(this.calls, this);
    const statistics = this.calls.trackerStatistics(tracker);
    const { columns } = term;
    if (statistics === columns.length) return tracker;
    throw new Error(
      `The tracker of ${columns[0].name} has ${statistics} statistics for ${columns.length} columns.`,
    );
  }
}

/** A changeable copy of a network of counts, in a core of its own. */
export function createTieStore(
  network: NetworkFrame & { readonly ties: TieList },
  representation: Representation = chooseRepresentation(network, network.ties.values.length),
): TieStore {
  return new TieStore(new Core(), network, network.ties, representation);
}
