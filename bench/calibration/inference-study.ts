import { monteCarloTest } from "../../src-engine/assess/monte-carlo-test.ts";
import { simulate } from "../../src-engine/assess/simulate.ts";
import { fit } from "../../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS, type Fit } from "../../src-engine/estimate/fit-result.ts";
import { buildModel } from "../../src-engine/model/binding/build-model.ts";
import type { NetworkKind } from "../../src-engine/model/descriptor.ts";
import { createNetwork } from "../../src-engine/network/create.ts";
import { type Network, type NetworkFrame } from "../../src-engine/network/network.ts";
import { Random } from "../../src-engine/numerics/random.ts";
import { poissonCount, unequalTies } from "../../test/support/unequal-actors.ts";

const LEVEL = 0.05;
const NORMAL_QUANTILE = 1.959964;
/** `draws + 1` is a multiple of 40, so that either tail can be exactly 2.5%. */
const TEST_DRAWS = 999;
/** It adds half a percent to a standard error, at a tenth of the default's cost. */
const PRECISION = 0.1;

const FRAMES: Readonly<Record<NetworkKind, NetworkFrame>> = {
  undirected: { actorCount: 45, directed: false, firstModeSize: null },
  directed: { actorCount: 30, directed: true, firstModeSize: null },
  "two-mode": { actorCount: 60, directed: false, firstModeSize: 40 },
};

/** Of the networks that have a fit, the share for which each finding holds. */
type Rates<Finding extends string> = Record<Finding | "answered", number>;

async function ratesOver<Finding extends string>(
  networks: readonly Network[],
  formula: string,
  find: (outcome: Fit, network: Network) => Promise<Record<Finding, boolean>> | Record<Finding, boolean>,
): Promise<Rates<Finding>> {
  const findings: Record<Finding, boolean>[] = [];
  for (const [seed, network] of networks.entries()) {
    const outcome = await fitOf(network, formula, seed);
    if (outcome) findings.push(await find(outcome, network));
  }
  if (findings.length === 0) throw new Error(`No network has a fit of ${formula}.`);
  const shares = (Object.keys(findings[0]) as Finding[]).map((name) => [
    name,
    findings.filter((each) => each[name]).length / findings.length,
  ]);
  return { ...Object.fromEntries(shares), answered: findings.length };
}

async function fitOf(network: Network, formula: string, seed: number): Promise<Fit | null> {
  const settings = { ...DEFAULT_FIT_SETTINGS, precision: PRECISION, logLikelihood: false, seed };
  const outcome = await fit(buildModel({ network, formula }), settings);
  return outcome.converged ? outcome : null;
}

/** Poisson counts whose log mean has a normal effect for each actor. The attribute `x` has none. */
function withIdleAttribute(frame: NetworkFrame, spread: number, seed: number): Network {
  const random = new Random(seed);
  const ties = unequalTies(frame, spread, random, (effect) => poissonCount(effect - 0.5, random));
  const values = Array.from({ length: frame.actorCount }, () => (random.uniform() < 0.5 ? "a" : "b"));
  return createNetwork({ ...frame, ties, attributes: [{ name: "x", kind: "categorical", values }] });
}

async function drawnFrom(
  frame: NetworkFrame,
  formula: string,
  coefficients: number[],
  draws: number,
): Promise<Network[]> {
  const network = withIdleAttribute(frame, 0, 0);
  const settings = { coefficients, draws, keepNetworks: draws, seed: 0 };
  const { networks } = await simulate(buildModel({ network, formula }), settings);
  return networks.map((ties) => ({ ...network, ties }));
}

const manyUnequal = (frame: NetworkFrame, spread: number, count: number): Network[] =>
  Array.from({ length: count }, (_, seed) => withIdleAttribute(frame, spread, seed + 1));

const isWarned = ({ warnings = [] }: Fit): boolean => warnings.some((text) => text.includes("actors differ"));

const SMALL: NetworkFrame = { actorCount: 25, directed: false, firstModeSize: null };
const TRANSITIVE = "sum + nonzero + transitiveweights";

