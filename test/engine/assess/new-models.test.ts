import { describe, expect, test } from "vitest";
import { binTallies } from "../../../src-engine/assess/bins.ts";
import { boundaryTail, compareFits } from "../../../src-engine/assess/compare.ts";
import { furtherTerms } from "../../../src-engine/assess/further-terms.ts";
import { kolmogorovDistance, portraitist } from "../../../src-engine/assess/likeness.ts";
import { tallyOf } from "../../../src-engine/assess/structure.ts";
import {
  buildModel,
  coefficientTable,
  createNetwork,
  goodnessOfFit,
  monteCarloTest,
} from "../../../src-engine/index.ts";
import { BOTH_ENDS, money, poissonCount, withActorEffects } from "../../support/actor-effects.ts";
import { fitted, total } from "./fitted.ts";

const unequal = withActorEffects(poissonCount, { deviation: 1 });
const LOG = { scale: "log", reference: "Geometric" };
const CHECK = { draws: 19, seed: 1, threshold: 1 };

test("no term of heterogeneity is suggested for an end of the ties that has random effects", () => {
  const suggested = (formula, network = unequal) =>
    furtherTerms(buildModel({ network, formula })).flatMap(({ group, text }) =>
      group === "actors" ? text.split("(")[0] : [],
    );
  expect(suggested("sum")).toEqual(["nodeocovar", "nodeicovar"]);
  expect(suggested("sum + sender(random=TRUE)")).toEqual(["nodeicovar"]);
  expect(suggested(`sum + ${BOTH_ENDS}`)).toEqual([]);
  expect(
    suggested("sum + sociality(random=TRUE)", withActorEffects(poissonCount, { directed: false })),
  ).toEqual([]);
});

describe("distances", () => {
  test("are those of R's ks.test, ties and all", () => {
    expect(kolmogorovDistance(tallyOf([1, 2, 2, 10]), tallyOf([2, 3, 9, 9, 11]))).toBeCloseTo(0.55, 12);
  });

  test("count out plus in, directed two-paths, and in two modes only pairs that share a partner", () => {
    const ties = [
      [0, 1, 0.5],
      [1, 2, 2],
      [0, 2, 4],
    ];
    const triangle = createNetwork({ actorCount: 3, directed: true, ties });
    expect(portraitist(triangle, 1)(triangle)).toEqual({
      counts: tallyOf([0.5, 2, 4]),
      strengths: tallyOf([4.5, 2.5, 6]),
      degrees: tallyOf([2, 2, 2]),
      sharedPartners: tallyOf([0, 0, 1]),
    });
    const twoMode = createNetwork({
      actorCount: 5,
      directed: false,
      firstModeSize: 3,
      ties: [
        [0, 3, 1],
        [1, 3, 1],
        [2, 4, 1],
      ],
    });
    expect([...portraitist(twoMode, 1)(twoMode).sharedPartners.keys()]).toEqual([1]);
  });

  test("unequal actors are alike under random effects and not without, and the panels say what was fitted", async () => {
    const network = withActorEffects(poissonCount, { actorCount: 30, directed: false, deviation: 1 });
    const [without, given] = await Promise.all(
      ["sum", "sum + sociality(random=TRUE)"].map(async (formula) => {
        const { model, fit } = await fitted(network, formula);
        return goodnessOfFit(model, fit, CHECK);
      }),
    );
    expect([without.alike, given.alike]).toEqual([false, true]);
    expect(given.distanceLimit).toBeCloseTo(1 / Math.sqrt(30), 12);
    expect(given.panels.filter((panel) => panel.byConstruction).map(({ id }) => id)).toEqual(["strength"]);
  });
});

describe("bins", () => {
  test("one simulated giant does not coarsen the bins of small counts", () => {
    const small = Array.from({ length: 2000 }, (_, at) => at % 5);
    expect(binTallies([tallyOf(small), tallyOf([...small, 1e7])]).labels).toEqual([
      "0",
      "1",
      "2",
      "3",
      "4–10000000",
    ]);
  });

  test("amounts keep their zeros apart, and ties below 1 are ties", async () => {
    const network = withActorEffects(money);
    const { model, fit } = await fitted(network, "nonzero + sum + sum(pow=2)", {
      ...LOG,
      reference: "Semicontinuous",
    });
    const { panels } = await goodnessOfFit(model, fit, { ...CHECK, threshold: -Infinity });
    const observed = (id) => panels.find((panel) => panel.id === id).points.map((point) => point.observed);
    const ties = network.ties.values.length;
    expect([observed("counts")[0], total(observed("counts"))]).toEqual([132 - ties, 132]);
    expect(Math.max(...observed("counts").slice(1))).toBeLessThan(ties / 2);
    expect(total(observed("shared-partners"))).toBe(ties);

    const fromOne = (await goodnessOfFit(model, fit, CHECK)).panels.find(
      ({ id }) => id === "shared-partners",
    );
    expect(fromOne.title).toContain("amounts of 1 or more");
    expect(total(fromOne.points.map((point) => point.observed))).toBe(
      network.ties.values.filter((amount) => amount >= 1).length,
    );
  });
});

