import { hasShared, readReference, sharedPath } from "../support/shared.ts";
import { expect, test } from "./support/app.ts";
import { byKeyboard, byMouse } from "./support/hands.ts";
import { PATIENTLY, Workbench } from "./support/workbench.ts";

test.skip(!hasShared, "The shared data are absent.");
test.describe.configure({ timeout: 400_000 });

const FILE = sharedPath("data/files/pajek/BKfrat.paj");
const NETWORK = "BKFRAB";

/** The template, or the fit, that has the paper's letters. */
const lettered = (model) => new RegExp(`^(?!Actions|Simulation).*\\(${model}\\)$`);

/** The estimates on the screen are the reference ones, to the tolerance for a sampled fit. */
async function expectPublished(bench, model) {
  const { cases, tolerances } = readReference("fits");
  const { estimates, standardErrors } = cases.find(({ id }) => id === `fraternity-${model}`);
  await expect(bench.find("heading", lettered(model))).toBeVisible();
  const shown = Object.values(await bench.estimates());
  expect(shown).toHaveLength(estimates.length);
  shown.forEach((estimate, term) => {
    expect(Math.abs(estimate - estimates[term]) / standardErrors[term]).toBeLessThan(
      tolerances.sampled.estimate,
    );
  });
}

test("two fits and a cancelled third leave two results after a restart", async ({ app }) => {
  const bench = new Workbench(app);
  await app.start(FILE);
  await bench.finishImport();
  for (const model of ["B", "BH"]) await bench.fitTemplate(NETWORK, lettered(model));

  await bench.open(NETWORK);
  await bench.tab("Model");
  await bench.button(lettered("BHT"));
  // Once the estimates are ready, they would be kept.
  await bench.choose("Precision", /^Fine/);
  await bench.button("Fit");
  await bench.button("Cancel", bench.find("region", /^Fitting M3 /));
  await expect(bench.find("list", "Jobs")).toBeHidden();

  await app.restart();
  for (const model of ["B", "BH"]) {
    await bench.open(lettered(model));
    await expectPublished(bench, model);
  }
  await expect(bench.row(lettered("BHT"))).toHaveCount(0);
});

for (const [hand, press, models] of [
  ["mouse", byMouse, ["B", "BH", "BT", "BHT"]],
  ["keyboard", byKeyboard, ["B", "BH"]],
]) {
  test(`the paper's analysis, by ${hand} alone`, async ({ app }) => {
    const bench = new Workbench(app, press);
    await app.start();
    await bench.importFiles(FILE);

    await test.step("describe", async () => {
      await bench.open(NETWORK);
      await bench.tab("Describe");
      expect([await bench.fact("Actors"), await bench.fact("Ties")]).toEqual([58, 967]);
      await expect(app.page.getByText("Use the square-root term, not CMP")).toBeVisible();
      await bench.button("Start a model with these");
      await expect(bench.find("textbox", "Formula")).toHaveText("nonzero + sum + sum(pow=1/2)");
    });

    for (const model of models) {
      await test.step(`fit ${model}`, async () => {
        await bench.fitTemplate(NETWORK, lettered(model));
        await expectPublished(bench, model);
      });
    }

    await test.step("compare", async () => {
      await bench.open("Compare fits");
      const criteria = bench.find("region", "AIC and BIC");
      for (const model of models)
        await expect(bench.find("rowheader", lettered(model), criteria)).toBeVisible();
      await expect(bench.find("region", "Analysis of deviance")).toContainText("0.001");
    });

    await test.step("diagnose", async () => {
      await bench.open(lettered("BH"));
      await bench.tab("Diagnostics");
      await expect(
        bench.find("region", "Verdict").getByText("Computation converged", { exact: true }),
      ).toBeVisible();
    });

    const transitivityP = await test.step("test transitivity", async () => {
      await bench.tab("Results");
      await bench.button(/^Test transitiv/i, bench.find("region", "Monte Carlo test"));
      return bench.fact("p, at least as large");
    });
    // The paper has 0.43. The seeds are drawn afresh here, so the margin is wider than in the engine's test.
    expect(Math.abs(transitivityP - 0.43)).toBeLessThan(0.07);

    const verdict = () => app.page.getByRole("note").filter({ hasText: "simulated networks, seed" });
    const goodness = await test.step("check goodness of fit", async () => {
      await bench.tab("Goodness of fit");
      await bench.button("Check goodness of fit");
      return verdict().textContent(PATIENTLY);
    });

    const caption = () => app.page.locator("figcaption", { hasText: /^Simulated 1 of/ });
    const simulated = await test.step("simulate", async () => {
      await bench.tab("Simulate");
      await bench.button("Simulate");
      await bench.graphDrawn();
      return caption().textContent();
    });

    await test.step("find it all after a restart", async () => {
      await app.restart();
      for (const model of models) {
        await bench.open(lettered(model));
        await expectPublished(bench, model);
      }
      await bench.open(lettered("BH"));
      expect(await bench.fact("p, at least as large")).toBe(transitivityP);
      await bench.tab("Goodness of fit");
      await expect(verdict()).toHaveText(goodness);
      await bench.open(/^Simulation/);
      await expect(caption()).toHaveText(simulated);
      await expect(bench.find("list", "Jobs")).toBeHidden();
    });
  });
}
