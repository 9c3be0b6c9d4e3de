import { createNetwork } from "../../../src-engine/network/create.ts";
import { forEachDyad } from "../../../src-engine/network/network.ts";

export const FRAMES = {
  directed: { actorCount: 9, directed: true, firstModeSize: null },
  undirected: { actorCount: 9, directed: false, firstModeSize: null },
  "two-mode": { actorCount: 9, directed: false, firstModeSize: 4 },
};

const attributes = [
  { name: "age", kind: "numeric", values: [3, 10, 3, 1.5, 7, 2, 10, 4, 10] },
  { name: "group", kind: "categorical", values: ["b", "a", "c", "b", "b", "c", "a", "a", "b"] },
  { name: "sex", kind: "categorical", values: ["m", "f", "f", "m", "f", "m", "m", "f", "f"] },
  { name: "town", kind: "categorical", values: ["b", "B", "a", "Z", "é", "A b", "Ab", "f", "a"] },
];

export function dyadsOf(frame) {
  const dyads = [];
  forEachDyad(frame, (tail, head) => dyads.push([tail, head]));
  return dyads;
}

/** A network with the attributes that the descriptors' examples name. */
export function networkWith(frame, valueOf) {
  const ties = dyadsOf(frame).map(([tail, head], dyad) => [tail, head, valueOf(tail, head, dyad)]);
  return createNetwork({ ...frame, attributes, labels: [..."ABCDEFGHI"], ties });
}

export function sampleSpec(kind, formula = "sum") {
  const frame = FRAMES[kind];
  return {
    formula,
    network: networkWith(frame, (tail, head) =>
      Math.max(0, ((tail * tail + 5 * head + tail * head) % 11) - 4),
    ),
    covariateNetworks: { past: networkWith(frame, (tail, head) => ((3 * tail + head) % 4) / 2) },
  };
}

/** The refusal that a call ends in. */
export function problemOf(call) {
  try {
    call();
  } catch (error) {
    if (error.problem) return error.problem;
    throw error;
  }
  throw new Error("It was not refused.");
}
