import { type Model, modelStatistics } from "../../src-engine/model/model.ts";
import { toTieList } from "../../src-engine/network/create.ts";
import { forEachDyad, isMissing, valueAt } from "../../src-engine/network/network.ts";

export function logSumExp(values) {
  const top = values.reduce((a, b) => Math.max(a, b));
  return top + Math.log(values.reduce((total, value) => total + Math.exp(value - top), 0));
}

export function dyadsOf(network) {
  const dyads = [];
  forEachDyad(network, (tail, head) => dyads.push([tail, head]));
  return dyads;
}

/** Every network that differs from the model's only in the given dyads, by the terms' definitions alone. */
export function variations(model: Model, varied, largest = model.reference.maximum) {
  const { network, reference } = model;
  const isVaried = (tail, head) => varied.some((dyad) => dyad[0] === tail && dyad[1] === head);
  const kept = dyadsOf(network)
    .filter(([tail, head]) => !isVaried(tail, head))
    .map(([tail, head]) => [tail, head, valueAt(network, tail, head)]);
  const span = largest - reference.minimum + 1;
  return Array.from({ length: span ** varied.length }, (_, code) => {
    const own = varied.map((dyad, at) => [
      ...dyad,
      reference.minimum + (Math.floor(code / span ** at) % span),
    ]);
    const ties = [...kept, ...own];
    const free = ties.filter(([tail, head]) => !model.fixed?.has(tail, head));
    return {
      statistics: modelStatistics(model, { ...network, ties: toTieList(network, ties) }),
      logReference: free.reduce((total, tie) => total + reference.logWeight(tie[2]), 0),
    };
  });
}

export const logWeightOf = ({ statistics, logReference }, coefficients) =>
  statistics.reduce((total, value, at) => total + (value === 0 ? 0 : value * coefficients[at]), logReference);

const logTotal = (networks, coefficients) => logSumExp(networks.map((one) => logWeightOf(one, coefficients)));

/** The log-likelihood of the observed part, as a function of the coefficients. */
export function enumeratedLikelihood(model: Model, largest?: number) {
  const free = dyadsOf(model.network).filter(([tail, head]) => !model.fixed?.has(tail, head));
  const missing = free.filter(([tail, head]) => isMissing(model.network, tail, head));
  const [all, completions] = [free, missing].map((dyads) => variations(model, dyads, largest));
  return (coefficients) => logTotal(completions, coefficients) - logTotal(all, coefficients);
}

export function enumeratedPseudoLikelihood(model: Model, largest?: number) {
  const { network, fixed, reference } = model;
  const parts = dyadsOf(network)
    .filter(([tail, head]) => !fixed?.has(tail, head) && !isMissing(network, tail, head))
    .map((dyad) => ({ own: valueAt(network, ...dyad), networks: variations(model, [dyad], largest) }));
  return (coefficients) =>
    parts.reduce(
      (total, { own, networks }) =>
        total +
        logWeightOf(networks[own - reference.minimum], coefficients) -
        logTotal(networks, coefficients),
      0,
    );
}

/** First and second derivatives by central differences. */
export function derivatives(value, point, step = 1e-4) {
  const moved = (...moves) => {
    const at = [...point];
    for (const [index, sign] of moves) at[index] += sign * step;
    return value(at);
  };
  const across = (row, column, sign) => moved([row, sign], [column, 1]) - moved([row, sign], [column, -1]);
  return {
    gradient: point.map((_, index) => (moved([index, 1]) - moved([index, -1])) / (2 * step)),
    hessian: point.map((_, row) =>
      point.map((_, column) => (across(row, column, 1) - across(row, column, -1)) / (4 * step * step)),
    ),
  };
}
