import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inRoot } from "../../scripts/lib/root.js";
import { expect, test } from "./support/app.ts";
import { EXECUTABLE, FLAGS } from "./support/electron.ts";
import { Workbench } from "./support/workbench.ts";

const EXAMPLE = inRoot("examples/advice.csv");

const entry = (page, name) =>
  page.getByRole("navigation", { name: "Project" }).getByText(name, { exact: true });
const messages = (page) => page.getByRole("region", { name: "Messages" });

function fitFromCommandLine(project, name) {
  const args = ["fit", EXAMPLE, "--model", "sum", "--project", project, "--name", name];
  execFileSync(process.execPath, [inRoot("bin/tallynet.js"), ...args], { stdio: "ignore" });
  return project;
}

/** From a process that then ends. Its precision is finer than the window offers, so the fit outlasts the test. */
function leaveLongJob(project) {
  const model = { networkId: 1, formula: "nonzero + sum + transitiveweights" };
  const request = { kind: "fit", name: "Long", model, settings: { precision: 0.001, seed: 1 } };
  const source = `import { Project } from "./src-main/project/project.ts";
    (await Project.open(process.argv[1])).jobs.record(JSON.parse(process.argv[2]));`;
  const job = JSON.stringify({ id: "long", title: "Long", started: true, request });
  execFileSync(process.execPath, ["--input-type=module", "-e", source, project, job], { cwd: inRoot() });
}

test("projects are made, copied and opened through the dialogs, and files go in and out", async ({ app }) => {
  const page = await app.start();
  const study = join(app.home, "study.tallynet");
  await app.chooseProject(study, () => app.command("new-project"));
  await expect(page).toHaveTitle(/^study/);

  await app.chooseFiles(EXAMPLE, () => app.command("import"));
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await expect(entry(page, "advice")).toBeVisible();
  await app.command("export");
  const exported = await app.saveFile(() => page.getByRole("button", { name: "Export…" }).click());
  expect(readFileSync(exported, "utf8")).toMatch(/^<\?xml[^]*<\/graphml>\s*$/);

  fitFromCommandLine(study, "From outside");
  await entry(page, "From outside").click();
  await app.command("new-table");
  // The results have a Copy button too.
  await expect(page.getByRole("heading", { name: "Table 1" })).toBeVisible();
  await page.getByRole("button", { name: "Copy", exact: true }).click();
  await expect
    .poll(() => app.clipboard())
    .toEqual({
      text: expect.stringContaining("\tFrom outside"),
      html: expect.stringMatching(/<table[^]*From outside/),
    });

  await app.chooseProject(join(app.home, "copy.tallynet"), () => app.command("save-copy"));
  await expect(page).toHaveTitle(/^copy/);
  const foreign = join(app.home, "letter.tallynet");
  writeFileSync(foreign, "Dear reviewer");
  await app.chooseProject(foreign, () => app.command("open-project"));
  await expect(messages(page)).toContainText("letter.tallynet is not a Tallynet project");
  await expect(entry(page, "From outside")).toBeVisible();
});

test("a crash of the service, or a kill of the whole app, costs only the running job, which quick ones pass", async ({
  app,
}) => {
  const study = fitFromCommandLine(join(app.home, "study.tallynet"), "Finished");
  leaveLongJob(study);
  let page = await app.start(study);
  const jobs = () => page.getByRole("list", { name: "Jobs" });
  await jobs().getByRole("button", { name: "Try again" }).click();
  await expect(jobs()).toContainText(/sample|step/i);

  await app.killService();
  await expect(messages(page)).toContainText("was restarted");
  await expect(jobs()).toContainText("Interrupted");
  await jobs().getByRole("button", { name: "Try again" }).click();
  await expect(jobs().getByRole("progressbar")).toBeVisible();

  const bench = new Workbench(app);
  await bench.open("advice");
  await bench.tab("Model");
  await bench.typeFormula("nonzero + sum");
  await bench.button("Fit");
  await expect(messages(page)).toContainText("is fitted");
  await expect(jobs()).toContainText("Long");

  await app.kill();
  page = await app.restart();
  await expect(messages(page)).toContainText("Interrupted before finishing");
  await expect(entry(page, "Finished")).toBeVisible();
});

test("the window has no Node, and its policy stops scripts and requests that are not its own", async ({
  app,
}) => {
  const page = await app.start();
  const found = await page.evaluate(async () => {
    const blocked = new Set();
    document.addEventListener("securitypolicyviolation", (event) => blocked.add(event.effectiveDirective));
    document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
    // A data address stands for any that is not the page's own, and asks nothing of a server.
    const fetched = await fetch("data:,text").then(Boolean, () => false);
    await new Promise((resolve) => setTimeout(resolve, 100));
    return {
      node: [typeof require, typeof process],
      ran: "ran" in window,
      fetched,
      blocked: [...blocked].sort(),
    };
  });
  expect(found).toEqual({
    node: ["undefined", "undefined"],
    ran: false,
    fetched: false,
    blocked: ["connect-src", "script-src-elem"],
  });
  app.errors = app.errors.filter((error) => !error.includes("Content Security Policy"));
});

test("the desktop window is sandboxed and stays on its page", { tag: "@desktop" }, async ({ app }) => {
  const page = await app.start();
  const { main } = app.session;
  const home = page.url();
  const preferences = await main.evaluate(({ webContents }) => {
    const [contents] = webContents.getAllWebContents();
    contents.on("will-navigate", (event) => (globalThis.stopped = event.defaultPrevented));
    return contents.getLastWebPreferences();
  });
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(await page.evaluate(() => window.open("icon.svg"))).toBeNull();
  await page.evaluate(() => void (location.href = "icon.svg"));
  await expect.poll(() => main.evaluate(() => globalThis.stopped)).toBe(true);
  expect(page.url()).toBe(home);
});

test("a second launch opens its project in a window of the first", { tag: "@desktop" }, async ({ app }) => {
  fitFromCommandLine(join(app.home, "second.tallynet"), "B");
  const page = await app.start(fitFromCommandLine(join(app.home, "first.tallynet"), "B"));
  await expect(page).toHaveTitle(/^first/);
  const opened = app.session.electron.waitForEvent("window");
  const env = { ...process.env, TALLYNET_HOME: app.home };
  await once(
    spawn(EXECUTABLE, [...FLAGS, "second.tallynet"], { cwd: app.home, env, stdio: "ignore" }),
    "exit",
  );
  await expect(await opened).toHaveTitle(/^second/);
  await expect(page).toHaveTitle(/^first/);
});
