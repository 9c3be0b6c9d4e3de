import { largestCount } from "../../model/binding/check-counts.ts";
import { mostAt } from "../../model/dyads/trials.ts";
import type { Model } from "../../model/model.ts";
import type { ModePattern } from "../../model/term.ts";
import { dependentColumns } from "../../model/term-kinds.ts";
import type { TieList } from "../../network/network.ts";
import { denseStartSize } from "../../sample/starts.ts";
import { FavouredActors } from "./favoured-actors.ts";

/** A mode's weight changes smoothly with its size, so sizes this far apart do not step over a heavy one. */
const SIZE_RATIO = 3;

/** Dyads, each as `tail · actorCount + head`, in increasing order. */
export interface Pattern {
  readonly heavy: Float64Array;
  readonly emptied: Float64Array;
}

/** Which ties a pattern has: from and to its members, by their rank, where a bystander's is `size` or more. */
interface Shape {
  readonly smallest: number;
  /** Unset for a pattern of hubs, which is not confined to a group. */
  readonly largestGroup?: number;
  has(tail: number, head: number, size: number): boolean;
}

const SHAPES: Readonly<Record<ModePattern, Shape>> = {
  hubs: { smallest: 1, has: () => true },
  senders: { smallest: 1, has: (tail, _, size) => tail < size },
  receivers: { smallest: 1, has: (_, head, size) => head < size },
  pair: { smallest: 2, largestGroup: 2, has: () => true },
  clique: { smallest: 3, largestGroup: Infinity, has: () => true },
  block: { smallest: 4, largestGroup: Infinity, has: () => true },
  ranking: { smallest: 9, largestGroup: Infinity, has: (tail, head) => tail < head },
  sides: { smallest: 12, largestGroup: Infinity, has: (tail, head) => tail % 2 !== head % 2 },
};

/** The patterns that the dependent terms reward at these coefficients. */
function suspectedPatterns(model: Model, coefficients: readonly number[]): ModePattern[] {
  const patterns = dependentColumns(model).flatMap(({ modes, column }) =>
    coefficients[column] === 0 ? [] : modes[coefficients[column] > 0 ? "positive" : "negative"],
  );
  return [...new Set(patterns)];
}

function sizesUpTo(smallest: number, largest: number): number[] {
  const sizes = [];
  for (let size = smallest; size * Math.sqrt(SIZE_RATIO) < largest; size *= SIZE_RATIO) sizes.push(size);
  return [...sizes, largest];
}

/** What the dependent terms reward, at several sizes, with at most a few times the data's ties. */
export function layPatterns(model: Model, coefficients: readonly number[]): Pattern[] {
  const { network } = model;
  const { actorCount, directed, firstModeSize } = network;
  const favoured = new FavouredActors(model, coefficients, Math.max(1, largestCount(network)));
  const room = 2 * denseStartSize(model);
  const largestGroup = Math.min(actorCount, Math.floor(Math.sqrt(directed ? room : 2 * room)));
  let group: number[] | undefined;

  /** With `isConfined`, the first `size` actors have no pattern with the others. */
  function lay(shape: Shape, actors: readonly number[], size: number, isConfined: boolean): Pattern {
    const heavy: number[] = [];
    const emptied: number[] = [];
    const add = (from: number, to: number): void => {
      const tail = actors[from];
      const head = actors[to];
      if (!favoured.isOpen(tail, head)) return;
      const dyad = directed || tail < head ? tail * actorCount + head : head * actorCount + tail;
      if (shape.has(from, to, size)) heavy.push(dyad);
      else if (isConfined && model.reference.minimum === 0) emptied.push(dyad);
    };
    for (let member = 0; member < size; member++) {
      for (let other = member + 1; other < (isConfined ? size : actorCount); other++) {
        add(member, other);
        if (directed) add(other, member);
      }
    }
    return { heavy: new Float64Array(heavy).sort(), emptied: new Float64Array(emptied).sort() };
  }

  function layHubs(shape: Shape): Pattern[] {
    const hubs = favoured.hubs(shape.has(0, 1, 1), shape.has(1, 0, 1));
    const isFirst = (actor: number): boolean => actor < (firstModeSize ?? actorCount);
    const [first, second] = [hubs.filter(isFirst), hubs.filter((actor) => !isFirst(actor))];
    return (
      firstModeSize === null
        ? [[first, second]]
        : [
            [first, second],
            [second, first],
          ]
    ).flatMap(([own, others]) => {
      const most = Math.max(1, Math.floor(Math.min(own.length / 2, room / (others.length || actorCount))));
      return sizesUpTo(shape.smallest, most).map((size) => lay(shape, [...own, ...others], size, false));
    });
  }

  return suspectedPatterns(model, coefficients).flatMap((pattern) => {
    const shape = SHAPES[pattern];
    if (shape.largestGroup === undefined) return layHubs(shape);
    const members = (group ??= favoured.group(largestGroup));
    const sizes = sizesUpTo(shape.smallest, Math.min(shape.largestGroup, largestGroup));
    return sizes.map((size) => lay(shape, members, size, true));
  });
}

/** The ordinary ties with the pattern laid over them, at this count or as near as a dyad allows. */
export function overlay(
  model: Model,
  ordinary: TieList,
  { heavy, emptied }: Pattern,
  count: number,
): TieList {
  const { actorCount } = model.network;
  const room = ordinary.values.length + heavy.length;
  const [tails, heads, values] = [new Int32Array(room), new Int32Array(room), new Float64Array(room)];
  let length = 0;
  for (let kept = 0, raised = 0, cleared = 0; kept < ordinary.values.length || raised < heavy.length;) {
    const own =
      kept < ordinary.values.length ? ordinary.tails[kept] * actorCount + ordinary.heads[kept] : Infinity;
    const isHeavy = raised < heavy.length && heavy[raised] <= own;
    const dyad = isHeavy ? heavy[raised++] : own;
    tails[length] = Math.floor(dyad / actorCount);
    heads[length] = dyad - tails[length] * actorCount;
    values[length] = isHeavy
      ? Math.min(count, mostAt(model, tails[length], heads[length]))
      : ordinary.values[kept];
    if (dyad === own) kept++;
    while (cleared < emptied.length && emptied[cleared] < dyad) cleared++;
    if (values[length] > 0 && !(cleared < emptied.length && emptied[cleared] === dyad)) length++;
  }
  return { tails: tails.slice(0, length), heads: heads.slice(0, length), values: values.slice(0, length) };
}
