#!/usr/bin/env node
if (Number.parseInt(process.versions.node) < 20) {
  console.error(`Tallynet needs Node 20 or newer, and this is Node ${process.versions.node}.`);
  process.exit(2);
}

// From Node 22.1, compiled code is kept between runs.
require("node:module").enableCompileCache?.();
require("../dist/cli/main.cjs");
