// @ts-nocheck -- Tests carry no types, but bench/, which is checked, imports this.
import { expect } from "@playwright/test";
import { inRoot } from "../../../scripts/lib/root.js";
import { byMouse } from "./hands.ts";

export const EXAMPLE_FILES = ["examples/advice.csv", "examples/staff.csv"].map((path) => inRoot(path));

/** For whatever waits on a job. */
export const PATIENTLY = { timeout: 120_000 };

const numberIn = (text) => Number(text.replace("−", "-").replaceAll(",", "").split("±")[0]);

/** The steps that journeys are made of. Everything is found by its role and name, as a user would find it. */
export class Workbench {
  app;
  press;

  constructor(app, press = byMouse) {
    this.app = app;
    this.press = press;
  }

  get page() {
    return this.app.page;
  }

  /** A string must be the whole name. */
  find(role, name, within = this.page) {
    return within.getByRole(role, { name, exact: true });
  }

  button(name, within = this.page) {
    return this.press(this.find("button", name, within));
  }

  tab(name) {
    return this.press(this.find("tab", name));
  }

  row(name) {
    return this.find("row", name, this.page.getByRole("treegrid"));
  }

  async open(name) {
    await this.press(this.row(name));
    await expect(this.row(name)).toHaveAttribute("aria-selected", "true");
  }

  async menu(opener, item) {
    await this.button(opener);
    await this.press(this.find("menuitem", item));
  }

  async choose(label, option) {
    await this.button(new RegExp(` ${label}$`));
    await this.press(this.find("option", option));
    await expect(this.page.getByRole("listbox")).toBeHidden();
  }

  /** One of a row of segments. */
  segment(name) {
    return this.page.getByRole("radiogroup").getByText(name, { exact: true }).click();
  }

  /** From the welcome screen, accepting what is detected. */
  async importFiles(paths) {
    await this.app.chooseFiles(paths, () => this.button("Import a network…"));
    await this.finishImport();
  }

  async finishImport() {
    await this.button(/^Import( \d+ networks)?$/, this.page.getByRole("dialog"));
    await this.graphDrawn();
  }

  async graphDrawn() {
    await expect(this.find("img", /ties? drawn$/).first()).toHaveAttribute("aria-busy", "false", PATIENTLY);
  }

  /** Until nothing is loading and every chart is drawn. */
  async settled() {
    const pending = this.page.locator('.state[role="status"], [aria-busy="true"], .chart-canvas:empty');
    // What has just loaded may ask for more.
    for (let look = 0; look < 2; look++) {
      await expect(pending).toHaveCount(0, PATIENTLY);
      await this.page.evaluate(
        () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 50))),
      );
    }
  }

  async jobsDone() {
    await expect(this.find("list", "Jobs")).toBeHidden(PATIENTLY);
    await this.settled();
  }

  /** Fits what the Model tab holds, and waits to be taken to the fit. */
  async fit() {
    await this.button("Fit");
    await expect(this.find("tab", "Diagnostics")).toBeVisible(PATIENTLY);
  }

  async fitTemplate(network, template) {
    await this.open(network);
    await this.tab("Model");
    await this.button(template);
    await this.fit();
  }

  async typeFormula(formula) {
    const editor = this.find("textbox", "Formula");
    await editor.clear();
    await editor.fill(formula);
    // Otherwise the list of completions opens a moment later.
    await editor.press("Escape");
  }

  async fitFormula(formula) {
    await this.tab("Model");
    await this.typeFormula(formula);
    await this.fit();
  }

  /** From the Results tab, by coefficient name. */
  async estimates() {
    const rows = this.find("table", "Coefficients").locator("tbody tr");
    await rows.first().waitFor();
    const cells = await rows.evaluateAll((all) =>
      all.map((row) => Array.from(row.cells, (cell) => cell.textContent)),
    );
    return Object.fromEntries(cells.map(([, name, estimate]) => [name, numberIn(estimate)]));
  }

  /** The figure beside a label. */
  async fact(label) {
    return numberIn(await this.page.locator(`dt:text-is("${label}") + dd`).first().textContent(PATIENTLY));
  }
}
