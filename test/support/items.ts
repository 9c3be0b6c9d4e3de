import { createNetwork } from "../../src-engine/network/create.ts";

export const smallNetwork = () =>
  createNetwork({
    actorCount: 5,
    directed: true,
    labels: ["Ada", "Bo", "__proto__", "=1+1", "Žiga"],
    attributes: [{ name: "team", kind: "categorical", values: ["a", "a", "b", "b", "b"] }],
    ties: [
      [0, 1, 3],
      [1, 0, 2],
      [1, 2, 1],
      [2, 3, 4],
      [3, 2, 1],
      [3, 4, 2],
      [4, 0, 1],
      [0, 2, 6],
    ],
  });

export const networkItem = (name = "Advice", network = smallNetwork()) => ({
  kind: "network",
  name,
  content: { network, notes: [], history: [] },
});

/** A well-formed fit whose draws all equal `mark`, so that a reader can tell which one it has. */
export function fitItem(parentId, name, { mark = 1, drawCount = 50, network = smallNetwork() } = {}) {
  const unestimated = { standardError: null, monteCarloError: null, z: null, p: null };
  const content = {
    formula: "sum",
    reference: "Poisson",
    settings: { method: "mcmle", precision: 0.03, logLikelihood: false, seed: mark },
    method: "mcmle",
    actors: network.actorCount,
    dyads: 20,
    draws: {
      names: ["sum"],
      observed: [20],
      chains: [new Float64Array(drawCount).fill(mark)],
      starts: ["observed"],
      burnIn: 10,
      thinning: 1,
    },
    path: [[NaN]],
    notes: [],
    converged: true,
    coefficients: [
      {
        name: "sum",
        label: "Sum",
        termIndex: 0,
        status: "at-minimum",
        estimate: -Infinity,
        observed: 20,
        ...unestimated,
      },
    ],
    covariance: [[0]],
    likelihood: null,
  };
  return { kind: "fit", name, parentId, content, model: { network, formula: "sum" } };
}
