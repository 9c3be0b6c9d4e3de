import { spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { build } from "./lib/build.js";
import { install, projectNode } from "./lib/install.js";
import { inRoot } from "./lib/root.js";
import { DESKTOP_TARGETS, WEB_TARGETS } from "./lib/targets.js";

// npm start -- [--web] [--port N] [FILE…]

const DOWNLOAD_MILLISECONDS = 10 * 60_000;
const LAUNCH_MILLISECONDS = 5000;
const args = process.argv.slice(2).filter((argument) => argument !== "--web");

function installedElectron() {
  const pointer = inRoot("node_modules/electron/path.txt");
  const path = existsSync(pointer) && inRoot("node_modules/electron/dist", readFileSync(pointer, "utf8"));
  return path && existsSync(path) ? path : null;
}

function obtainElectron() {
  if (!installedElectron()) {
    if (process.stderr.isTTY) console.error("Downloading Electron…");
    const installer = inRoot("node_modules/electron/install.js");
    spawnSync(projectNode(), [installer], { stdio: "ignore", timeout: DOWNLOAD_MILLISECONDS });
  }
  return installedElectron();
}

/** Resolves to the exit code. Signals are passed on, so that the program does not outlive this script. */
function run(program, programArgs) {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(program, programArgs, { cwd: process.env.INIT_CWD, env, stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  return new Promise((resolve) =>
    child.on("exit", (code) => resolve(child.killed ? 0 : (code ?? 1))).on("error", () => resolve(1)),
  );
}

/** Ends the process when the app is quit. If the app cannot be had, it returns why. */
async function runDesktop() {
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return "There is no display";
  }
  const electron = process.env.TALLYNET_ELECTRON ?? obtainElectron();
  if (!electron) return "Electron could not be downloaded";
  await build(DESKTOP_TARGETS);
  // Chromium refuses to run its sandbox as root.
  const flags = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const started = Date.now();
  const code = await run(electron, [...flags, inRoot("dist/desktop/main.cjs"), ...args]);
  if (code === 0 || Date.now() - started > LAUNCH_MILLISECONDS) process.exit(code);
  return "Electron could not start";
}

install();
if (!process.argv.includes("--web")) {
  console.error(`${await runDesktop()}, so Tallynet serves the same workbench to your browser.`);
}
await build(WEB_TARGETS);
process.exit(await run(projectNode(), [inRoot("dist/web/main.cjs"), ...args]));