describe("comparing", () => {
  test("the 5% points at the boundary are the published 2.706, 5.138 and 4.231", () => {
    expect([boundaryTail(2.706, 1, 1), boundaryTail(5.138, 2, 1), boundaryTail(4.231, 2, 2)]).toEqual(
      Array(3).fill(expect.closeTo(0.05, 4)),
    );
  });

  test("random terms nest only in themselves, and a conditional likelihood is left out", async () => {
    const formulas = [
      "sum",
      "sum + sender(random=TRUE)",
      "sum + nonzero + receiver(random=TRUE)",
      "sum + sender",
    ];
    const { fits, tests } = compareFits(
      await Promise.all(formulas.map((formula) => fitted(unequal, formula))),
    );
    expect(fits.map(({ parameters, criteria }) => [parameters, criteria !== null])).toEqual([
      [1, true],
      [2, true],
      [3, true],
      [12, false],
    ]);
    expect(
      tests.map((each) => [each.smaller, each.larger, each.degreesOfFreedom, each.boundaryParameters]),
    ).toEqual([
      [0, 1, 1, 1],
      [0, 2, 2, 1],
    ]);
  });

  test("the same terms on two scales compare by AIC, do not nest, and share no row but nonzero's", async () => {
    const fits = [
      await fitted(unequal, "nonzero + sum", { reference: "Geometric" }),
      await fitted(unequal, "nonzero + sum + sum(pow=2)", LOG),
    ];
    const comparison = compareFits(fits);
    expect([comparison.fits.every(({ criteria }) => criteria), comparison.tests]).toEqual([true, []]);
    const table = coefficientTable(fits, { labels: "statnet", placement: "beside" });
    expect(table.sections[0].map((row) => [row[1] !== "", row[3] !== ""])).toEqual([
      [true, true],
      [true, false],
      [false, true],
      [false, true],
    ]);
    expect(table.notes.join()).toMatch(/Warning: .*different scales/);
  });

  test("a density never meets a probability", async () => {
    const fits = [
      await fitted(unequal, "sum"),
      await fitted(unequal, "nonzero + sum", { reference: "Semicontinuous" }),
    ];
    expect(() => compareFits(fits)).toThrow(/a density of amounts and a probability of counts/);
    const rows = coefficientTable(fits)
      .sections.at(-1)
      .filter(([label]) => label.startsWith("AIC"));
    expect(rows.map(([label, ...cells]) => [label, ...cells.map((cell) => cell !== "")])).toEqual([
      ["AIC", true, false],
      ["AIC (density)", false, true],
    ]);
  });
});

describe("the Monte Carlo test under random effects", () => {
  test("refuses what it cannot adjust", async () => {
    const { model, fit } = await fitted(unequal, `sum + ${BOTH_ENDS}`);
    const run = (statistic, draws) => monteCarloTest(model, fit, { statistic, draws, seed: 1 });
    await expect(run("sender(random=TRUE)", 200)).rejects.toThrow(/has no statistic to test/);
    await expect(run("sender(nodes=2)", 200)).rejects.toThrow(/Add the term to the model/);
    await expect(run("mutual", 100)).rejects.toThrow(/at least 125 draws/);
  });

  test("has uniform p-values where the null is true", { tags: "slow", timeout: 120_000 }, async () => {
    const ps = [];
    for (let seed = 1; seed <= 60; seed++) {
      const network = withActorEffects(poissonCount, {
        actorCount: 16,
        directed: false,
        deviation: 0.4,
        seed,
      });
      const { model, fit } = await fitted(network, "sum + sociality(random=TRUE)");
      const { statistics } = await monteCarloTest(model, fit, {
        statistic: "transitiveweights",
        draws: 300,
        seed,
      });
      ps.push(statistics[0].adjusted.pGreater);
    }
    // 0.21 is the 1% point of the Kolmogorov distance for 60 values.
    expect(
      kolmogorovDistance(tallyOf(ps), tallyOf(Array.from({ length: 1000 }, (_, at) => at / 1000))),
    ).toBeLessThan(0.21);
  });
});
