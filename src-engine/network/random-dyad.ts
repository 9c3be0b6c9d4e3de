import { type NetworkFrame, dyadCount } from "./network.ts";
import { partLayout } from "./parts.ts";
import type { Random } from "../numerics/random.ts";

/** A pair of the pool's actors would seldom be a dyad, so the network is picked first, by its dyads. */
function randomDyadOfPool(frame: NetworkFrame, random: Random): number {
  const { directed, parts, actorCount } = frame;
  const frames = parts!.map((part) => ({ ...part, directed }));
  let rest = random.uniform() * dyadCount(frame);
  const part = Math.max(
    0,
    frames.findIndex((own) => (rest -= dyadCount(own)) < 0),
  );
  const [key, actors] = [randomDyad(frames[part], random), partLayout(frame).actors[part]];
  return actors[Math.floor(key / actors.length)] * actorCount + actors[key % actors.length];
}

/** Any dyad, all alike, as `tail · actors + head`. */
export function randomDyad(frame: NetworkFrame, random: Random): number {
  if (frame.parts) return randomDyadOfPool(frame, random);
  const { actorCount, directed, firstModeSize } = frame;
  const first = random.below(firstModeSize ?? actorCount);
  const second =
    firstModeSize === null
      ? (first + 1 + random.below(actorCount - 1)) % actorCount
      : firstModeSize + random.below(actorCount - firstModeSize);
  return directed || first < second ? first * actorCount + second : second * actorCount + first;
}
