import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { commandLine } from "../../support/cli.ts";

// The ties of small.csv are AB, AC, BC, AE, CE and DE: two triangles on AC, and D hanging from E.

test("structure gives every figure as JSON, and each table as a file", () => {
  const { json, run, path } = commandLine();
  const { labels, actors, clustering, paths } = json("structure small.csv");
  expect(labels).toEqual(["A", "B", "C", "D", "E"]);
  expect(actors.betweenness).toEqual([1, 0, 1, 0, 3]);
  expect([clustering.triangles, clustering.transitivity, paths.diameter]).toEqual([2, 0.6, 3]);

  expect(run("structure small.csv --show triads").stdout).toMatch(/Triangle +2 /);
  run("structure small.csv --attributes actors.csv --show mixing --by team --cells mean --out mixing.csv");
  expect(readFileSync(path("mixing.csv"), "utf8")).toMatch(/blue"?,3(\.0+)?,0\.50?\r\n"?red"?,0\.50?,3/);
});

test("a mixing table that cannot be made is refused with what can", () => {
  const { failure } = commandLine();
  expect(failure("structure small.csv --attributes actors.csv --show mixing --by age")).toMatchObject({
    status: 2,
    message: '"age" has too many values for a mixing table, or only one. These have groups: "team".',
  });
  expect(failure("structure small.csv --by team").message).toContain("--show mixing");
});
