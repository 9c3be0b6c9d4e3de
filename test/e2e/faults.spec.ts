import { inRoot } from "../../scripts/lib/root.js";
import { HUB_MODEL, UNEQUAL_MODEL, faultInput } from "../support/faults.ts";
import { expect, test } from "./support/app.ts";
import { PATIENTLY, Workbench } from "./support/workbench.ts";

/** Starts the app for several rows in turn, since a start costs more than a row. */
async function begin(app, info) {
  const page = await app.start();
  const bench = new Workbench(app);
  const main = page.getByRole("main");
  const look = async (name) => {
    await bench.settled();
    await page.screenshot({ path: info.outputPath(`${name}.png`) });
  };
  const choose = async (files, choices = {}) => {
    const paths = files.map((name) => (name.endsWith(".csv") ? name : faultInput(`${name}.csv`)));
    await app.chooseFiles(paths, () => app.command("import"));
    for (const [label, option] of Object.entries(choices)) await bench.choose(label, option);
  };
  // The drawing of the network is not waited for.
  const importChosen = async () => {
    await bench.button(/^Import( \d+ networks)?$/, page.getByRole("dialog"));
    await expect(page.getByRole("dialog")).toBeHidden();
    await bench.tab("Model");
  };
  const model = async (files, choices?) => {
    await choose(files, choices);
    await importChosen();
  };
  const coefficient = (name) =>
    bench
      .find("table", "Coefficients")
      .getByRole("row")
      .filter({ has: page.getByText(name, { exact: true }) });
  return { page, bench, main, look, choose, importChosen, model, coefficient };
}

test("a hidden hub is refused, accepted as local, and simulated only near the data", async ({
  app,
}, info) => {
  const { page, bench, main, look, model } = await begin(app, info);
  await model(["hidden-hub"]);
  await bench.find("textbox", "Seed").fill("1");
  await bench.fitFormula(HUB_MODEL);
  await expect(main).toContainText("The model is degenerate");
  await expect(main).not.toContainText("Prefer the stable forms");
  await look("degenerate");
  await bench.tab("Results");
  await expect(bench.find("table", "Coefficients")).toBeHidden();
  await bench.button(/near the data/);
  await expect(page.getByText("Local estimates", { exact: true })).toBeVisible(PATIENTLY);
  await expect(page.getByText("Log-likelihood", { exact: true })).toBeHidden();
  await look("local");

  await bench.tab("Simulate");
  const nearData = /^Draw only among networks like the data/;
  await expect(bench.find("checkbox", nearData)).toBeChecked();
  await bench.find("textbox", "Networks").fill("20");
  await page.getByText(nearData).click();
  await bench.button("Simulate");
  await expect(main.getByRole("alert")).toContainText(/one hub.*Or tick “Draw only among/, PATIENTLY);
  await look("simulate-refused");
  await page.getByText(nearData).click();
  await bench.button("Simulate");
  await expect(bench.find("region", "Statistics")).toBeVisible(PATIENTLY);
  await look("simulate-local");
});

test("missing dyads put no statistic at its extreme", async ({ app }, info) => {
  const { bench, model, coefficient } = await begin(app, info);
  await model(["nonrespondents"]);
  await bench.fitFormula("sum + mutual + sender");
  expect((await bench.estimates())["mutual.min"]).toBeCloseTo(1.55, 2);
  expect(await bench.fact("Log-likelihood")).toBeCloseTo(-606.39, 1);
  await expect(coefficient("sender.sum21")).toContainText(/not estimable/i);

  await model(["one-direction"], { Direction: "Directed" });
  await bench.fitFormula("sum + mutual");
  expect(Number.isFinite((await bench.estimates())["mutual.min"])).toBe(true);
  expect(await bench.fact("Log-likelihood")).toBeGreaterThan(-572.76);

  await model(["ego-sample"]);
  await bench.fitFormula("sum + nonzero");
  const without = await bench.fact("Log-likelihood");
  await bench.button("Duplicate model");
  await bench.find("textbox", "Seed").fill("1");
  await bench.fitFormula("sum + nonzero + transitiveweights");
  expect(Number.isFinite((await bench.estimates())["transitiveweights.min.max.min"])).toBe(true);
  expect(await bench.fact("Log-likelihood")).toBeGreaterThan(without);
});

