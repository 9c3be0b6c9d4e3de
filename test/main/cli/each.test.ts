// @module-tag slow
import { mkdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { commandLine } from "../../support/cli.ts";
import { SEASONS } from "../../support/seasons.ts";
import { hasShared, readReference, sharedPath } from "../../support/shared.ts";

const FIT = "fit games.csv --split-by year --own-actors --value goals --directed --each";
const estimatesOf = ({ terms }) => terms.map(({ estimate }) => estimate);
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

test.skipIf(!hasShared)("each round of goals has the estimates of its Poisson regression", () => {
  const known = readReference("more-fits").manyNetworks.find(({ id }) => id === "goals-each");
  const { fits, meta } = commandLine().json([
    "fit",
    sharedPath(`data/${known.file}`),
    "--model",
    known.model,
    ...known.options,
  ]);
  expect(
    fits.map((fit) => [
      fit.actors,
      estimatesOf(fit),
      fit.terms.map(({ standardError }) => standardError),
      fit.logLikelihood,
    ]),
  ).toEqual(
    known.fits.map((fit) => [
      20,
      near(fit.estimates, 5),
      near(fit.standardErrors, 5),
      expect.closeTo(fit.logLikelihood, 3),
    ]),
  );
  // By metafor, from the known estimates.
  expect(meta[1].estimate).toBeCloseTo(0.261403, 5);
});

test("the stored fits keep their own covariates, and can be tabulated and checked together", () => {
  const { run, json } = commandLine({ "games.csv": SEASONS });
  json(FIT, "--networks 2019,2020 --model sum+edgecov(home) --project p.tallynet --name Home");
  // In 2020 the two home sides scored 3, and the ten other pairs 3. With the homes of 2019 it would differ.
  const again = json("fit p.tallynet --network 2020 --model sum+edgecov(home)");
  expect(estimatesOf(again)).toEqual(near([Math.log(0.3), Math.log(5)]));
  expect(run("table p.tallynet --show each --format csv").stdout).toMatch(/year 2020.*-1\.204.*1\.609/);
  const { results } = json("gof p.tallynet --fit Home --each --draws 50 --seed 1");
  expect(results.map(({ network, error }) => [network, error])).toEqual([
    ["year 2019", undefined],
    ["year 2020", undefined],
  ]);
  expect(run("report p.tallynet").stdout).toContain("A forest plot of 2 estimates");
});

test("a network of a folder that lacks an attribute does not stop the others, but a misspelt term does", () => {
  const { path, json, failure } = commandLine();
  mkdirSync(path("classes"));
  const ties = "from,to,count\nA,B,4\nB,C,1\nC,A,1\n";
  for (const name of ["c2", "c10"]) writeFileSync(path(`classes/${name}.csv`), ties);
  writeFileSync(path("classes/c10-nodes.csv"), "id,sex\nA,f\nB,f\nC,m\n");
  const { fits, warnings } = json("fit classes --each --undirected --model sum+nodematch('sex')");
  expect(fits[0]).toMatchObject({ network: "c2", error: { code: "formula" } });
  expect(estimatesOf(fits[1])).toEqual(near([0, Math.log(4)]));
  expect(warnings.join()).toContain('"c2"');
  expect(failure("fit classes --each --model summ")).toMatchObject({ status: 2, code: "formula" });
});

test("levels that are measured from different baselines have no common mean", () => {
  const { path, json, run } = commandLine();
  mkdirSync(path("classes"));
  for (const [name, lowest] of [
    ["a", 7],
    ["b", 7],
    ["c", 8],
  ]) {
    writeFileSync(path(`classes/${name}.csv`), `from,to,count\nA,B,1\nB,C,${lowest === 7 ? 2 : 8}\n`);
    writeFileSync(path(`classes/${name}-nodes.csv`), `id,grade\nA,${lowest}\nB,9\nC,${lowest}\n`);
  }
  const { meta, warnings } = json(
    "fit classes --each --directed --model sum+nodeofactor('grade') --project p.tallynet",
  );
  // B's mean count is 1, and that of the others a quarter.
  expect(meta[1]).toMatchObject({
    label: "Sending: grade = 9, against 7",
    networks: 2,
    estimate: expect.closeTo(Math.log(4), 6),
  });
  expect(warnings.join()).toContain("against 8");
  expect(run("table p.tallynet --show each --format csv").stdout).toMatch(/against 7.*against 8/);
});

test("the seed is told only where random numbers were drawn", () => {
  const { run } = commandLine({ "games.csv": SEASONS });
  const notesOf = (command, flags) =>
    run(FIT.replace("fit", command), `--networks 2019,2020 --model sum ${flags}`.trim()).stderr;
  expect(notesOf("effects", "")).not.toContain("The seed is");
  expect(notesOf("diagnose", "")).not.toContain("The seed is");
  expect(notesOf("diagnose", "--method mcmle")).toContain("The seed is");
  expect(notesOf("gof", "--draws 20")).toContain("The seed is");
});
