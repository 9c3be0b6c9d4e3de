import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { commandLine } from "../../support/cli.ts";

const names = (items) => items.map(({ name }) => name);
const STORE = "--project study.tallynet --name";

test("fits are stored beside one copy of their network, and can be shown, compared and simulated", () => {
  const { json, failure } = commandLine();
  const small = json(`fit small.csv --model sum ${STORE} Small`);
  const large = json(`fit study.tallynet --model sum+nonzero ${STORE} Large`);
  expect(failure(`fit small.csv --model sum+sum ${STORE} Failed`).status).toBe(3);
  json(`simulate study.tallynet --fit Large --draws 5 ${STORE} Drawn`);

  const { networks, fits, simulations } = json("list study.tallynet");
  expect([networks, fits, simulations].map(names)).toEqual([
    ["small"],
    ["Small", "Large", "Failed"],
    ["Drawn"],
  ]);
  expect(fits.map(({ converged }) => converged)).toEqual([true, true, false]);
  expect(simulations[0].parent).toBe("Large");
  expect(json("show study.tallynet --fit Large").terms).toEqual(large.terms);
  expect(failure("show study.tallynet --fit Failed")).toMatchObject({ status: 3, code: "collinear" });
  expect(json("compare study.tallynet").tests).toMatchObject([
    {
      smaller: "Small",
      larger: "Large",
      degreesOfFreedom: 1,
      deviance: expect.closeTo(2 * (large.logLikelihood - small.logLikelihood), 8),
    },
  ]);
});

test("a name that is taken loses nothing, and flags that a project would ignore are refused", () => {
  const { json, failure } = commandLine();
  json(`fit small.csv --model sum ${STORE} B`);
  expect(json(`fit small.csv --model nonzero ${STORE} B`).storedAs).toBe("B (2)");
  expect(failure("stats study.tallynet --model sum --directed").code).toBe("usage");
  expect(failure("diagnose study.tallynet --fit B --reference Geometric").code).toBe("usage");
});

test("a file that is not a project is refused and left as it was", () => {
  const { failure, path } = commandLine({ "notes.tallynet": "my notes" });
  expect(failure("fit small.csv --model sum --project notes.tallynet")).toMatchObject({
    status: 2,
    code: "file",
  });
  expect(readFileSync(path("notes.tallynet"), "utf8")).toBe("my notes");
});

test("replicate writes a stored fit's files, but replaces none of the user's", () => {
  const { json, failure, path } = commandLine({ "ties.csv": "mine" });
  json(`fit small.csv --model sum --seed 8 ${STORE} B`);
  expect(failure("replicate study.tallynet --fit B --out .").code).toBe("file");
  expect(readFileSync(path("ties.csv"), "utf8")).toBe("mine");
  const { command, script } = json("replicate study.tallynet --fit B --out paper");
  expect(command).toContain("--seed 8");
  expect(readFileSync(path("paper/refit.R"), "utf8")).toBe(script);
});
