import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { exportNetwork } from "../../../src-engine/formats/export.ts";
import { TERMS } from "../../../src-engine/model/terms/registry.ts";
import { BIN, commandLine } from "../../support/cli.ts";
import { randomNetwork } from "../../support/replication-cases.ts";

const TWO_NETWORKS = `*Network first wave
*Vertices 3
*Edges
1 2 5
*Network second wave
*Vertices 3
*Arcs
1 2 1
3 1 2
`;
const sampled = { "network.net": exportNetwork(randomNetwork("undirected", 2), "pajek").text };
const DEPENDENT = "network.net --model sum+transitiveweights";

describe("info and stats", () => {
  test("info has the contract's fields", () => {
    expect(commandLine().json("info small.csv --attributes actors.csv").networks).toEqual([
      {
        name: null,
        n: 5,
        directed: false,
        bipartite: null,
        nonzero: 6,
        sum: 15,
        max: 4,
        missing: 0,
        firstLabel: "A",
        lastLabel: "E",
        attributes: ["team", "age"],
      },
    ]);
  });

  test("info lists every network; others take the first, with a note, or the one that is named", () => {
    const { json, run } = commandLine({ "two.paj": TWO_NETWORKS });
    expect(json("info two.paj").networks.map(({ sum }) => sum)).toEqual([5, 3]);
    const { stdout, stderr } = run("stats two.paj --model sum --json");
    expect(JSON.parse(stdout)).toEqual({ statistics: { sum: 5 } });
    expect(stderr).toContain("second wave");
    expect(json("stats two.paj --model sum --network sec").statistics.sum).toBe(3);
  });

  test("edgecov takes another network of the file, a file, or a name given to one", () => {
    const { json } = commandLine({ "two.paj": TWO_NETWORKS });
    const value = (line) => Object.values(json(line).statistics);
    expect(value("stats two.paj --network 2 --model edgecov(first)")).toEqual([5]);
    const squares = 16 + 4 + 1 + 9 + 4 + 9;
    expect(value("stats small.csv --model edgecov('small.csv')+edgecov(x) --covariate x=small.csv")).toEqual([
      squares,
      squares,
    ]);
  });

  test("a label cannot send control codes to the terminal", () => {
    const { stdout } = commandLine({ "odd.net": '*Vertices 2\n1 "\x1b[2Jx"\n2 "y"\n*Edges\n1 2 1\n' }).run(
      "info odd.net",
    );
    expect(stdout).toContain("\\x1b[2Jx");
    expect(stdout).not.toContain("\x1b");
  });

  test("terms lists every term", () => {
    const { stdout } = commandLine().run("terms");
    for (const { name } of TERMS) expect(stdout).toContain(`  ${name} `);
  });
});

