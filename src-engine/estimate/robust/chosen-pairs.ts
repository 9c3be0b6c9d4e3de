import { type Network, dyadCount, forEachDyad, valueAt } from "../../network/network.ts";
import { Random } from "../../numerics/random.ts";

/** Visits every pair with a tie, tail < head, and all or a weighted sample of the others. */
export function forEachChosenPair(
  network: Network,
  fewestEmpty: number,
  visit: (tail: number, head: number, weight: number) => void,
): void {
  const { actorCount, directed, firstModeSize, ties } = network;
  const pairs = dyadCount(network) / (directed ? 2 : 1);
  const wanted = Math.max(fewestEmpty, 2 * ties.values.length);
  if (pairs <= wanted + ties.values.length)
    return forEachDyad({ ...network, directed: false }, (tail, head) => visit(tail, head, 1));

  let tied = 0;
  ties.tails.forEach((tail, tie) => {
    const head = ties.heads[tie];
    if (tail > head && valueAt(network, head, tail) !== 0) return;
    tied++;
    visit(Math.min(tail, head), Math.max(tail, head), 1);
  });
  const random = new Random(1);
  const firstHead = firstModeSize ?? 0;
  const drawn = new Set<number>();
  while (drawn.size < wanted) {
    const tail = random.below(firstModeSize ?? actorCount);
    const head = firstHead + random.below(actorCount - firstHead);
    if (tail >= head || drawn.has(tail * actorCount + head)) continue;
    if (valueAt(network, tail, head) !== 0 || valueAt(network, head, tail) !== 0) continue;
    drawn.add(tail * actorCount + head);
    visit(tail, head, (pairs - tied) / wanted);
  }
}
