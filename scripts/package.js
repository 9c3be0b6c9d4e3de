import { build } from "./lib/build.js";
import { install, runNode } from "./lib/install.js";
import { inRoot } from "./lib/root.js";
import { DESKTOP_TARGETS } from "./lib/targets.js";

// npm run package -- [ARGUMENTS OF electron-builder]

const args = process.argv.slice(2);

// Electron 25 is only ever the runtime of the tests, and Playwright drives it through the inspector.
if (args.some((argument) => /electronVersion=25\./.test(argument))) {
  console.error("This is a build for tests: its inspector stays on. Do not release it.");
  args.push("-c.electronFuses.enableNodeCliInspectArguments=true");
}

install();
await build(DESKTOP_TARGETS);
runNode([inRoot("node_modules/electron-builder/cli.js"), ...args]);
