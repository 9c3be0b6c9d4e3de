import type { NetworkFrame } from "./network.ts";
import type { Random } from "../numerics/random.ts";

/** Any dyad, all alike, as `tail · actors + head`. */
export function randomDyad({ actorCount, directed, firstModeSize }: NetworkFrame, random: Random): number {
  const first = random.below(firstModeSize ?? actorCount);
  const second =
    firstModeSize === null
      ? (first + 1 + random.below(actorCount - 1)) % actorCount
      : firstModeSize + random.below(actorCount - firstModeSize);
  return directed || first < second ? first * actorCount + second : second * actorCount + first;
}
