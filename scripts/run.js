import { build } from "./lib/build.js";
import { install, runNode } from "./lib/install.js";

// node scripts/run.js TARGET,… SCRIPT [ARGUMENT…]
// Installs what is missing, builds the targets, and runs the script on the project's own Node.

const [targets, ...command] = process.argv.slice(2);
install();
await build(targets.split(","));
runNode(command);
