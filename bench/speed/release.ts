import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The first release, whose times are the yardstick. */
export const RELEASE = "b258d49";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Builds that release's command line from the history, once, with today's packages. Null without the history. */
export function releaseProgram(): string | null {
  const folder = join(ROOT, "node_modules/.cache", `tallynet-${RELEASE}`);
  const program = join(folder, "bin/tallynet.js");
  if (existsSync(join(folder, "dist/cli/main.cjs"))) return program;
  let archive: Buffer;
  try {
    archive = execFileSync("git", ["archive", RELEASE], { cwd: ROOT, maxBuffer: Infinity, stdio: "pipe" });
  } catch {
    return null;
  }
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-x"], { cwd: folder, input: archive });
  if (!existsSync(join(folder, "node_modules")))
    symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  execFileSync(process.execPath, ["scripts/build.js", "cli"], { cwd: folder, stdio: ["ignore", 2, 2] });
  return program;
}
