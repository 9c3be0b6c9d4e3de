import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { commandLine } from "../../support/cli.ts";

test("steps apply in the order given, and the extension chooses the format", () => {
  const { json, path } = commandLine();
  const steps = "--step subset=age:..30 --step cap=3 --step rescale=10";
  const { notes } = json(`convert small.csv --attributes actors.csv ${steps} --out young.net`);
  expect(notes.join("\n")).toMatch(/3 of 5 actors remain.\nCapped at 3.*\nMultiplied by 10/);
  expect(readFileSync(path("young.net"), "utf8")).toBe(
    '*Vertices 3\r\n1 "A"\r\n2 "B"\r\n3 "C"\r\n*Edges\r\n1 2 30\r\n1 3 20\r\n2 3 30\r\n',
  );
});

test("a prepared network can be stored in a project", () => {
  const { json } = commandLine();
  json("convert small.csv --step dichotomise=3 --project study.tallynet");
  expect(json("info study.tallynet").networks).toMatchObject([
    { name: "small, thresholded", nonzero: 3, sum: 3 },
  ]);
});

test("flags override what would be detected", () => {
  const { json, failure } = commandLine({ "odd.txt": "x;y;z;when\n1.234;a;b;1\n2;b;a;1\n5;b;c;2\n" });
  const columns = "odd.txt --source y --target 3 --value x";
  expect(failure(`info ${columns}`)).toMatchObject({
    status: 2,
    code: "file",
    message: expect.stringContaining("--decimal"),
  });
  const { networks } = json(`info ${columns} --decimal comma --split-by when --undirected --combine max`);
  expect(networks.map(({ name, directed, sum }) => [name, directed, sum])).toEqual([
    ["when 1", false, 1234],
    ["when 2", false, 5],
  ]);
});

test("an unknown step and a missing format are errors of usage", () => {
  const { failure } = commandLine();
  expect(failure("convert small.csv --step flatten --format dl")).toMatchObject({ status: 2, code: "usage" });
  expect(failure("convert small.csv").message).toContain("--format");
});
