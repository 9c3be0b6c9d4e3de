import * as fc from "fast-check";
import { expect, test } from "vitest";
import { coefficientTable, fitTable } from "../../../src-engine/report/coefficient-table.ts";
import { cellText, formatNumber, layOut } from "../../../src-engine/report/layout.ts";
import { DEFAULT_TABLE_OPTIONS } from "../../../src-engine/report/table-spec.ts";
import { listTerms } from "../../../src-engine/report/term-rows.ts";
import { LARGE, SMALL, coefficient, fitOf } from "./fits.ts";

const shown = (table) =>
  layOut(table).sections.flatMap((rows) => rows.map(({ cells }) => cells.map(cellText)));
const notesOf = (table) => layOut(table).notes.join(" ");
const single = (...coefficients) => [{ name: "M", fit: fitOf(coefficients) }];

test("terms are matched across fits, and offsets and infinite estimates say what they are", () => {
  const table = coefficientTable([SMALL, LARGE], { placement: "beside" });
  expect(shown(table)).toEqual([
    ["Sum", "3.65***", "(0.05)", "3.65***", "(0.05)"],
    ["Square root", "−10.52***", "(0.22)", "−10.52***", "(0.22)"],
    ["Transitivity", "", "", "0.03", "(0.04)"],
    ["Hours", "", "", "1.00", "(fixed)"],
    ["Cook", "", "", "−∞", ""],
    ["Actors", "58", "", "58", ""],
    ["Dyads", "1,653", "", "1,653", ""],
    ["Log-likelihood", "−3,012.3", "", "−2,900.5", ""],
    ["AIC", "6,030.7", "", "5,809.0", ""],
    ["BIC", "6,046.9", "", "5,830.6", ""],
  ]);
  expect(notesOf(table)).toContain("exact maximum likelihood (B) and Monte Carlo maximum likelihood (BT)");
  expect(notesOf(table)).toMatch(/offset.*−∞: the statistic is at its smallest/);
});

test("a failed fit is refused with its own code", () => {
  const failed = {
    name: "C",
    fit: { ...SMALL.fit, converged: false, problem: { code: "degenerate", message: "Two modes." } },
  };
  const refusal = expect.objectContaining({
    code: "degenerate",
    message: expect.stringMatching(/"C".*Two modes/),
  });
  expect(() => coefficientTable([SMALL, failed])).toThrow(refusal);
  expect(() => fitTable(failed)).toThrow(refusal);
});

test.each([
  [0.9, "[−1.6449, 1.6449]"],
  [0.95, "[−1.9600, 1.9600]"],
  [0.99, "[−2.5758, 2.5758]"],
])("an interval at level %f reaches the normal quantile", (level, interval) => {
  const table = coefficientTable(single(coefficient("x", "X", 0, 1)), {
    uncertainty: "interval",
    level,
    decimals: 4,
  });
  expect(shown(table)[1][1]).toBe(interval);
});

test("stars begin at the two-sided critical values of z", () => {
  const scores = [1.95, -1.97, 2.57, 2.58, 3.28, -3.3];
  const table = coefficientTable(single(...scores.map((z) => coefficient(`z${z}`, `z${z}`, z, 1))), {
    placement: "beside",
    summaryRows: [],
  });
  expect(shown(table).map((row) => row[1])).toEqual([
    "1.95",
    "−1.97*",
    "2.57*",
    "2.58**",
    "3.28**",
    "−3.30***",
  ]);
});

test("a coefficient in millionths is not rounded to zero", () => {
  expect(shown(coefficientTable(single(coefficient("x", "Income", 3.4e-7, 6e-8)))).slice(0, 2)).toEqual([
    ["Income", "0.00000034***"],
    ["", "(0.00000006)"],
  ]);
});

test("terms are renamed, reordered and hidden, and a hidden one is owned up to", () => {
  const [sum, root, transitivity] = listTerms([SMALL.fit, LARGE.fit], DEFAULT_TABLE_OPTIONS);
  const terms = [
    { key: transitivity.key, label: "Closure", hidden: false },
    { key: "a term of a fit that has left the table", label: "Gone", hidden: false },
    { key: root.key, label: "", hidden: true },
    { key: sum.key, label: " ", hidden: false },
  ];
  const table = coefficientTable([SMALL, LARGE], {
    terms,
    placement: "beside",
    summaryRows: ["bic"],
    methodNote: false,
  });
  expect(shown(table).map(([label]) => label)).toEqual(["Closure", "Sum", "Hours", "Cook", "BIC"]);
  expect(notesOf(table)).toContain("Not shown: Square root.");
  expect(notesOf(table)).not.toContain("Estimated by");
});

test("different statistics that statnet gives one name keep rows of their own", () => {
  const fits = ["Centred", "Uncentred"].map((label) => ({
    name: label,
    fit: fitOf([coefficient("nodecovar", label, 1, 1)]),
  }));
  expect(shown(coefficientTable(fits, { labels: "statnet", placement: "beside", summaryRows: [] }))).toEqual([
    ["nodecovar (Centred)", "1.00", "(1.00)", "", ""],
    ["nodecovar (Uncentred)", "", "", "1.00", "(1.00)"],
  ]);
});

test("criteria of fits to different networks come with a warning", () => {
  const on = (...networks) => notesOf(coefficientTable(networks.map((network) => ({ ...SMALL, network }))));
  expect(on(1, 2)).toContain("only between fits to the same data");
  expect(on(1, 1)).not.toContain("same data");
});

test("a row that no fit has a value for is left out", () => {
  const labels = shown(coefficientTable([{ name: "M", fit: { ...SMALL.fit, likelihood: null } }])).map(
    ([label]) => label,
  );
  expect(labels.slice(-2)).toEqual(["Actors", "Dyads"]);
});

test("a formatted number reads back to within half its last place, and zero has no sign", async () => {
  await fc.assert(
    fc.property(
      fc.double({ min: -1e7, max: 1e7, noNaN: true }),
      fc.integer({ min: 0, max: 6 }),
      (value, decimals) => {
        const text = formatNumber(value, decimals);
        expect(text).toMatch(/^−?\d{1,3}(,\d{3})*(\.\d+)?$/);
        expect(text).not.toMatch(/^−[0.]+$/);
        const read = Number(text.replace("−", "-").replaceAll(",", ""));
        expect(Math.abs(read - value)).toBeLessThanOrEqual(0.501 * 10 ** -decimals);
      },
    ),
    { seed: 1 },
  );
});
