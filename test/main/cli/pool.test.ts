import { readFileSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Random } from "../../../src-engine/numerics/random.ts";
import { commandLine } from "../../support/cli.ts";
import { hasShared, readReference, sharedPath } from "../../support/shared.ts";

/** Six years of seven people's letters. One leaves and one joins each year. */
function letters() {
  const random = new Random(1);
  const rows = ["year,from,to,letters,near"];
  for (let year = 0; year < 6; year++) {
    const people = [..."ABCDEFGHIJKL"].slice(year, year + 7);
    for (const from of people)
      for (const to of people)
        if (from !== to)
          rows.push([2001 + year, from, to, Math.max(0, random.below(5) - 1), random.below(2)].join());
  }
  return commandLine({ "letters.csv": rows.join("\n") });
}

const DATA = "letters.csv --split-by year --own-actors --value letters --directed --seed 3";
const numbersOf = ({ terms }) =>
  terms.map(({ name, estimate, standardError }) => [name, estimate, standardError]);

test.skipIf(!hasShared)("the pooled rounds of goals give their Poisson regression", () => {
  const known = readReference("more-fits").manyNetworks.find(({ id }) => id === "goals-pooled");
  const fit = commandLine().json([
    "fit",
    sharedPath(`data/${known.file}`),
    "--model",
    known.model,
    ...known.options,
  ]);
  expect(fit.terms.map(({ estimate }) => estimate)).toEqual(
    known.estimates.map((value) => expect.closeTo(value, 6)),
  );
  expect(fit.terms.map(({ standardError }) => standardError)).toEqual(
    known.standardErrors.map((value) => expect.closeTo(value, 6)),
  );
  expect(fit.logLikelihood).toBeCloseTo(known.logLikelihood, 3);
});

describe("from a file to a project", { tags: "slow" }, () => {
  test("a sampled pool is stored, checked, tabulated, and repeated to the digit on other threads", () => {
    const { json, run } = letters();
    const model = ["--model", "sum + edgecov(near) + N(~transitiveweights, ~I(time - 2001))"];
    const fit = json(
      "fit",
      DATA,
      model,
      "--pool --errors robust --precision 0.1 --no-loglik --threads 2 --project p.tallynet",
    );
    expect(fit.pooling).toMatchObject({ kind: "pool", robustAcross: "networks", test: { df: 6 * 3 - 4 } });
    const stored = "p.tallynet --fit Fit --seed 1 --threads 1";
    const [counts] = json("gof", stored, "--draws 20").panels.filter(({ id }) => id === "counts");
    expect(counts.points.reduce((total, { observed }) => total + observed, 0)).toBe(6 * 42);
    expect(run("table p.tallynet").stdout.replace(/\s+/g, " ")).toMatch(/network-robust.*6 networks, pooled/);
    expect(run("table p.tallynet --show pooled-networks").stdout).toMatch(/year 2006\s+7\s+42/);

    const { command } = json("replicate", stored, "--out .");
    const words = command.match(/"[^"]*"|'[^']*'|\S+/g).map((word) => word.replace(/^["']|["']$/g, ""));
    expect(numbersOf(json(words.slice(1), "--threads 1"))).toEqual(numbersOf(fit));
  });

  test("waves are fitted, tested, repeated, and drawn one wave on", () => {
    const { json, path, failure } = letters();
    const model = ["--model", 'sum + persistence + delayedclosure + edgecov(near) + nodecov("joined")'];
    const fit = json("fit", DATA, model, "--waves --project p.tallynet");
    expect(fit.dyads).toBe(5 * 42);
    const stored = "p.tallynet --fit Fit --seed 1 --threads 1";
    expect(json("test", stored, "--draws 100 --statistic delayedmutual").statistics).toHaveLength(1);

    const next = json("simulate", stored, "--draws 2 --out next --project p.tallynet");
    expect(next.notes.join()).toMatch(/wave after "year 2006"/);
    expect(readdirSync(path("next"))).toEqual(["draw-1.net", "draw-2.net"]);

    const { command } = json("replicate", stored, "--out .");
    const words = command.match(/"[^"]*"|'[^']*'|\S+/g).map((word) => word.replace(/^["']|["']$/g, ""));
    expect(numbersOf(json(words.slice(1)))).toEqual(numbersOf(fit));
    const methods = readdirSync(path(".")).find((name) => name.includes("methods"));
    expect(readFileSync(path(methods), "utf8")).toContain("the last 5 of 6 directed waves, with 7 actors");
    expect(failure("fit", DATA, model, "--pool").message).toMatch(/Add --waves/);
  });
});
