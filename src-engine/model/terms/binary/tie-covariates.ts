import { toTieList } from "../../../network/create.ts";
import type { TieList } from "../../../network/network.ts";
import type { TermContext } from "../../term-context.ts";
import type { CovariateTerm, DependentTerm } from "../../term.ts";
import { keysOf } from "../covariate-term.ts";
import { binaryColumn } from "./census.ts";

/** Each chain has a copy of the table, at 8 bytes an entry. */
const MOST_ENTRIES = 1e6;

/** A dyad for each row of the table, and what leads the tracker from a dyad to its row. */
interface RowLayout {
  readonly length: number;
  dyadOf(row: number): readonly [tail: number, head: number] | null;
  readonly keyCount: number;
  readonly keys: Int32Array;
  readonly listed: TieList;
}

function layRows({ dependsOn }: CovariateTerm, { network }: TermContext): RowLayout {
  if ("dyads" in dependsOn) {
    const { tails, heads } = dependsOn.dyads;
    return {
      length: tails.length + 1,
      dyadOf: (row) => (row === 0 ? null : [tails[row - 1], heads[row - 1]]),
      keyCount: 0,
      keys: new Int32Array(0),
      listed: { tails, heads, values: Float64Array.from(tails, (_, at) => at + 1) },
    };
  }
  const { directed, firstModeSize } = network;
  const modeOf = (actor: number): number => Number(actor >= (firstModeSize ?? Infinity));
  const keys = keysOf(Array.from(dependsOn.actorKeys, (key, actor) => 2 * key + modeOf(actor)));
  const members: number[][] = [];
  keys.forEach((key, actor) => (members[key] ??= []).push(actor));
  const keyCount = members.length;
  return {
    length: keyCount ** 2,
    dyadOf(row) {
      const [tail, head] = [members[Math.floor(row / keyCount)][0], members[row % keyCount].at(-1)!];
      if (tail === head || (firstModeSize !== null && modeOf(tail) === modeOf(head))) return null;
      return directed || tail < head ? [tail, head] : [head, tail];
    },
    keyCount,
    keys,
    listed: toTieList(network, []),
  };
}

/**
 * A covariate term on a binary network, with a tracker. A dyad's own sums know a jump at 0 alone, so at any other
 * threshold the term is sampled like one that links dyads.
 */
export function trackedCovariates(term: CovariateTerm, context: TermContext): DependentTerm {
  const layout = layRows(term, context);
  const width = term.columns.length;
  if (layout.length * width > MOST_ENTRIES)
    context.refuse(
      'This covariate has too many different values for a threshold. Round it, or use the form "nonzero".',
    );
  const rows = new Float64Array(layout.length * width);
  for (let row = 0; row < layout.length; row++) {
    const dyad = layout.dyadOf(row);
    if (dyad) term.covariates(...dyad, { add: (column, value) => void (rows[row * width + column] += value) });
  }
  return {
    kind: "dependent",
    columns: term.columns.map((column, own) =>
      binaryColumn({
        ...column,
        minimum: rows.some((value, at) => value < 0 && at % width === own) ? null : 0,
        modes: { positive: [], negative: [] },
      }),
    ),
    statistic: term.statistic,
    track: (calls, store) =>
      calls.trackWeighted(
        calls.trackMotif(store.address, "tie"),
        width,
        layout.length,
        store.floats(rows),
        layout.keyCount,
        store.ints(layout.keys),
        (layout.keyCount > 0 ? store : store.withTies(layout.listed)).address,
      ),
  };
}
