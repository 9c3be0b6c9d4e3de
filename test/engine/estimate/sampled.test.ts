import { describe, expect, test } from "vitest";
import { fit } from "../../../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS } from "../../../src-engine/estimate/fit-result.ts";
import { liesBetweenModes } from "../../../src-engine/estimate/sampled/bimodality.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { Factorisation } from "../../../src-engine/numerics/factorise.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { Symmetric } from "../../../src-engine/numerics/symmetric.ts";
import { loadShared } from "../../support/load.ts";
import { hasShared } from "../../support/shared.ts";
import { distribution, enumerate } from "../sample/enumeration.ts";

const settings = (others = {}) => ({ ...DEFAULT_FIT_SETTINGS, seed: 3, ...others });

/** The maximum of the likelihood of the observed dyads, by Newton's method over every network. */
function fitByEnumeration(model, largest, start) {
  const [all, given] = [false, true].map((onlyMissing) => enumerate(model, largest, onlyMissing));
  const free = start.flatMap((value, column) =>
    value === -Infinity || model.columns[column].offset !== null ? [] : [column],
  );
  const coefficients = [...start];
  for (let step = 0; ; step++) {
    const [whole, part] = [all, given].map((networks) => distribution(networks, coefficients));
    const curvature = (covariance) =>
      new Factorisation(
        Symmetric.of(free.length, (row, column) => covariance(free[row], free[column])),
        1e-12,
      );
    const information = curvature(
      (row, column) => whole.covariance[row][column] - part.covariance[row][column],
    );
    const move = information.solve(free.map((column) => part.mean[column] - whole.mean[column]));
    if (step === 6) {
      expect(Math.max(...move.map(Math.abs))).toBeLessThan(1e-6);
      const errors = information.inverse().diag().map(Math.sqrt);
      return { free, coefficients, errors, logLikelihood: part.logNormaliser - whole.logNormaliser };
    }
    free.forEach((column, at) => (coefficients[column] += move[at]));
  }
}

const four = (ties, parts) => createNetwork({ actorCount: 4, directed: false, ties, ...parts });
const KITE = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 2, 1],
  [2, 3, 2],
];

describe("a sampled fit agrees with enumeration", () => {
  test.each([
    [
      "heterogeneity",
      four([
        [0, 1, 2],
        [0, 2, 1],
        [0, 3, 2],
        [1, 2, 1],
      ]),
      'sum + nodecovar(TRUE, "sqrt")',
      "Binomial(3)",
      "mcmle",
    ],
    ["transitivity", four(KITE), "sum + transitiveweights", "Binomial(3)", "mcmle"],
    ["stochastic approximation", four(KITE), "sum + transitiveweights", "Binomial(3)", "sa"],
    [
      "unbounded counts",
      createNetwork({
        actorCount: 3,
        directed: false,
        ties: [
          [0, 1, 3],
          [0, 2, 1],
          [1, 2, 2],
        ],
      }),
      "sum + transitiveweights",
      "Poisson",
      "mcmle",
    ],
    [
      "a missing dyad",
      four(KITE, { missing: [[1, 3]] }),
      "sum + transitiveweights",
      "DiscUnif(0,3)",
      "mcmle",
    ],
    [
      "two-mode closure",
      createNetwork({
        actorCount: 5,
        directed: false,
        firstModeSize: 2,
        ties: [
          [0, 2, 2],
          [0, 3, 1],
          [1, 2, 1],
          [1, 3, 2],
          [0, 4, 1],
        ],
      }),
      "sum + fourcycleweights",
      "Binomial(3)",
      "mcmle",
    ],
    ["an offset", four(KITE), "sum + offset(transitiveweights, coef=0.4)", "Binomial(3)", "mcmle"],
    [
      "no triangle at all",
      four([
        [0, 1, 2],
        [1, 2, 1],
        [2, 3, 2],
      ]),
      "sum + transitiveweights",
      "Binomial(3)",
      "mcmle",
    ],
  ])("with %s", async (_, network, formula, reference, method) => {
    const model = buildModel({ network, formula, reference });
    const outcome = await fit(model, settings({ method }));
    expect(outcome.problem).toBeUndefined();
    const exact = fitByEnumeration(
      model,
      16,
      outcome.coefficients.map(({ estimate }) => estimate),
    );
    exact.free.forEach((column, at) => {
      const { estimate, standardError, monteCarloError } = outcome.coefficients[column];
      expect(Math.abs(estimate - exact.coefficients[column])).toBeLessThan(4 * monteCarloError);
      expect(Math.abs(standardError / exact.errors[at] - 1)).toBeLessThan(0.15);
    });
    const { value, error } = outcome.likelihood;
    expect(Math.abs(value - exact.logLikelihood)).toBeLessThan(4 * error + 0.01);
  });
});

