import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseHTML } from "linkedom";
import Papa from "papaparse";
import { SaxesParser } from "saxes";
import { beforeAll, describe, expect, test } from "vitest";
import { AWKWARD_ACTORS } from "../../support/awkward-network.ts";
import { scratchFolder } from "../../support/programs.ts";
import { STUDY, writeStudy } from "../../support/study.ts";

const BIN = fileURLToPath(new URL("../../../bin/tallynet.js", import.meta.url));
const folder = scratchFolder();
const project = join(folder, "study.tallynet");
const tallynet = (command, ...args) =>
  spawnSync(process.execPath, [BIN, command, project, ...args], { encoding: "utf8", maxBuffer: 1e8 });
const rowsOf = (...args) =>
  Papa.parse(tallynet("table", "--format", "csv", ...args).stdout, { delimiter: ",", skipEmptyLines: true })
    .data;
const BARE = ["--significance", "none", "--labels", "statnet"];

let study;
beforeAll(async () => {
  study = await writeStudy(project);
});

describe("tallynet table", () => {
  test("sum alone shows the log of the mean count, with a standard error of one over the root of the total", () => {
    const total = study.network.ties.values.reduce((sum, value) => sum + value);
    expect(rowsOf("--fits", STUDY.plain, "--decimals", "5", "--rows", "dyads", ...BARE)).toEqual([
      ["", "'=1+1"],
      ["sum", Math.log(total / 66).toFixed(5)],
      ["sum, standard error", (total ** -0.5).toFixed(5)],
      ["Dyads", "66"],
    ]);
  });

  test("a failed fit is left out with a note, and refused when it is named", () => {
    const all = tallynet("table");
    expect(all.status).toBe(0);
    expect(all.stdout).toContain(STUDY.sampled);
    expect(all.stdout).not.toContain(STUDY.failed);
    expect(all.stderr).toContain(`"${STUDY.failed}" has no estimates`);
    const named = tallynet("table", "--fits", STUDY.failed, "--json");
    expect([named.status, JSON.parse(named.stdout).error.code]).toEqual([3, "collinear"]);
  });

  test("fits come in the order given, also one with a comma in its name", () => {
    expect(rowsOf("--fits", `${STUDY.withComma},${STUDY.sampled}`, ...BARE)[0]).toEqual([
      "",
      STUDY.withComma,
      STUDY.sampled,
    ]);
  });

  test("terms are moved, renamed and hidden", () => {
    const flags = [
      "--first",
      "transitiveweights.min.max.min",
      "--rename",
      "nodefactor.sum.50% R&D_{x}.=1+1=a=b",
      "--hide",
      "sum",
    ];
    const labels = rowsOf(
      "--fits",
      STUDY.sampled,
      "--placement",
      "beside",
      "--rows",
      "none",
      ...flags,
      ...BARE,
    ).map(([label]) => label);
    expect(labels).toHaveLength(4);
    expect(labels[1]).toBe("transitiveweights.min.max.min");
    expect(labels).toContain("a=b");
    expect(labels).not.toContain("sum");
  });

  test("a saved table keeps its order, headings and decimals", () => {
    const [headings, sum] = rowsOf("--table", STUDY.table, ...BARE);
    expect(headings).toEqual(["", STUDY.sampled, "Baseline"]);
    expect(sum[1]).toBe(study.sampled.coefficients[0].estimate.toFixed(3));
  });

  test.each([
    ["descriptives", "Observed dyads"],
    ["comparison", "ΔAIC"],
    ["deviance", "Fall in deviance"],
    ["test", "Two-sided"],
    ["gof", "Overall"],
  ])("--show %s gives rows as long as their headings", (subject, word) => {
    const rows = rowsOf("--show", subject);
    expect(rows.flat().join()).toContain(word);
    expect(new Set(rows.map(({ length }) => length)).size).toBe(1);
    expect(rows.flat()).not.toContain("NA");
  });

  test("the format follows the file's extension", () => {
    expect(tallynet("table", "--out", join(folder, "table.docx")).status).toBe(0);
    expect(readFileSync(join(folder, "table.docx"), "latin1")).toMatch(/^PK[^]*word\/document\.xml/);
  });

  test.each([
    [["--hide", "mutual"], "names no term of these fits"],
    [["--format", "docx", "--json"], "--out"],
    [["--show", "comparison", "--decimals", "3"], "--decimals is for a table of coefficients"],
    [["--format", "text", "--out", project], "would overwrite"],
  ])("%j is refused", (args, message) => {
    const before = readFileSync(project);
    expect(tallynet("table", ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(readFileSync(project).equals(before)).toBe(true);
  });
});

describe("tallynet report", () => {
  let document;
  beforeAll(() => {
    ({ document } = parseHTML(tallynet("report").stdout));
  });
  const texts = (selector, within = document) =>
    [...within.querySelectorAll(selector)].map(({ textContent }) => textContent);

  test("it holds everything in the project, with users' text as text", () => {
    expect(texts("h2, h3, h4")).toEqual(
      expect.arrayContaining([
        `Network: ${STUDY.network}`,
        `Fit: ${STUDY.plain}`,
        STUDY.table,
        STUDY.simulation,
        "Import report",
        "Methods",
        "Diagnostics",
        "Test of nonzero",
        "Goodness of fit",
      ]),
    );
    expect(texts("p, li, caption")).toEqual(
      expect.arrayContaining([STUDY.note, "Read <i>12</i> actors.", "</caption><script>"]),
    );
    expect(texts("script, i, link, iframe")).toEqual([]);
  });

  test("a failed fit is shown as failed, without estimates", () => {
    const heading = [...document.querySelectorAll("h3")].find(({ textContent }) =>
      textContent.endsWith(STUDY.failed),
    );
    expect(texts(".verdict.failed", heading.parentElement)).toHaveLength(1);
    expect(texts("table", heading.parentElement)).toEqual([]);
  });

  test("its figures are inside it, as well-formed SVG with every label", () => {
    const labels = new Set();
    const images = [...document.querySelectorAll("img")];
    expect(images.length).toBeGreaterThan(15);
    for (const image of images) {
      const [, svg] = /^data:image\/svg\+xml;charset=utf-8,(.*)$/.exec(image.getAttribute("src"));
      expect(svg).not.toMatch(/NaN|undefined/);
      const parser = new SaxesParser({ xmlns: true });
      parser.on("text", (text) => labels.add(text));
      parser.write(decodeURIComponent(svg)).close();
    }
    expect([...labels]).toEqual(expect.arrayContaining(AWKWARD_ACTORS));
  });
});
