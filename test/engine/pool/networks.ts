import { expect } from "vitest";
import { DEFAULT_FIT_SETTINGS } from "../../../src-engine/estimate/fit-result.ts";
import { fit } from "../../../src-engine/estimate/fit.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { forEachDyad } from "../../../src-engine/network/network.ts";
import { poolNetworks } from "../../../src-engine/network/stack.ts";
import { Random } from "../../../src-engine/numerics/random.ts";

export function dyadsOf(frame) {
  const dyads = [];
  forEachDyad({ firstModeSize: null, ...frame }, (tail, head) => dyads.push([tail, head]));
  return dyads;
}

/** `counts` are in the order of the dyads. A null is missing. */
export function networkOf(parts, counts) {
  const dyads = dyadsOf(parts);
  return createNetwork({
    ...parts,
    ties: dyads.map((dyad, at) => [...dyad, counts[at] ?? 0]),
    missing: dyads.filter((_, at) => counts[at] === null),
  });
}

/** Poisson counts whose means are products of the actors' own levels, which differ by `spread`. */
export function drawnNetwork(parts, seed, { mean = 1.5, spread = 0 } = {}) {
  const random = new Random(seed);
  const levels = Array.from({ length: parts.actorCount }, () => spread * random.normal());
  const poisson = (rate) => {
    let count = 0;
    for (let product = random.uniform(); product > Math.exp(-rate); product *= random.uniform()) count++;
    return count;
  };
  const attributes = [
    { name: "age", kind: "numeric", values: levels.map((_, actor) => 1 + ((seed + actor * 3) % 7)) },
    { name: "group", kind: "categorical", values: levels.map((_, actor) => "abc"[(actor + seed) % 3]) },
  ];
  return networkOf(
    { attributes, ...parts },
    dyadsOf(parts).map(([tail, head]) => poisson(mean * Math.exp(levels[tail] + levels[head]))),
  );
}

export const named = (networks) => networks.map((network, at) => ({ name: `class ${at + 1}`, network }));
export const pooled = (networks) => poolNetworks(named(networks));

export const attempt = (spec, settings = {}) =>
  fit(buildModel(spec), { ...DEFAULT_FIT_SETTINGS, seed: 1, ...settings });

export async function fitted(spec, settings = {}) {
  const outcome = await attempt(spec, settings);
  expect(outcome.problem).toBeUndefined();
  return outcome;
}
