import { expect, test } from "vitest";
import { course } from "../../../src-engine/assess/effects/effect-words.ts";
import { goodnessOfFit } from "../../../src-engine/assess/goodness-of-fit.ts";
import { misfitOf } from "../../../src-engine/assess/misfit.ts";
import { DEFAULT_FIT_SETTINGS } from "../../../src-engine/estimate/fit-result.ts";
import { fit } from "../../../src-engine/estimate/fit.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { percentInWords } from "../../../src-engine/model/wording/numbers.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { nextStepsSummary } from "../../../src-engine/report/advice-tables.ts";

test("19 draws show that a star of heavy ties is no Poisson network", async () => {
  const ties = Array.from({ length: 19 }, (_, at) => [0, at + 1, 30]);
  const model = buildModel({
    network: createNetwork({ actorCount: 20, directed: false, ties }),
    formula: "sum",
  });
  const found = await fit(model, { ...DEFAULT_FIT_SETTINGS, seed: 1 });
  expect(misfitOf(await goodnessOfFit(model, found, { draws: 19, seed: 1, threshold: 1 }))).toBe("gross");
});

test("a tiny probability that grows 25-fold is said to rise", () => {
  expect(course("it", 1e-7, 25e-7, percentInWords)).toBe("it rises but stays under 0.01%");
});

test("misfit is not put down to a covariate while a change of scale is advised", () => {
  const summary = (changes) => nextStepsSummary({ candidates: [{ isCalledFor: false }], changes });
  expect(summary([])).toContain("covariate");
  expect(summary([{ label: "Use the log scale" }])).not.toContain("covariate");
});
