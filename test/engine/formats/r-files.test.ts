import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { importFiles, importNetwork } from "../../../src-engine/formats/import.ts";
import { importSet } from "../../../src-engine/formats/import-set.ts";
import { hasR, runR, scratchFolder } from "../../support/programs.ts";
import { checkDamage } from "./damage.ts";
import { SAMPLES, SAMPLE_TIES, attributesOf, file, read, tiesOf } from "./support.ts";

const DOUBLED = "Ann>Bob:6 Ann>Zoë:3 Bob>Ann:2 Zoë>Dan:24";

describe.skipIf(!hasR("igraph", "network", "haven"))("files that R has written", { tags: "slow" }, () => {
  const folder = scratchFolder();
  const saved = (name) => readFileSync(join(folder, name));
  beforeAll(() => void runR(folder, readFileSync(new URL("write-in-r.R", import.meta.url), "utf8")), 120_000);

  test.each(["gzip", "bzip2", "xz", "plain", "version2", "ascii", "hexadecimal", "native"])(
    "a statnet network in the form %s",
    async (form) => {
      const { ties, values, name } = await read(saved(`${form}.rds`));
      expect([ties, values, name]).toEqual([SAMPLE_TIES, { age: [30, null, 25, 60] }, null]);
    },
  );

  test.each(["gzip", "bzip2", "xz", "plain", "version2", "ascii"])(
    "an igraph in the form %s",
    async (form) => {
      const { ties, values, name } = await read(saved(`${form}.rda`));
      expect([ties, name]).toEqual([SAMPLE_TIES, "graph"]);
      expect(values).toEqual({ age: [30, null, 25, 60], boss: ["TRUE", "FALSE", "FALSE", null] });
    },
  );

  test.each([
    ...[
      "matrix",
      "table",
      "sparse",
      "triplets",
      "frame",
      "squareFrame",
      "factors",
      "texts",
      "edgelist",
      "latin1",
    ].map((shape) => [shape, SAMPLE_TIES]),
    ["symmetric", "Ann-Bob:3 Ann-Zoë:1.5 Zoë-Dan:12"],
    ...["incidence", "modes", "types"].map((shape) => [shape, "a-x:1 a-y:2 b-z:5"]),
    ["numbers", "2>7:1 2>100000:1 7>9:1 100000>2:1"],
    ["tally", "a>b:1 a>c:1 b>c:1 c>d:1"],
    ["attendance", "1-1:1 1-2:1 2-2:1"],
    ["numberedRows", "11>12:5 12>13:2 13>11:1"],
    ["halfLabelled", "1>2:1 2>3:1"],
    ["compact", "1>2:4 1>3:7 2>1:2 2>3:8 3>1:3 3>2:6"],
  ])("%s", async (shape, ties) => {
    expect((await read(saved(`${shape}.rds`))).all).toEqual([[null, ties]]);
  });

  test("whole numbers as row names are labels where the network has them", async () => {
    expect((await read(saved("numbered.RData"))).values.age).toEqual([30, 41, 25, 60]);
  });

  test("an array holds a network for each matrix, whichever way they are stacked", async () => {
    expect((await read(saved("waves.rds"))).all).toEqual([
      ["[,,spring]", SAMPLE_TIES],
      ["[,,autumn]", DOUBLED],
    ]);
    expect((await read(saved("stack.rds"))).all).toEqual([
      ["[1,,]", SAMPLE_TIES],
      ["[2,,]", DOUBLED],
    ]);
  });

  test("statnet's missing and deleted edges, and the covariates that a network holds", async () => {
    const { all, notes } = await read(saved("gaps.rds"));
    expect(all).toEqual([
      [null, "Ann>Zoë:1.5 Bob>Ann:1 Zoë>Dan:12 Dan>Ann:NA"],
      ["distance", "Ann-Bob:4 Ann-Zoë:1.5 Zoë-Dan:12"],
    ]);
    expect(notes).toContain('left out: "pets"');
  });

  test("each list's table describes the network of that list", async () => {
    const { networks } = await importSet([file(saved("schools.RData"))]);
    expect(networks.map(({ network }) => [network.name, attributesOf(network).grade])).toEqual([
      ["schools$north$ties", [9, 10, 11, 12]],
      ["schools$south$ties", [5, 6, 7, 8]],
    ]);
    expect((await read(saved("schools.RData"), { sheet: "schools$south" })).values.club).toEqual([
      "c",
      "c",
      "c",
      "c",
    ]);
  });

  test("tables and vectors beside a matrix are its attributes, of the kinds that R has", async () => {
    expect((await read(saved("study.RData"))).values).toEqual({
      age: [30, null, 25, 60],
      team: ["2", "1", "1", null],
      boss: ["TRUE", "FALSE", "FALSE", null],
      since: ["2020-02-28", "2020-02-29", "2020-03-01", "2020-03-02"],
      "drinks.t1": [1, 2, 3, 4],
      "drinks.t2": [5, 6, 7, 8],
      "smokes.t1": [10, 20, 30, 40],
      "smokes.t2": [50, 60, 70, 80],
      height: [170, 160, 150, 180],
    });
    expect((await read(saved("study.RData"), { sheet: "drinks" })).firstModeSize).toBe(4);
  });

  test.each(["workspace.RData", "workspace.txt"])(
    "code and environments in %s are passed over",
    async (name) => {
      const { all, notes } = await read(saved(name));
      expect(all).toEqual([["graph", SAMPLE_TIES]]);
      expect(notes).toContain('not used: "compiled", "place"');
      expect(existsSync(join(folder, "ran"))).toBe(false);
    },
  );

  test.each([
    ["fit.rds", 'no network, igraph, matrix or data frame, only "lm"'],
    ["hyper.rds", "hyperedges"],
  ])("%s is refused", (name, cause) => expect(importNetwork([file(saved(name))])).rejects.toThrow(cause));

  const SURVEYS = [8, 10, 12, 13, 14, 15].map((version) => `${version}.dta`);
  test.each([...SURVEYS, "none.sav", "byte.sav", "zsav.sav", "survey.rds"])("the survey %s", async (name) => {
    const { values, notes } = await read(SAMPLES.matrix, {}, file(saved(name), name));
    expect(values).toEqual({
      age: [30, null, -25, 60],
      income: [0.1, 1e10, null, 151],
      since: ["2020-02-28", "2020-02-29", "2020-03-01", "2020-03-02"],
      team: ["red", "grün", "grün", null],
      trust: [1, 4, 7, 2],
      ...(!(parseInt(name) < 13) && {
        remarks_at_some_length: ["long é ".repeat(400).trim(), null, "x", "007"],
      }),
    });
    expect(notes).toMatch(/only some values have labels.*"trust"/);
  });

  test.each(["ties.dta", "ties.sav"])(
    "the ends of %s go by their labels, as their codes differ",
    async (name) => {
      expect((await read(saved(name))).ties).toBe(SAMPLE_TIES);
    },
  );

  test.each([
    "plain.rds",
    "plain.rda",
    "hexadecimal.rds",
    "sparse.rds",
    "frame.rds",
    "waves.rds",
    "edgelist.rds",
    "study.RData",
    "workspace.RData",
    "ties.dta",
    "ties.sav",
  ])("a damaged %s gives a sound network or an error with its place", (name) => checkDamage(saved(name)));

  test.each(["12.dta", "13.dta", "none.sav", "byte.sav", "zsav.sav"])(
    "so does a damaged %s as attributes",
    (name) => checkDamage(saved(name), { before: [file(SAMPLES.matrix)] }),
  );

  test.each(["bzip2.rds", "xz.rds"])("damage to %s never changes the network", (name) =>
    checkDamage(saved(name), { isRight: (network) => tiesOf(network) === SAMPLE_TIES }),
  );
});

/** An rds file from its integers after the header. */
const serialized = (...integers) =>
  Buffer.concat([
    Buffer.from("X\n"),
    Buffer.from(Int32Array.of(2, 0x40202, 0x20300, ...integers).buffer).swap32(),
  ]);

test("an R vector that claims billions of values costs nothing", async () => {
  await expect(read(serialized(14, 2 ** 31 - 1))).rejects.toThrow(
    "file, byte 22: the file is damaged or cut short",
  );
});

test("R lists nested without end are past the limits", async () => {
  const nested = serialized(...Array(5000).fill([19, 1]).flat(), 254);
  await expect(importFiles([file(nested)])).rejects.toMatchObject({ code: "limit" });
});
