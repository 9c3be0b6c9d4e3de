import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { ADVICE_FORMULA } from "../../../examples/advice-model.ts";
import { EXAMPLE_FILES, PATIENTLY } from "./workbench.ts";

async function tourData(bench, stop) {
  const { app, page } = bench;
  const inDialog = async (name, command) => {
    await app.command(command);
    await page.getByRole("dialog").waitFor();
    await stop(name);
    await page.keyboard.press("Escape");
    await expect(page.getByRole("dialog")).toBeHidden();
  };
  await stop("welcome");
  const damaged = join(app.home, "damaged.net");
  writeFileSync(damaged, "*Vertices 2\n*Arcs\n1 59 3\n");
  await app.chooseFiles(damaged, () => bench.button("Import a network…"));
  await page.getByRole("alert").waitFor();
  await stop("import-failed");
  await bench.button("Remove damaged.net");
  await stop("import-empty");
  await app.chooseFiles(EXAMPLE_FILES, () => bench.button("Choose files…"));
  await bench.find("textbox", "Name").fill("Advice (simulated)");
  await stop("import");
  await bench.finishImport();

  await stop("network");
  await bench.find("searchbox", "Find an actor").fill("R2");
  await page.keyboard.press("Enter");
  await stop("network-selection");
  await bench.find("searchbox", "Find an actor").clear();
  await bench.button("Export figure");
  await stop("figure");
  await bench.button("Cancel");
  for (const display of ["Matrix", "Actors"]) {
    await bench.segment(display);
    await stop(display.toLowerCase());
  }
  await bench.segment("Graph");
  for (const command of ["prepare", "attributes", "export", "rename", "shortcuts", "about"])
    await inDialog(command, command);
  await bench.tab("Describe");
  await stop("describe");
  await bench.tab("Structure");
  await stop("structure");
  await inDialog("help", "help");
}

async function tourModels(bench, stop) {
  await bench.tab("Model");
  await stop("model-empty");
  await bench.typeFormula('sum + nodematch("taem")');
  await bench.page.getByRole("alert").waitFor();
  await stop("model-failed");

  await bench.find("textbox", "Name").fill("Product");
  await bench.fitFormula('nonzero + sum + mutual("product")');
  await stop("diagnostics-failed");
  await bench.tab("Results");
  await stop("results-failed");

  await bench.app.command("delete");
  await bench.find("button", "Undo").waitFor();
  await bench.tab("Model");
  await bench.find("textbox", "Name").fill("Teams");
  await bench.fitFormula('nonzero + sum + nodematch("team")');
  await bench.tab("Diagnostics");
  await stop("diagnostics-exact");

  await bench.button("Duplicate model");
  await bench.typeFormula(ADVICE_FORMULA);
  await bench.find("textbox", "Seed").fill("1");
  await bench.find("textbox", "Name").fill("Full model");
  await bench.find("button", 'Remove nodeicov("years")').first().waitFor();
  await stop("model");
  await bench.fit();
}

async function tourFit(bench, stop) {
  await stop("results");
  await bench.button(/^Test /, bench.find("region", "Coefficients").getByRole("row").last());
  await bench.fact("p, two-sided");
  await bench.find("region", "Monte Carlo test").evaluate((panel) => panel.scrollIntoView());
  await stop("test");
  await bench.tab("Diagnostics");
  await stop("diagnostics");
  for (const [name, tab, start] of [
    ["goodness", "Goodness of fit", "Check goodness of fit"],
    ["simulate", "Simulate", "Simulate"],
  ]) {
    await bench.tab(tab);
    await stop(`${name}-empty`);
    await bench.button(start);
    await bench.page.locator(".chart-canvas").first().waitFor(PATIENTLY);
    await stop(name);
  }
  await bench.tab("Replicate");
  await stop("replicate");
  await bench.open(/^Simulation/);
  await stop("simulation");
  await bench.open("Compare fits");
  await stop("comparison");
  await bench.button("New table");
  await bench.find("region", "Preview").waitFor();
  await stop("table");
}

async function tourEffects(bench, stop) {
  await bench.open("Full model");
  await bench.button("Duplicate model");
  await bench.button("Standard");
  await bench.typeFormula(
    'nonzero + sum + sum(pow=2) + nodematch("team") + sender(random=TRUE) + receiver(random=TRUE)',
  );
  await bench.find("textbox", "Name").fill("Actors differ");
  await bench.find("button", "Remove sender(random=TRUE)").first().waitFor();
  await stop("model-log-scale");
  await bench.fit();
  await bench.find("region", "Actor effects").evaluate((panel) => panel.scrollIntoView());
  await stop("effects");
  for (const [name, tab, start] of [
    ["goodness-effects", "Goodness of fit", "Check goodness of fit"],
    ["simulate-effects", "Simulate", "Simulate"],
  ]) {
    await bench.tab(tab);
    await bench.button(start);
    await bench.page.locator(".chart-canvas").first().waitFor(PATIENTLY);
    await stop(name);
  }
  await bench.tab("Results");
  await bench.press(bench.find("button", /^Colour the network/).first());
  await bench.graphDrawn();
  await stop("network-effects");
  await bench.tab("Model");
  await bench.choose("Reference", /^Semicontinuous/);
  await stop("model-amounts");
}

/** A test of a million draws holds the queue, so that the jobs behind it stay as they are. */
async function tourBusy(bench, stop) {
  await bench.open("Full model");
  await bench.tab("Results");
  await bench.find("textbox", "Networks").fill("1000000");
  await bench.find("textbox", "Any other term").fill("cyclicalweights");
  await bench.button("Run test");
  await bench.find("list", "Jobs").getByRole("progressbar").waitFor();
  await stop("test-busy");
  await bench.button("Duplicate model");
  await bench.button("Fit");
  await bench.find("region", /^Fitting/).waitFor();
  await stop("model-busy");
  await bench.app.killService();
  await bench.find("button", "Try again").first().waitFor();
  await stop("interrupted");
}

/** Walks through every view, empty, full, busy and failed, and calls `visit(name)` at each. */
export async function tour(bench, visit) {
  const stop = async (name) => {
    await bench.settled();
    await visit(name);
  };
  for (const part of [tourData, tourModels, tourFit, tourEffects, tourBusy]) await part(bench, stop);
}
