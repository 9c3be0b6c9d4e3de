import { hasShared, sharedPath } from "../support/shared.ts";
import { expect, test } from "./support/app.ts";
import { PATIENTLY, Workbench } from "./support/workbench.ts";

test("a check that fails names the next term, whose fit is checked, compared and explained", async ({
  app,
}) => {
  test.skip(!hasShared, "The shared data are absent.");
  const bench = new Workbench(app);
  const page = await app.start(sharedPath("data/networks/rhesus.net"));
  await bench.finishImport();
  await bench.fitFormula("nonzero + sum + sum(pow=1/2)");
  await expect(bench.find("region", "Coefficients").getByText("Fit not checked")).toBeVisible();
  await bench.tab("Goodness of fit");
  await bench.find("textbox", "Seed").fill("1");
  await bench.button("Check goodness of fit");
  await expect(page.getByText(/“Count returned .*” is too low in the model's networks/)).toBeVisible(
    PATIENTLY,
  );
  await expect(page.getByRole("treegrid").getByRole("img", { name: /^(Clear|Gross) misfit$/ })).toBeVisible();

  await bench.button("Add and fit mutual");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(/^M2 /, PATIENTLY);
  await expect(bench.find("region", "What to add next")).toBeVisible(PATIENTLY);
  await bench.tab("Results");
  // Of the 240 dyads, 111 have a tie coming back.
  await expect(bench.find("region", "Effects")).toContainText(
    /On the 111 dyads .* raises the expected count/,
  );

  await bench.open("Compare fits");
  await expect(bench.find("table", "Convergence and fit").getByText("Computation converged")).toHaveCount(2);
  await expect(bench.find("region", "Goodness of fit, overlaid").getByText("Out-degree")).toBeVisible();
});
