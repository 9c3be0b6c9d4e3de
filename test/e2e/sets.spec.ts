import { hasShared, readReference, sharedPath } from "../support/shared.ts";
import { expect, test } from "./support/app.ts";
import { PATIENTLY, Workbench } from "./support/workbench.ts";

test.skip(!hasShared, "The shared data are absent.");

test("goals.csv goes from one file to a forest plot and a pooled table", async ({ app }) => {
  const [pooled, each] = readReference("more-fits").manyNetworks;
  const bench = new Workbench(app);
  await app.start(sharedPath("data/networks/goals.csv"));
  await bench.choose("Split by", "round");
  await bench.button("No, leave them out");
  await expect(bench.find("list", "Networks").getByText(/20 actors/)).toHaveCount(6);
  await bench.finishImport();

  await bench.button("Model each");
  await bench.typeFormula(each.model);
  await bench.button("Fit each");
  await expect(
    bench.find("img", /^Covariate: home\. A forest plot of 6 estimates.*mean is 0\.26 /),
  ).toBeVisible(PATIENTLY);
  await bench.segment("Over time");
  await expect(bench.find("img", /^Covariate: home\..*from 0\.313 at first to 0\.234 at last/)).toBeVisible();
  await bench.button("Results: round set2");
  expect((await bench.estimates()).sum).toBeCloseTo(each.fits[1].estimates[0], 2);

  await bench.open("goals");
  await bench.button("Pool them");
  await expect(bench.row("goals, pooled")).toHaveAttribute("aria-selected", "true");
  await bench.typeFormula(pooled.model);
  await bench.fit();
  expect(Object.values(await bench.estimates())).toEqual(
    pooled.estimates.map((value) => expect.closeTo(value, 3)),
  );
  await expect(bench.find("region", "Do the networks share their coefficients?")).toContainText(
    "All coefficients",
  );
  await bench.button("New table");
  await expect(app.page.getByRole("table").last()).toContainText("0.26");
});

test("the two waves of acquaintance among the EIES researchers are fitted over time", async ({ app }) => {
  const bench = new Workbench(app);
  const page = await app.start(sharedPath("data/files/dl/Freeman_EIES_networks_32actors.dl"));
  await page.locator("label", { hasText: "Import NUMBER_OF_MESSAGES" }).click();
  await page.getByText("As a set").click();
  await bench.finishImport();
  await bench.button("Next network");
  await expect(bench.find("img", /^TIME_2: 32 actors/)).toBeVisible();

  await bench.button("Model the waves");
  await expect(bench.row(/over time$/)).toHaveAttribute("aria-selected", "true");
  await bench.typeFormula("sum + persistence + delayedmutual");
  await bench.fit();
  // By R's glm: a Poisson regression of the second wave on the first and on its transpose.
  expect(Object.values(await bench.estimates())).toEqual(
    [-0.26398, 0.40982, 0.05487].map((value) => expect.closeTo(value, 3)),
  );
  await expect(
    page.getByText(/the same tie in the wave before is higher by 1\.18 .*a ratio of 1\.62/),
  ).toBeVisible();
  await bench.tab("Simulate");
  await bench.button("Simulate");
  await expect(bench.find("img", /^The last wave: 32 actors/)).toBeVisible(PATIENTLY);
});
