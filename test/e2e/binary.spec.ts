import { hasShared, sharedPath } from "../support/shared.ts";
import { expect, test } from "./support/app.ts";
import { PATIENTLY, Workbench } from "./support/workbench.ts";

test("edges + triangle is refused as degenerate, and its remedy leads to a fit", async ({ app }, info) => {
  test.skip(!hasShared, "The shared data are absent.");
  const bench = new Workbench(app);
  const page = await app.start(sharedPath("data/networks/mesa.net"));
  await bench.finishImport();
  await bench.tab("Model");
  await bench.typeFormula("edges + triangle");
  await bench.button("Use the Bernoulli reference");
  await expect(page.getByText(/nearly always degenerate/)).toBeVisible();
  await bench.find("textbox", "Seed").fill("1");
  await bench.choose("Precision", /^Rough/);
  await page.screenshot({ path: info.outputPath("warned.png") });
  await bench.button("Fit");

  await expect(page.getByText(/The model is degenerate/).first()).toBeVisible(PATIENTLY);
  await page.screenshot({ path: info.outputPath("refused.png") });
  await bench.button("Use gwesp(0.25, fixed=TRUE) instead of triangle");
  await expect(bench.find("table", "Coefficients")).toBeVisible(PATIENTLY);
  expect((await bench.estimates())["gwesp.fixed.0.25"]).toBeGreaterThan(1);
});
