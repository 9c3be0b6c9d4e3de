import { availableParallelism, cpus } from "node:os";
import type { Page } from "@playwright/test";
import { build } from "../scripts/lib/build.js";
import { WEB_TARGETS } from "../scripts/lib/targets.js";
import { App } from "../test/e2e/support/app.ts";
import { launchChromium } from "../test/e2e/support/web.ts";
import { PATIENTLY, Workbench } from "../test/e2e/support/workbench.ts";
import { sharedPath } from "../test/support/shared.ts";

// npm run bench:window [-- FILE]: the longest task on the window's thread in each view, while a fit runs.

const LIMIT_MILLISECONDS = 200;
const FILE = process.argv[2] ?? sharedPath("data/files/dl/OClinks_w.dl");
const BASELINE = "nonzero + sum + sum(pow=1/2)";

interface View {
  readonly name: string;
  readonly open: () => Promise<unknown>;
  readonly use: () => Promise<unknown>;
}

/** The longest task since the last call. The browser reports only those over 50 ms. */
async function longestTask(page: Page): Promise<number> {
  await page.waitForTimeout(600);
  return page.evaluate("Math.round(Math.max(0, ...longTasks.splice(0)))");
}

async function watchTasks(page: Page): Promise<void> {
  await page.evaluate(`longTasks = [];
    new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    setTimeout(() => { for (const start = performance.now(); performance.now() - start < 250; ); });`);
  if ((await longestTask(page)) < 250) throw new Error("A task of 250 ms went unnoticed.");
}

/** Two fits, and a stored result for each view that shows one. */
async function prepare(bench: Workbench): Promise<void> {
  await bench.app.chooseFiles(FILE, () => bench.button("Import a network…"));
  await bench.find("textbox", "Name").fill("Large");
  await bench.finishImport();
  for (const formula of ["nonzero + sum", BASELINE]) {
    await bench.open("Large");
    await bench.fitFormula(formula);
  }
  for (const [tab, start] of [
    ["Goodness of fit", "Check goodness of fit"],
    ["Simulate", "Simulate"],
  ]) {
    await bench.tab(tab);
    await bench.find("textbox", "Networks").fill("50");
    await bench.button(start);
    await bench.page.locator(".chart-canvas").first().waitFor(PATIENTLY);
  }
}

async function keepFitRunning(bench: Workbench): Promise<void> {
  await bench.open("Large");
  await bench.tab("Model");
  await bench.typeFormula(`${BASELINE} + transitiveweights`);
  await bench.choose("Precision", "Fine (1%)");
  for (let queued = 0; queued < 8; queued++) await bench.button("Fit");
}

function views(bench: Workbench): View[] {
  const { page } = bench;
  const scroll = async (): Promise<void> => {
    await page.mouse.move(700, 450);
    for (const distance of [300, 600, 900, -600, -1200]) await page.mouse.wheel(0, distance);
  };
  const search = async (): Promise<void> => {
    const field = bench.find("searchbox", "Find an actor");
    await field.pressSequentially("103");
    await field.press("Enter");
    await field.clear();
  };
  const threshold = async (): Promise<void> => {
    for (const key of ["ArrowRight", "PageUp", "PageUp", "Home"]) {
      await bench.find("slider", "Threshold").press(key);
      await bench.settled();
    }
  };
  const useGraph = async (): Promise<void> => {
    await search();
    await threshold();
    await bench.choose("Colour", "Degree");
    await bench.settled();
    await bench.button("Zoom in");
    await page.mouse.move(270, 200);
    await page.mouse.down();
    await page.mouse.move(420, 300, { steps: 10 });
    await page.mouse.up();
    await scroll();
  };
  const inTurn =
    (...steps: (() => Promise<unknown>)[]) =>
    async (): Promise<void> => {
      for (const step of steps) await step();
    };
  const tab = (name: string): View => ({ name, open: () => bench.tab(name), use: scroll });
  return [
    {
      name: "Model, with live progress",
      open: () => bench.tab("Model"),
      use: inTurn(scroll, () => bench.find("textbox", "Formula").pressSequentially(" + CMP")),
    },
    { name: "Network: graph", open: () => bench.tab("Network"), use: useGraph },
    {
      name: "Network: matrix",
      open: () => bench.segment("Matrix"),
      use: inTurn(threshold, () => bench.choose("Order", "Degree"), search),
    },
    {
      name: "Network: actors",
      open: () => bench.segment("Actors"),
      use: inTurn(
        scroll,
        () => bench.button("Actor"),
        () => bench.button("Strength"),
        search,
      ),
    },
    tab("Describe"),
    { name: "Results", open: () => bench.open(/^M2 /), use: scroll },
    tab("Diagnostics"),
    tab("Goodness of fit"),
    { ...tab("Simulate"), use: inTurn(() => bench.button("Next network"), scroll) },
    tab("Replicate"),
    { name: "Compare fits", open: () => bench.open("Compare fits"), use: scroll },
    { name: "Table", open: () => bench.button("New table"), use: scroll },
  ];
}

await build(WEB_TARGETS);
const browser = await launchChromium();
const app = new App(browser);
try {
  const page: Page = await app.start();
  const bench = new Workbench(app);
  await prepare(bench);
  await keepFitRunning(bench);
  await watchTasks(page);
  console.log(
    `Chromium ${browser.version()} without a GPU; ${cpus()[0].model}, ${availableParallelism()} cores\n`,
  );
  console.log("| View | Longest task while opening (ms) | Once drawn, in use (ms) |\n| --- | --: | --: |");
  for (const { name, open, use } of views(bench)) {
    const longest: number[] = [];
    for (const step of [open, use]) {
      await step();
      await bench.settled();
      longest.push(await longestTask(page));
    }
    if (!(await bench.find("list", "Jobs").getByRole("progressbar").isVisible()))
      throw new Error(`No fit was running in "${name}".`);
    console.log(`| ${name} | ${longest.map((task) => task || "< 50").join(" | ")} |`);
    if (longest[1] > LIMIT_MILLISECONDS) process.exitCode = 1;
  }
  console.log(
    `\n${process.exitCode ? "A" : "No"} view blocks the window for more than ${LIMIT_MILLISECONDS} ms once drawn.`,
  );
} finally {
  await app.dispose();
  await browser.close();
}
