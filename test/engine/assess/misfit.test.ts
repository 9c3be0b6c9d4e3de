import { expect, test } from "vitest";
import { misfitOf, readPanel } from "../../../src-engine/assess/misfit.ts";

/** Each row is a label, the observed value and the simulated mean. A point is beyond chance if those differ. */
const panelOf = (rows, more = {}) => ({
  id: "degree",
  kind: "distribution",
  labelTitle: "Degree",
  valueTitle: "Actors",
  p: 0.002,
  points: rows.map(([label, observed, mean]) => ({
    label,
    observed,
    mean,
    p: observed === mean ? 1 : 0.004,
  })),
  ...more,
});

const shifted = (by) =>
  panelOf([
    ["0", 10, 10 + by],
    ["1–4", 20, 20],
    ["5–9", 40, 40 - by / 2],
    ["10–30", 30, 30 - by / 2],
  ]);

test("a slight misfit reads differently from a gross one, and both give the numbers", () => {
  expect([6, 20, 50].map((by) => readPanel(shifted(by)))).toMatchObject([
    {
      misfit: "slight",
      size: expect.closeTo(0.06),
      text: expect.stringMatching(/^The model has somewhat too many/),
    },
    { misfit: "clear" },
    {
      misfit: "gross",
      text: "The model has far too many actors with a degree of 0 to 4 (80, against 30 in the data), and too few with a degree of 5 or more (20, against 70 in the data).",
    },
  ]);
  expect(readPanel({ ...shifted(50), p: 0.3 }).misfit).toBe("none");
});

test("a million empty dyads do not hide that the counts are off", () => {
  const rows = [
    ["0", 1e6, 1e6],
    ["1", 50, 100],
    ["2–9", 50, 0],
  ];
  expect(readPanel(panelOf(rows, { id: "counts", valueTitle: "Dyads" }))).toMatchObject({
    misfit: "gross",
    size: 0.5,
  });
});

test("the verdict is the worst panel's, and a model that is not alike is not slightly off", () => {
  expect(misfitOf({ panels: [shifted(6), shifted(50), shifted(20)] })).toBe("gross");
  expect([true, false].map((alike) => misfitOf({ panels: [shifted(6)], alike }))).toEqual([
    "slight",
    "clear",
  ]);
});
