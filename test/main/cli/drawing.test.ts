import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { commandLine } from "../../support/cli.ts";

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;

test.each(["", " --sampler paper --kernel geometric --zero-probability 0.3 --favour-ties"])(
  "simulate draws Poisson counts at a negative coefficient%s",
  (sampler) => {
    const drawn = commandLine().json(
      `simulate small.csv --model sum+nonzero --coef=-1,0 --draws 2001 --seed 3 --monitor atleast(2)${sampler}`,
    );
    expect(drawn).toMatchObject({ names: ["sum", "nonzero", "atleast.2"], seed: 3 });
    expect(drawn.statistics).toHaveLength(2001);
    expect(Math.abs(mean(drawn.statistics.map(([sum]) => sum)) - 10 / Math.E)).toBeLessThan(0.2);
  },
);

test("-Inf holds a statistic at zero, and an offset needs no place in --coef", () => {
  const { statistics, coefficients } = commandLine().json(
    "simulate small.csv --model offset(nonzero,coef=2)+sum+atleast(2) --coef=1,-Inf --draws 50 --seed 1",
  );
  expect(coefficients).toEqual([2, 1, null]);
  expect(statistics.every(([ties, total, large]) => ties > 0 && total === ties && large === 0)).toBe(true);
});

test("the saved networks, the CSV and the JSON describe the same draws", () => {
  const { json, path } = commandLine();
  const { statistics } = json(
    "simulate small.csv --model sum --coef=fitted --draws 10 --seed 2 --out drawn --draws-out draws.csv",
  );
  expect(readdirSync(path("drawn"))).toHaveLength(10);
  expect(json("stats drawn/draw-07.net --model sum").statistics.sum).toBe(statistics[6][0]);
  const rows = statistics.map(([sum], draw) => `${draw + 1},${sum}\r\n`);
  expect(readFileSync(path("draws.csv"), "utf8")).toBe(`draw,sum\r\n${rows.join("")}`);
});

test("test gives the binomial tails of the number of ties under a Poisson model", () => {
  const chance = 1 - Math.exp(-1.5);
  const tail = (counts) =>
    counts.reduce(
      (total, ties) =>
        total +
        [1, 10, 45, 120, 210, 252, 210, 120, 45, 10, 1][ties] * chance ** ties * (1 - chance) ** (10 - ties),
      0,
    );
  const { json } = commandLine();
  const result = json("test small.csv --model sum --statistic nonzero --seed 1");
  expect(result).toMatchObject({ observed: 6, draws: 10_000, seed: 1 });
  expect(Math.abs(result.pLess - tail([0, 1, 2, 3, 4, 5, 6]))).toBeLessThan(0.015);
  expect(Math.abs(result.pGreater - tail([6, 7, 8, 9, 10]))).toBeLessThan(0.015);
  expect(result.pTwoSided).toBeCloseTo(2 * result.pLess, 10);
  expect(json("test small.csv --model sum+nonzero --statistic nonzero --seed 1").pLess).toBe(result.pLess);
});

test("gof finds the fitted statistic in the middle of its draws, and the worst dyad", () => {
  const { panels, residuals } = commandLine().json("gof small.csv --model sum --seed 1");
  const [sum] = panels.find(({ id }) => id === "model").points;
  expect(sum.observed).toBe(15);
  expect(Math.abs(sum.mean - 15)).toBeLessThan(0.7);
  expect(residuals[0]).toMatchObject({ from: "A", to: "B", observed: 4 });
});

test("dyads gives Poisson expectations, residuals and probabilities", () => {
  const { json, path } = commandLine();
  const { dyads } = json("dyads small.csv --model sum --top 1 --out dyads.csv");
  expect(dyads).toMatchObject([
    {
      from: "A",
      to: "B",
      expected: expect.closeTo(1.5, 6),
      residual: expect.closeTo(2.5 / Math.sqrt(1.5), 6),
    },
  ]);
  const lines = readFileSync(path("dyads.csv"), "utf8").trim().split("\r\n");
  expect([lines[0], lines.length]).toEqual(["from,to,observed,expected,standardDeviation,residual", 11]);
  const dyad = json("dyads small.csv --model sum --from E --to #3");
  expect(dyad).toMatchObject({ from: "C", to: "E", observed: 2 });
  expect(dyad.probabilities[2]).toBeCloseTo((Math.exp(-1.5) * 1.5 ** 2) / 2, 6);
});