test("a network whose every tie is fully closed has no estimate of transitivity", async () => {
  const ties = [
    [0, 1, 2],
    [0, 2, 2],
    [1, 2, 2],
  ];
  const outcome = await fit(
    buildModel({ network: four(ties), formula: "sum + transitiveweights" }),
    settings(),
  );
  expect(outcome.problem.code).toBe("boundary");
  expect(outcome.problem.message).toContain("transitiveweights");
});

test("a fit stops at an aborted signal", async () => {
  const stop = new AbortController();
  const model = buildModel({ network: four(KITE), formula: "sum + transitiveweights" });
  setTimeout(() => stop.abort(), 20);
  await expect(fit(model, settings({ precision: 0.001 }), { signal: stop.signal })).rejects.toThrow(/abort/i);
});

test("data between two modes are told from data in one mode, in a tail, or on a lattice", () => {
  const random = new Random(1);
  const sample = (draw) => Float64Array.from({ length: 2000 }, draw);
  const twoModes = sample(() => random.normal() + (random.uniform() < 0.3 ? 10 : 0));
  expect(liesBetweenModes(twoModes, 5)).toBe(true);
  expect(liesBetweenModes(twoModes, 0)).toBe(false);
  expect(
    liesBetweenModes(
      sample(() => random.normal()),
      2,
    ),
  ).toBe(false);
  expect(
    liesBetweenModes(
      sample(() => 3 * random.below(3)),
      4,
    ),
  ).toBe(false);
});

describe.skipIf(!hasShared)("on real data", { tags: "slow" }, () => {
  test("a degenerate model is refused, and its draws show chains that stay apart", async () => {
    const network = await loadShared("files/pajek/BKfrat.paj");
    const formula = 'nonzero + sum + sum(pow=1/2) + nodecovar(transform="sqrt")';
    const { problem, draws } = await fit(buildModel({ network, formula }), settings());
    expect(problem.code).toBe("degenerate");
    expect(problem.remedies[0].formula).toContain("center=TRUE");
    expect(draws.starts).toEqual(["observed", "observed", "empty", "dense"]);
    const lasts = draws.chains.map((rows) => rows.at(-1));
    expect(Math.max(...lasts) / Math.min(...lasts)).toBeGreaterThan(2);
  });

  test("the pseudo-likelihood's bootstrap errors are near those of maximum likelihood, not the naive ones", async () => {
    const network = await loadShared("networks/rhesus.net");
    const model = buildModel({ network, formula: "nonzero + sum + sum(pow=1/2) + mutual" });
    const [exact, pseudo] = [await fit(model, settings()), await fit(model, settings({ method: "mple" }))];
    // Each pair enters the pseudo-likelihood twice, so the naive error of reciprocity is about 0.7 of this.
    const ratio = pseudo.coefficients[3].standardError / exact.coefficients[3].standardError;
    expect(ratio).toBeGreaterThan(0.85);
    expect(ratio).toBeLessThan(1.4);
    expect(pseudo.likelihood.value).toBeLessThan(exact.likelihood.value);
  });
});
