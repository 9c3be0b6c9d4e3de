import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { delimiter } from "node:path";
import { ROOT, inRoot } from "./root.js";

const readJson = (...path) => JSON.parse(readFileSync(inRoot(...path), "utf8"));

function isInstalled() {
  const { dependencies, devDependencies } = readJson("package.json");
  try {
    // npm writes this last, so an install that was cut short does not count.
    const installed = readJson("node_modules", ".package-lock.json").packages;
    const locked = readJson("package-lock.json").packages;
    return Object.keys({ ...dependencies, ...devDependencies })
      .map((name) => `node_modules/${name}`)
      .every((path) => existsSync(inRoot(path)) && installed[path].version === locked[path].version);
  } catch {
    return false;
  }
}

/** Runs a program in the project's root, and ends this process if it fails. */
export function runOrExit(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: "inherit", ...options });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(status ?? 1);
}

/** npm's output goes to standard error, so that a command's JSON stays clean. */
export function install() {
  if (isInstalled()) return;
  console.error("Installing Tallynet's dependencies…");
  runOrExit("npm ci --include=dev --no-audit --no-fund --loglevel=error", [], {
    shell: true,
    stdio: ["ignore", 2, 2],
    env: { ...process.env, TALLYNET_INSTALLING: "1" },
  });
}

/** The Node that the project installs for itself, which may be newer than the system's. */
export function projectNode() {
  const path = inRoot("node_modules", "node", "bin", process.platform === "win32" ? "node.exe" : "node");
  return existsSync(path) ? realpathSync(path) : process.execPath;
}

/** Runs a script of the project or of a package on the project's Node. */
export function runNode(args, options = {}) {
  const PATH = [inRoot("node_modules", ".bin"), process.env.PATH].join(delimiter);
  // Ctrl-C reaches the child too, which decides how to stop.
  process.on("SIGINT", () => {});
  runOrExit(projectNode(), args, { ...options, env: { ...process.env, PATH, ...options.env } });
}
