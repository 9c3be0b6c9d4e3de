import { build } from "./lib/build.js";
import { TARGETS } from "./lib/targets.js";

// node scripts/build.js [TARGET…]

const known = Object.keys(TARGETS);
const asked = process.argv.slice(2);
const unknown = asked.find((target) => !known.includes(target));
if (unknown) {
  console.error(`There is no target "${unknown}". The targets are ${known.join(", ")}.`);
  process.exit(2);
}

// npm runs this after installing. When one of our scripts asked for the install, it builds what it needs itself.
if (!process.env.TALLYNET_INSTALLING) await build(asked.length > 0 ? asked : known);