test("empty cells, a sender to all and ties that all lie in triangles", async ({ app }, info) => {
  const { bench, main, look, model, coefficient } = await begin(app, info);
  await model(["empty-cells", "empty-cells-attr"]);
  await bench.button("Fix dyads");
  await bench.fitFormula("sum + nodemix('team')");
  expect(Object.values(await bench.estimates()).filter(Number.isFinite)).toHaveLength(4);
  expect(await bench.fact("AIC")).toBeCloseTo(365.1, 1);
  await look("not-estimable");

  await model(["sender-max"]);
  await bench.choose("Reference", /^Bernoulli/);
  await bench.fitFormula("sum + sender");
  expect(await bench.estimates()).toMatchObject({
    sum: expect.closeTo(-2.64, 2),
    "sender.sum2": expect.closeTo(1.63, 2),
  });
  await expect(coefficient("sender.sum4")).toContainText("+∞");
  await look("infinite");

  await model(["all-ties-in-triangles"]);
  await bench.choose("Reference", /^Bernoulli/);
  await bench.fitFormula("sum + transitiveties");
  await expect(main).toContainText("transitiveties is as large as it can be");
  await expect(main).not.toContainText(/degenerate/i);
});

test("the adjusted test leads, and errors that mislead are warned of", async ({ app }, info) => {
  const { bench, main, look, model, coefficient } = await begin(app, info);
  await model(["mctest-tw"]);
  await bench.fitFormula("sum + nonzero");
  const tests = bench.find("region", "Monte Carlo test");
  await bench.find("textbox", "Any other term").fill("transitiveweights");
  await bench.find("textbox", "Seed", tests).fill("1");
  await bench.button("Run test");
  expect(await bench.fact("Adjusted p, two-sided")).toBeLessThanOrEqual(0.005);
  await tests.evaluate((panel) => panel.scrollIntoView());
  await look("adjusted");
  expect(await bench.fact("p, two-sided")).toBeCloseTo(0.23, 1);
  await expect(tests).toContainText("Krivitsky (2012)");

  await model(["heterogeneity", "heterogeneity-attr"]);
  await bench.fitFormula(UNEQUAL_MODEL);
  await expect(main).toContainText(/The actors differ.*nodefactor\('x'\)/);
  await look("unequal");
  await expect(main).not.toContainText("--errors");
  await bench.button("Fit again with robust errors");
  await expect(bench.find("columnheader", "Robust standard error")).toBeVisible(PATIENTLY);
  await look("robust");
  await expect(coefficient("nodefactor.sum.x.1")).toContainText(/0\.0[5-9]\d*\s*(Test)?$/);

  await model(["actor-effects-bias"]);
  await bench.fitFormula("sum + nonzero + sender + receiver");
  await expect(main).toContainText(/Fixed actor effects bias.*nonzero/);
  await look("bias");
});

test("arguments are heeded", async ({ app }, info) => {
  const { page, bench, main, choose, importChosen, model } = await begin(app, info);
  const terms = bench.find("table", "Terms of the model");
  const observed = (value) => expect(terms.getByText(value, { exact: true })).toBeVisible();

  await model(["trade"]);
  await bench.typeFormula("net ~ sum + edgecov(net, 'dist')");
  await observed("630");
  await bench.button(/^Edit edgecov/);
  await bench.choose("Tie attribute", "treaty");
  await bench.button("Apply");
  await expect(bench.find("textbox", "Formula")).toHaveText('net ~ sum + edgecov(net, attrname="treaty")');
  await observed("5");
  await bench.typeFormula("sum + edgecov(weight, 'km')");
  await expect(page.getByRole("alert")).toContainText('has no numeric tie attribute "km"');

  await model(["ukm"]);
  await model(["u"], { Direction: "Undirected" });
  await bench.typeFormula("edgecov(ukm)");
  await observed("100");

  await model([inRoot("examples/advice.csv"), "tied-teams"]);
  await bench.typeFormula("nodefactor('team', levels=-LARGEST)");
  await expect(main).toContainText('LARGEST takes "Sales"');
  await bench.fit();
  expect(Object.keys(await bench.estimates())).toEqual([
    "nodefactor.sum.team.Design",
    "nodefactor.sum.team.Research",
  ]);

  await model(["bip", "bipa"]);
  await bench.button("Fix dyads");
  await bench.choose("Attribute", "type");
  await bench.choose("Group", "Only the group B");
  await expect(main).toContainText("36 of 96 dyads are fixed.");
  await bench.choose("Group", "Only the group A");
  await expect(main).toContainText("24 of 96 dyads are fixed.");
  await bench.fitFormula("sum");
  expect((await bench.estimates()).sum).toBeCloseTo(Math.log(89 / 72), 2);

  await choose(["logi"], { Direction: "Undirected", Values: "pos" });
  await expect(bench.find("region", "Report").getByText(/"pos"/)).toHaveText(
    'The values are those of "pos".',
  );
  await importChosen();
  await bench.choose("Reference", /^Bernoulli/);
  await bench.fitFormula("edges");
  expect((await bench.estimates()).nonzero).toBeCloseTo(Math.log(11 / 17), 2);
});
