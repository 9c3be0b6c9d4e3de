import { type TieList, findDyad } from "../../network/network.ts";
import type { Trackable } from "../core/tie-store.ts";
import type { TermContext } from "../term-context.ts";
import { type Covariates, actorsByKey } from "./covariate-product.ts";
import { keysOf } from "./covariate-term.ts";

/** Each chain holds a copy of the table: here, 80 MB. */
const MOST_ENTRIES = 10_000_000;

/** The covariates of every dyad, in rows that dyads share. */
export interface DyadTable {
  readonly entries: Float64Array;
  /** Per row, how many ordered pairs have it. */
  readonly sizes: Float64Array;
  /** The row is `keys[tail] · keyCount + keys[head]`, or else the dyad's value in `listed`. */
  readonly keys: Int32Array;
  readonly keyCount: number;
  readonly listed: TieList | null;
  rowOf(tail: number, head: number): number;
}

/** `vectorOf` is asked for one dyad of each row. `subject` names the covariates in messages. */
export function tabulate(
  { dependsOn, columns }: Covariates,
  vectorOf: (tail: number, head: number) => readonly number[],
  subject: string,
  context: TermContext,
): DyadTable {
  const { directed, firstModeSize } = context.network;
  const modeOf = (actor: number): number => Number(actor >= (firstModeSize ?? Infinity));
  const keys = keysOf(
    "dyads" in dependsOn ? [] : Array.from(dependsOn.actorKeys, (key, actor) => 2 * key + modeOf(actor)),
  );
  const members = actorsByKey(keys);
  const keyCount = members.length;
  const rows = "dyads" in dependsOn ? dependsOn.dyads.tails.length + 1 : keyCount ** 2;
  if (rows * columns.length > MOST_ENTRIES)
    context.refuse(`${subject} tells too many kinds of pair apart. Round it to fewer distinct values.`);
  const entries = new Float64Array(rows * columns.length);
  const sizes = new Float64Array(rows);
  const fill = (row: number, tail: number, head: number, size: number): void => {
    entries.set(directed || tail < head ? vectorOf(tail, head) : vectorOf(head, tail), row * columns.length);
    sizes[row] = size;
  };
  if ("dyads" in dependsOn) {
    const { tails, heads } = dependsOn.dyads;
    tails.forEach((tail, at) => fill(at + 1, tail, heads[at], 1));
    const listed = { tails, heads, values: Float64Array.from(tails, (_, at) => at + 1) };
    const rowOf = (tail: number, head: number): number => findDyad(listed, directed, tail, head) + 1;
    return { entries, sizes, keys, keyCount, listed, rowOf };
  }
  members.forEach((tails, from) =>
    members.forEach((heads, to) => {
      const size = tails.length * (heads.length - Number(from === to));
      const areDyads = firstModeSize === null || modeOf(tails[0]) !== modeOf(heads[0]);
      if (size > 0 && areDyads) fill(from * keyCount + to, tails[0], heads.at(-1)!, size);
    }),
  );
  const rowOf = (tail: number, head: number): number => keys[tail] * keyCount + keys[head];
  return { entries, sizes, keys, keyCount, listed: null, rowOf };
}

/** Follows the one statistic of `plain` once for each covariate, with that as each dyad's weight. */
export function weightedBy(table: DyadTable, width: number, plain: Trackable["track"]): Trackable["track"] {
  const { entries, sizes, keys, keyCount, listed } = table;
  return (calls, store) =>
    calls.trackWeighted(
      plain(calls, store),
      width,
      sizes.length,
      store.floats(entries),
      keyCount,
      store.ints(keys),
      (listed ? store.withTies(listed) : store).address,
    );
}