export async function measureTest(
  transitivity: number,
  count: number,
): Promise<Rates<"adjusted" | "wald" | "paper">> {
  const networks = await drawnFrom(SMALL, TRANSITIVE, [0.3, -2, transitivity], count);
  return ratesOver(networks, TRANSITIVE, async (outcome, network) => {
    const settings = { statistic: "transitiveweights", draws: TEST_DRAWS, seed: outcome.settings.seed };
    const test = await monteCarloTest(buildModel({ network, formula: TRANSITIVE }), outcome, settings);
    const [{ adjusted, pTwoSided }] = test.statistics;
    const wald = outcome.coefficients[2].p ?? 1;
    return { adjusted: adjusted!.pTwoSided <= LEVEL, wald: wald <= LEVEL, paper: pTwoSided <= LEVEL };
  });
}

/** Statistics that are curved in the actors' totals, under null models with an effect for each actor. */
export const LARGE_NULLS = [
  {
    frame: { actorCount: 20, directed: true, firstModeSize: null },
    formula: "sum + sender + receiver",
    spreadTerm: "nodeocovar",
  },
  { frame: SMALL, formula: "sum + sociality", spreadTerm: "nodecovar" },
] as const;
/** Few for so many coefficients, so that the regression's own error is tried too. */
const LARGE_NULL_DRAWS = 399;

export function measureLargeNull(
  { frame, formula, spreadTerm }: (typeof LARGE_NULLS)[number],
  count: number,
): Promise<Rates<"spread" | "shape">> {
  const statistic = `${spreadTerm}(center=TRUE, transform="sqrt") + CMP`;
  return ratesOver(manyUnequal(frame, 0.4, count), formula, async (outcome, network) => {
    const settings = { statistic, draws: LARGE_NULL_DRAWS, seed: outcome.settings.seed };
    const test = await monteCarloTest(buildModel({ network, formula }), outcome, settings);
    const [spread, shape] = test.statistics.map(({ adjusted }) => adjusted!.pTwoSided <= LEVEL);
    return { spread, shape };
  });
}

export function measureErrors(
  kind: NetworkKind,
  spread: number,
  count: number,
): Promise<Rates<"model" | "robust" | "warned">> {
  const rest = {
    undirected: 'nodefactor("x") + nodematch("x")',
    directed: 'nodefactor("x") + mutual',
    "two-mode": 'b1factor("x")',
  };
  return ratesOver(
    manyUnequal(FRAMES[kind], spread, count),
    `sum + nonzero + sum(pow=1/2) + ${rest[kind]}`,
    (outcome) => {
      const { estimate, modelStandardError, robustStandardError } = outcome.coefficients[3];
      const rejects = (error: number): boolean => Math.abs(estimate) > NORMAL_QUANTILE * error;
      return {
        model: rejects(modelStandardError!),
        robust: rejects(robustStandardError!),
        warned: isWarned(outcome),
      };
    },
  );
}

export async function measureWarnings(
  count: number,
): Promise<(Rates<"warned"> & { truth: string; isCorrect: boolean })[]> {
  const base = 'sum + nonzero + nodefactor("x")';
  const transitive = `${base} + transitiveweights`;
  const covarying = `${base} + nodecovar(center=TRUE, transform="sqrt")`;
  const cases: [truth: string, isCorrect: boolean, formula: string, networks: Network[]][] = [
    [
      "The fitted model, with transitivity",
      true,
      transitive,
      await drawnFrom(SMALL, transitive, [0.3, -2, 0, 0.3], count),
    ],
    [
      "The fitted model, with nodecovar",
      true,
      covarying,
      await drawnFrom(SMALL, covarying, [0.5, -0.5, 0, 0.7], count),
    ],
    ["Actors' SD 0.6, fitted with transitivity", false, transitive, manyUnequal(SMALL, 0.6, count)],
  ];
  const rows = [];
  for (const [truth, isCorrect, formula, networks] of cases)
    rows.push({
      truth,
      isCorrect,
      ...(await ratesOver(networks, formula, (outcome) => ({ warned: isWarned(outcome) }))),
    });
  return rows;
}
