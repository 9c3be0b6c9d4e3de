import { uncheckedProject } from "../support/unchecked-project.ts";
import { expect, test } from "./support/app.ts";
import { PATIENTLY, Workbench } from "./support/workbench.ts";

async function openOldProject(app, info) {
  const page = await app.start(uncheckedProject(app.home));
  const bench = new Workbench(app);
  const look = async (name) => {
    await bench.settled();
    await page.screenshot({ path: info.outputPath(`${name}.png`) });
  };
  return { page, bench, look };
}

test("an older fit is checked, refused, and then accepted as local", async ({ app }, info) => {
  const { page, bench, look } = await openOldProject(app, info);
  await bench.open("Hub");
  await expect(page.getByText("Not checked for distant modes")).toBeVisible();
  await look("older");
  await bench.button("Fit again and check");
  await expect(page.getByText("This model has no estimates")).toBeVisible(PATIENTLY);
  await look("refused");
  await bench.button(/local|near the data/i);
  await expect(page.getByText("Local estimates", { exact: true })).toBeVisible(PATIENTLY);
  await expect(bench.row("Hub, checked, accepted (local)")).toBeVisible();
  await expect(bench.row("Hub")).toBeVisible();
  await expect(bench.find("img", /^Estimates with/)).toContainText("local");
  await expect(page.getByText("Log-likelihood", { exact: true })).toBeHidden();
  await look("local");
  await bench.tab("Diagnostics");
  await expect(bench.find("region", "Verdict").getByText("Local", { exact: true })).toBeVisible();
  await look("diagnosis");
  await bench.open("Compare fits");
  await expect(bench.find("region", "Fits side by side")).toContainText("accepted (local)");
  await look("comparison");
});

test("robust errors are chosen in a table and in a fit", async ({ app }, info) => {
  const { page, bench, look } = await openOldProject(app, info);
  await bench.open("One");
  await expect(page.getByText(/may be wrong/)).toBeVisible();
  await app.command("new-table");
  await bench.segment("Robust");
  await expect(page.getByText(/made before Tallynet had robust errors/)).toBeVisible();
  await look("table-offer");
  await bench.button("Fit again with robust errors");
  await expect(bench.find("region", "Preview")).toContainText("actor-robust", PATIENTLY);
  await look("table");

  await bench.open("one-direction");
  await bench.tab("Model");
  await bench.choose("Standard errors", /^Actor-robust/);
  await bench.typeFormula("sum + nonzero");
  await look("settings");
  await bench.fit();
  await expect(bench.find("columnheader", "Robust standard error")).toBeVisible();
  await look("robust");
});
