import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Project } from "../../src-main/project/project.ts";
import { networkItem } from "../support/items.ts";
import { expect, test } from "./support/app.ts";
import { EXAMPLE_FILES, Workbench } from "./support/workbench.ts";

test("the real example is measured, coloured by its communities, and explained offline @hosts", async ({
  app,
}) => {
  const bench = new Workbench(app);
  const page = await app.start();
  await bench.button("Open Les Misérables");
  await expect(page.getByText(/Compiled by Donald Knuth/)).toBeVisible();

  // The figures are igraph's.
  await bench.tab("Structure");
  expect([await bench.fact("Triangles"), await bench.fact("Diameter")]).toEqual([467, 5]);
  const centralities = bench.find("region", "Centralities");
  await bench.button("Export", centralities);
  const saved = await app.saveFile(() => bench.press(bench.find("menuitem", "CSV…")));
  expect(readFileSync(saved, "utf8")).toMatch(/Valjean"?,36,158,1624\.\d/);
  await bench.button("Colour the network by Community");
  await expect(bench.find("group", "Legend")).toContainText("Community123456");

  await bench.button("Help on this view");
  const help = bench.find("dialog", "Help");
  await expect(bench.find("heading", "The drawing", help)).toBeInViewport();
  await bench.find("searchbox", "Search the help").fill("transitiveweights");
  await bench.button(/^transitiveweights Terms Transitivity/, help);
  await expect(help.locator("#help-transitiveweights .katex").first()).toBeInViewport();
  await bench.button("Tutorial", help);
  await expect(help.getByRole("img").first()).toHaveJSProperty("naturalWidth", 1280);
  await bench.press(bench.find("link", "the checks", help));
  await expect(bench.find("heading", "Assessing a fit", help)).toBeInViewport();
});

test("a new network is scrolled into view, and is not offered the others as covariates", async ({ app }) => {
  const path = join(app.home, "many.tallynet");
  const project = await Project.open(path, { create: true });
  for (let number = 1; number <= 30; number++) project.add({ ...networkItem(), name: `Other ${number}` });
  project.close();
  const bench = new Workbench(app);
  await app.start(path);
  await app.chooseFiles(EXAMPLE_FILES, () => bench.button("Import…"));
  await bench.finishImport();
  await expect(bench.row("advice")).toBeInViewport();

  await bench.tab("Model");
  await expect(bench.find("button", 'Add nodematch("team")')).toBeEnabled();
  await expect(bench.find("button", /^Add edgecov/)).toHaveCount(0);
});
