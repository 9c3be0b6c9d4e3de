import { defineConfig } from "@playwright/test";

// Each pattern is matched against a journey's file, title and tags.
const specs = (...names: string[]): string => ` (${names.join("|")})\\.spec\\.ts `;

const NEEDS_ELECTRON = "@desktop";
/** These hang on what the hosts do differently: dialogs, saved files, the clipboard and processes. */
const IN_BOTH = `@hosts|${specs("host", "publishing")}`;
/** With those above, a little under half of the time. Every other journey, and so a new one, falls to Chromium. */
const IN_ELECTRON = `by mouse alone|${specs("import", "journeys", "model", "replicate", "standard-model", "workbench")}`;

// A host that is asked for by name runs every journey that it can.
const isSplit = !process.argv.some((word) => word.startsWith("--project"));
const inElectron = isSplit ? `${NEEDS_ELECTRON}|${IN_BOTH}|${IN_ELECTRON}` : ".";
const notInChromium = isSplit ? `${NEEDS_ELECTRON}|^(?!.*(${IN_BOTH})).*(${IN_ELECTRON})` : NEEDS_ELECTRON;

export default defineConfig({
  testDir: "test/e2e",
  globalSetup: "./test/e2e/support/build.ts",
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // Electron's windows share a clipboard, so it runs one test at a time. It comes first so that it always
  // has its worker, and Chromium takes both when it is done.
  projects: [
    { name: "electron", workers: 1, grep: new RegExp(inElectron) },
    { name: "chromium", grepInvert: new RegExp(notInChromium) },
  ],
});