describe("fit", () => {
  test("sum alone gives the log of the mean count, and the Poisson likelihood with its factorials", () => {
    const fit = commandLine().json("fit small.csv --model sum --reference POISSON --seed 4");
    const logLikelihood = 15 * Math.log(1.5) - 15 - Math.log(24 * 2 * 1 * 6 * 2 * 6);
    expect(fit).toMatchObject({
      method: "exact",
      converged: true,
      seed: 4,
      terms: [
        {
          name: "sum",
          estimate: expect.closeTo(Math.log(1.5), 7),
          standardError: expect.closeTo(15 ** -0.5, 7),
          monteCarloError: 0,
          z: expect.closeTo(1.5704, 3),
          p: expect.closeTo(0.1163, 3),
        },
      ],
      logLikelihood: expect.closeTo(logLikelihood, 7),
      logLikelihoodError: 0,
      aic: expect.closeTo(2 - 2 * logLikelihood, 7),
      bic: expect.closeTo(Math.log(10) - 2 * logLikelihood, 7),
      notes: expect.any(Array),
    });
  });

  test("offsets and fixed dyads reach the model", () => {
    const { json } = commandLine();
    const within = json("fit small.csv --attributes actors.csv --model sum --fix between:team --no-loglik");
    expect(within.terms[0].estimate).toBeCloseTo(Math.log(12 / 4), 7);
    expect(within).toMatchObject({ logLikelihood: null, aic: null });
    const offset = json(
      "fit small.csv --attributes actors.csv --model sum+offset(nodematch(team)) --offset-coef=-1",
    );
    expect(offset.terms.map(({ estimate }) => estimate)).toEqual([
      expect.closeTo(Math.log(15 / (6 + 4 / Math.E)), 7),
      -1,
    ]);
  });

  test("a coefficient of minus infinity is null in JSON and -Inf in text", () => {
    const { json, run } = commandLine();
    expect(json("fit small.csv --model sum+atleast(5)").terms[1]).toMatchObject({
      estimate: null,
      status: "at-minimum",
    });
    expect(run("fit small.csv --model sum+atleast(5)").stdout).toMatch(/^atleast\.5 +-Inf$/m);
  });

  test("the seed that was drawn repeats the fit, on any number of threads", () => {
    const { run, json } = commandLine(sampled);
    const { stdout, stderr } = run(`fit ${DEPENDENT} --precision 0.1 --threads 2 --json`);
    const first = JSON.parse(stdout);
    expect(first.method).toBe("mcmle");
    expect(stderr).toContain(`--seed ${first.seed}`);
    expect(json(`fit ${DEPENDENT} --precision 0.1 --threads 1 --seed ${first.seed}`)).toEqual(first);
  });

  test("a long fit shows its time left, and Ctrl-C ends it without touching the project", async () => {
    const { folder } = commandLine(sampled);
    const args = `fit ${DEPENDENT} --precision 0.001 --project study.tallynet --json`.split(" ");
    const child = spawn(process.execPath, [BIN, ...args], { cwd: folder });
    let [output, log] = ["", ""];
    child.stdout.on("data", (data) => (output += data));
    child.stderr.on("data", (data) => / left\n/.test((log += data)) && child.kill("SIGINT"));
    expect(await once(child, "close")).toEqual([null, "SIGINT"]);
    expect(output).toBe("");
    expect(readdirSync(folder).filter((name) => name.startsWith("study"))).toEqual([]);
  });
});

describe("failures", () => {
  const files = { "half.csv": "from,to,weight\na,b,0.5\nb,c,2\n", "huge.net": "*Vertices 9000000000\n" };
  test.each([
    [2, "usage", "fits small.csv"],
    [2, "usage", "fit small.csv"],
    [2, "usage", "fit small.csv --model sum --seed 1.5"],
    [2, "usage", "fit small.csv --model sum --name B"],
    [2, "usage", "simulate small.csv --model sum --coef=1, --draws 1"],
    [2, "usage", "simulate small.csv --model sum --coef=1,2 --draws 1"],
    [2, "usage", "simulate small.csv --model sum --coef=1 --draws 1 --favour-ties"],
    [2, "file", "info absent.net"],
    [2, "file", "fit small.csv --model sum --project absent/study.tallynet"],
    [2, "formula", "stats small.csv --model mutual"],
    [2, "formula", "stats small.csv --model edgecov(absent)"],
    [2, "data", "fit half.csv --model sum"],
    [2, "limit", "info huge.net"],
    [3, "collinear", "fit small.csv --model sum+sum"],
    [3, "improper", "simulate small.csv --model sum --reference geometric --coef=0.1 --draws 1"],
  ])("exit %i, %s: %s", (status, code, line) => {
    expect(commandLine(files).failure(line)).toMatchObject({ status, code });
  });

  test("without --json, standard output stays empty and the place in the formula is marked", () => {
    const { status, stdout, stderr } = commandLine().run("fit small.csv --model sum+nonzeor");
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain("  sum+nonzeor\n      ^^^^^^^\n");
  });
});
