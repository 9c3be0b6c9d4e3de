import { build } from "./lib/build.js";
import { inRoot } from "./lib/root.js";

await build(["cli"]);

// npm runs scripts in the project's root, but file names are meant from where the user stands.
if (process.env.npm_lifecycle_event === "cli") process.chdir(process.env.INIT_CWD ?? ".");

if (Number(process.versions.napi) >= 10) {
  await import("../bin/tallynet.js");
} else {
  // Only in the run that installed it is the project's own Node not yet first on the path.
  const { runNode } = await import("./lib/install.js");
  runNode([inRoot("bin", "tallynet.js"), ...process.argv.slice(2)], { cwd: process.cwd() });
}
