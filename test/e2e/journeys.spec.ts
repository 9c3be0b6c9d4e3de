import { ADVICE_COEFFICIENTS } from "../../examples/advice-model.ts";
import { hasShared, sharedPath } from "../support/shared.ts";
import { expect, test } from "./support/app.ts";
import { EXAMPLE_FILES, PATIENTLY, Workbench } from "./support/workbench.ts";

test("the example fits in one click", { tag: "@smoke" }, async ({ app }) => {
  const bench = new Workbench(app);
  await app.start();
  await bench.button("Fit the example");
  await expect(bench.find("region", "Coefficients").getByText("Computation converged")).toBeVisible(
    PATIENTLY,
  );
  expect(Object.values(await bench.estimates()).map(Math.sign)).toEqual(ADVICE_COEFFICIENTS.map(Math.sign));
  await expect(bench.row("Advice (simulated)")).toBeVisible();
});

test("a directed network with attributes goes from suggestions to a model and its variation", async ({
  app,
}) => {
  const bench = new Workbench(app);
  const page = await app.start();
  await bench.importFiles(EXAMPLE_FILES);
  await expect(bench.find("group", "Legend")).toContainText("teamDesignResearchSales");

  await bench.tab("Describe");
  expect(await bench.fact("Correlation within pairs")).toBeGreaterThan(0.2);
  for (const title of ["Higher counts within the same team", "Ties are returned"])
    await page.getByText(title).click();
  await bench.button("Start a model with these");
  await bench.fit();
  const first = await bench.estimates();
  expect(first["nodematch.sum.team"]).toBeGreaterThan(0);
  expect(first["mutual.min"]).toBeGreaterThan(0);

  await bench.button("Duplicate model");
  await bench.button('Add nodeicov("years")');
  await bench.fit();
  expect(Object.keys(await bench.estimates())).toEqual([...Object.keys(first), "nodeicov.sum.years"]);
  await bench.open("Compare fits");
  await expect(bench.find("region", "Analysis of deviance")).toBeVisible();
});

test.describe("on published data", () => {
  test.skip(!hasShared, "The shared data are absent.");

  test("a two-mode network is drawn, fitted and checked", async ({ app }) => {
    const bench = new Workbench(app);
    const page = await app.start();
    await bench.importFiles(sharedPath("data/files/dl/DAVIS.DAT"));
    await bench.segment("Matrix");
    await expect(bench.find("img", "Matrix of tie values, 18 by 14 actors")).toBeVisible();

    await bench.tab("Describe");
    const [ties, dyads] = [await bench.fact("Ties"), await bench.fact("Dyads")];
    expect(dyads).toBe(18 * 14);
    await bench.button("Start a model with these");
    await expect(bench.find("button", /^Add (mutual|transitiveweights)/)).toHaveCount(0);
    await bench.fit();
    expect((await bench.estimates()).sum).toBeCloseTo(Math.log(ties / (dyads - ties)), 2);

    await bench.tab("Goodness of fit");
    await bench.button("Check goodness of fit");
    await expect(page.locator("figcaption", { hasText: /second mode/i }).first()).toBeVisible(PATIENTLY);
  });

  test("a refused model shows no estimates, and is mended from its message", async ({ app }) => {
    const bench = new Workbench(app);
    await app.start();
    await bench.importFiles(sharedPath("data/networks/rhesus.net"));
    await bench.fitFormula('nonzero + sum + sum(pow=1/2) + mutual("product")');
    const verdict = bench.find("region", "Verdict");
    await expect(verdict.getByRole("alert")).toContainText("Failed");
    await expect(verdict).toContainText('mutual("product")');
    await expect(bench.row(/, failed$/)).toBeVisible();

    await bench.button(/mutual\("min"\)/, verdict);
    expect(Object.keys(await bench.estimates())).toContain("mutual.min");
  });
});
