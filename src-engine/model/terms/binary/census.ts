import type { Network } from "../../../network/network.ts";
import type { Address, CoreCalls } from "../../core/calls.ts";
import type { TieStore } from "../../core/tie-store.ts";
import type { DependentColumn, DependentTerm } from "../../term.ts";

/** What the descriptors of the binary terms share. */
export const BINARY = { group: "binary", isBinary: true, specialised: true } as const;

/** Things that each have a count: actors with their degrees, or pairs with their shared partners. */
export interface Census {
  /** How many have each count, from 0. */
  tally(network: Network): readonly number[];
  /** `weights` has a row of the statistics for each count. */
  track(
    calls: CoreCalls,
    store: TieStore,
    statistics: number,
    weights: Address<"Floats">,
  ): Address<"Tracker">;
}

type BinaryColumn = Pick<DependentColumn, "name" | "label" | "modes" | "course"> &
  Partial<Pick<DependentColumn, "minimum">>;

export interface WeightedColumn extends BinaryColumn {
  weight(count: number): number;
}

export function binaryColumn(column: BinaryColumn): DependentColumn {
  return { growth: { power: 0, logPower: 0, scale: 0 }, minimum: 0, pair: null, ...column };
}

/** For each column, the sum of its weights over the census. */
export function censusTerm(census: Census, columns: readonly WeightedColumn[]): DependentTerm {
  let table: Float64Array | undefined;
  return {
    kind: "dependent",
    readsOnlyTies: true,
    columns: columns.map(({ weight: _weight, ...column }) => binaryColumn(column)),
    statistic(network): number[] {
      const tally = census.tally(network);
      return columns.map(({ weight }) =>
        tally.reduce((total, size, count) => total + size * weight(count), 0),
      );
    },
    track(calls, store) {
      const { length } = columns;
      const { actorCount, directed } = store.frame;
      // With direction, an actor may have two ties with every other.
      table ??= Float64Array.from({ length: (directed ? 2 : 1) * actorCount * length }, (_, at) =>
        columns[at % length].weight(Math.floor(at / length)),
      );
      return census.track(calls, store, length, store.floats(table));
    },
  };
}

export function addTo(tally: number[], count: number, size = 1): void {
  while (tally.length <= count) tally.push(0);
  tally[count] += size;
}
