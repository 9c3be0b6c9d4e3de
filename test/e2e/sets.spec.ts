import { hasShared, readReference, sharedPath } from "../support/shared.ts";
import { expect, test } from "./support/app.ts";
import { PATIENTLY, Workbench } from "./support/workbench.ts";

test.skip(!hasShared, "The shared data are absent.");

test("goals.csv goes from one file to a forest plot", async ({ app }) => {
  const known = readReference("more-fits").manyNetworks;
  const bench = new Workbench(app);
  const page = await app.start(sharedPath("data/networks/goals.csv"));
  await bench.choose("Split by", "round");
  await page.getByText("Were they there").waitFor();
  await bench.button("No, leave them out");
  await expect(bench.find("list", "Networks").getByText(/20 actors/)).toHaveCount(6);
  await bench.finishImport();
  await bench.tab("Describe");

  await bench.tab("Model for each");
  await bench.typeFormula("sum + edgecov(home)");
  await bench.button("Fit each");
  await expect(
    bench.find("img", /^Covariate: home\. A forest plot of 6 estimates.*mean is 0\.26 /),
  ).toBeVisible(PATIENTLY);
  await bench.segment("Over time");
  await expect(bench.find("img", /^Covariate: home\..*from 0\.313 at first to 0\.234 at last/)).toBeVisible();
  await bench.button("Results: round set2");
  expect((await bench.estimates()).sum).toBeCloseTo(known[1].fits[1].estimates[0], 2);
});
