import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { hasShared, sharedPath } from "../support/shared.ts";
import { expect, test } from "./support/app.ts";
import { PATIENTLY, Workbench } from "./support/workbench.ts";

test("eies goes to the standard model, its actor effects and a table", async ({ app }) => {
  test.skip(!hasShared, "The shared data are absent.");
  test.setTimeout(300_000);
  const bench = new Workbench(app);
  await app.start(sharedPath("data/networks/eies.net"));
  await bench.finishImport();
  await bench.tab("Model");
  await bench.button("Standard");
  await expect(bench.find("textbox", "Formula")).toHaveText(
    "nonzero + sum + sum(pow=2) + sender(random=TRUE) + receiver(random=TRUE) + mutual + transitiveweights",
  );
  await bench.find("textbox", "Seed").fill("1");
  await bench.choose("Precision", /^Rough/);
  await bench.fit();

  // Messages are returned, and the log scale alone has an AIC of 5,194.
  const estimates = await bench.estimates();
  expect(estimates["mutual.min"]).toBeGreaterThan(0);
  expect(await bench.fact("AIC")).toBeLessThan(5194);
  expect(await bench.fact("Marginal log-likelihood")).toBeLessThan(0);
  await expect(
    bench.find("table", "Standard deviations of the actor effects").locator("tbody tr"),
  ).toHaveCount(2);

  await bench.button("Show in the actor table");
  await expect(bench.find("columnheader", "Sender effect")).toBeVisible();
  await app.restart();
  await bench.open(/^eies/i);
  await expect(bench.find("columnheader", "Receiver effect")).toBeVisible();

  await bench.open("M1 Standard");
  await bench.button("Duplicate model");
  await expect(bench.find("button", "Log Scale")).toBeVisible();
  await bench.button("New table");
  await expect(bench.find("region", "Preview")).toContainText("Reciprocity");
  await expect(bench.find("region", "Preview")).toContainText("of each actor");
});

test("amounts are refused as counts, and the remedy fits them as a density", async ({ app }) => {
  const amounts = [];
  const rows = ["from,to,euros"];
  for (let from = 0; from < 12; from++) {
    for (let to = 0; to < 12; to++) {
      if (from === to || (from + 2 * to) % 3 === 0) continue;
      amounts.push(0.25 + ((7 * from + 3 * to) % 11) ** 2 / 2);
      rows.push(`Firm ${from},Firm ${to},${amounts.at(-1)}`);
    }
  }
  const path = join(app.home, "trade.csv");
  writeFileSync(path, rows.join("\n"));
  const bench = new Workbench(app);
  await app.start(path);
  await bench.finishImport();
  await bench.tab("Model");
  await bench.typeFormula("nonzero + sum");
  await bench.button("Use the Semicontinuous reference on the log scale");
  await expect(bench.find("button", "Log Scale")).toBeVisible();
  await bench.choose("Scale", /^Count/);
  await expect(bench.page.getByRole("alert")).toBeHidden();
  await bench.fit();

  // The ties are then exponential, with a rate of one over their mean.
  const mean = amounts.reduce((one, other) => one + other) / amounts.length;
  const density = amounts.length / (12 * 11);
  expect((await bench.estimates()).sum).toBeCloseTo(-1 / mean, 3);
  expect(await bench.fact("Log-likelihood (density)")).toBeCloseTo(
    amounts.length * (Math.log(density / mean) - 1) + (12 * 11 - amounts.length) * Math.log(1 - density),
    0,
  );
  expect(await bench.fact("Observed")).toBe(Math.max(...amounts));
  await bench.tab("Goodness of fit");
  await bench.button("Check goodness of fit");
  await expect(bench.find("region", "Size of the misfit")).toContainText(/alike/i, PATIENTLY);

  await bench.button("Duplicate model");
  await bench.choose("Reference", /^Poisson/);
  await bench.button("Take logs and round");
  await expect(bench.page.getByText(/moved the model to it/)).toBeVisible();
  await expect(bench.find("textbox", "Formula")).toHaveText("nonzero + sum");
  await bench.choose("Reference", /^Binomial/);
  await bench.choose("Trials from", "trade");
  await expect(bench.page.getByRole("alert")).toContainText('The trials in "trade" must be whole numbers');
});
