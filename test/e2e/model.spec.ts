import { join } from "node:path";
import { Project } from "../../src-main/project/project.ts";
import { sampleSpec } from "../engine/model/sample-networks.ts";
import { expect, test } from "./support/app.ts";

async function openModelView(app) {
  const path = join(app.home, "sample.tallynet");
  const project = await Project.open(path, { create: true });
  const { network, covariateNetworks } = sampleSpec("directed");
  for (const [name, each] of Object.entries({ Advice: network, "Last year": covariateNetworks.past })) {
    project.add({ kind: "network", name, content: { network: each, notes: [], history: [] } });
  }
  project.close();
  const page = await app.start(path);
  await page.getByText("Advice", { exact: true }).first().click();
  await page.getByRole("tab", { name: "Model" }).click();
  const button = (name) => page.getByRole("button", { name, exact: true });
  return { page, button, formula: page.getByRole("textbox", { name: "Formula" }) };
}

test("a model is put together by mouse, kept while elsewhere, and fitted", async ({ app }) => {
  const { page, button, formula } = await openModelView(app);
  await button("Baseline (B)").click();
  await page
    .getByRole("region", { name: "Terms" })
    .getByRole("button", { name: "Remove sum(pow=1/2)" })
    .click();
  await button('Add edgecov("Last year")').click();
  await button("Sending by category").click();
  await page.getByRole("group", { name: "Levels" }).getByText("b", { exact: true }).click();
  await button("Add to the model").click();
  const table = page.getByRole("table", { name: "Terms of the model" });
  await table.getByRole("button", { name: 'Edit edgecov("Last year")' }).click();
  await page.getByRole("dialog").getByText("Fix the coefficient").click();
  await button("Apply").click();
  const written =
    'nonzero + sum + mutual("min") + offset(edgecov("Last year"), coef=1) + nodeofactor("group", levels=3)';
  await expect(formula).toHaveText(written);

  await page.getByRole("tab", { name: "Describe" }).click();
  await page.getByRole("tab", { name: "Model" }).click();
  await expect(formula).toHaveText(written);
  await button("Fit").click();
  await expect(page.getByRole("tab", { name: "Results", selected: true })).toBeVisible();
  await expect(page.getByText("Sending: group = c").first()).toBeVisible();
});

test("the editor completes names, marks faults and mends risks, by keyboard", async ({ app }) => {
  const { page, button, formula } = await openModelView(app);
  const complete = async (typed, option) => {
    await page.keyboard.type(typed);
    await expect(page.getByRole("option", { name: option, selected: true })).toBeVisible();
    // The editor ignores Enter in the first moments of a list, as it may have been meant for the text.
    await page.waitForTimeout(150);
    await page.keyboard.press("Enter");
  };
  await formula.focus();
  await complete('sum + mutual("product") + nodemat', "nodematch");
  await complete('"se', '"sex"');
  await page.keyboard.type(") + nonzro ");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("nonzro");
  await expect(page.getByRole("alert")).toContainText("Did you mean nonzero?");
  await expect(button("Fit")).toBeDisabled();

  await page.keyboard.press("Backspace");
  for (let key = 0; key < "+ nonzro ".length; key++) await page.keyboard.press("Backspace");
  await button('Use mutual("geometric")').press("Enter");
  await expect(formula).toHaveText('sum + mutual("geometric") + nodematch("sex")');
  await expect(
    page.getByRole("region", { name: "Terms" }).getByRole("button", { name: 'Remove mutual("geometric")' }),
  ).toBeVisible();
  await page.keyboard.press("Escape");
  await formula.press("End");
  await page.keyboard.type(" +");
  await expect(page.getByRole("table", { name: "Terms of the model" })).toBeHidden();
  await page.keyboard.press("Backspace");
  await expect(button("Fit")).toBeEnabled();
  await formula.press("Control+Enter");
  await expect(page.getByRole("tab", { name: "Results", selected: true })).toBeVisible();
});

test("an interaction with an expression in it is built by its form, and fitted", async ({ app }) => {
  const { page, button, formula } = await openModelView(app);
  const choose = async (within, label, option) => {
    await within.getByRole("button", { name: label }).click();
    await page.getByRole("option", { name: option, exact: true }).click();
  };
  await formula.fill("sum");
  await button("One effect by another").click();
  const second = page.getByRole("group", { name: "Second term" });
  await choose(second, "Second term", "Sending by category");
  await second.getByText("Write an expression").click();
  await second.getByRole("textbox", { name: "Attribute" }).fill("sqrt(age - 2) > 1");
  await expect(page.getByText(/not a finite number for actor "D" \(age = 1.5\)/)).toBeVisible();
  await expect(button("Add to the model")).toBeDisabled();
  await second.getByRole("textbox", { name: "Attribute" }).fill("age >");
  await expect(page.getByText("Something is missing before )")).toBeVisible();
  await second.getByRole("textbox", { name: "Attribute" }).fill("age > 3");
  await button("Add to the model").click();
  await button('Add mutual*nodematch("group")').click();
  await button('Edit mutual*nodematch("group")').click();
  await choose(page.getByRole("dialog").getByRole("group", { name: "Second term" }), "Attribute", "sex");
  await button("Apply").click();
  await expect(formula).toHaveText(
    'sum + nodematch("group")*nodeofactor(~age > 3) + mutual*nodematch("sex")',
  );
  await button("Fit").click();
  await expect(page.getByText("Reciprocity × Same sex").first()).toBeVisible();
});
