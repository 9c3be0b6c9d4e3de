import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { WRITERS, scatteredNetwork } from "./files.ts";

// How the time and the memory of reading grow with the ties. Each reading has a process of its own.

const SIZES = [10_000, 100_000, 1_000_000];
const READER = fileURLToPath(new URL("read-once.ts", import.meta.url));

const folder = mkdtempSync(join(tmpdir(), "tallynet-reading-"));
const [warmUp, measured] = ["warm-up", "measured"].map((name) => join(folder, name));
const networks = SIZES.map(scatteredNetwork);

console.log(
  `${cpus()[0].model}, Node ${process.versions.node}. Processor time, and the growth of peak memory.\n`,
);
console.log(
  "| Format | 10,000 ties | 100,000 ties | 1,000,000 ties | Last step: time, memory | Largest file |",
);
console.log("| --- | --: | --: | --: | --: | --: |");
try {
  for (const [format, write] of Object.entries(WRITERS)) {
    writeFileSync(warmUp, write(scatteredNetwork(1000)));
    const runs = networks.map((network) => {
      writeFileSync(measured, write(network));
      const run = JSON.parse(
        execFileSync(process.execPath, [READER, warmUp, measured], { encoding: "utf8" }),
      );
      if (run.ties !== network.ties.values.length) throw new Error(`${format} gave ${run.ties} ties.`);
      return run;
    });
    const cells = runs.map(({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`);
    const growth = ["seconds", "megabytes"].map(
      (figure) => `×${(runs[2][figure] / runs[1][figure]).toFixed(1)}`,
    );
    const size = `${(statSync(measured).size / 1e6).toFixed(0)} MB`;
    console.log(`| ${[format, ...cells, growth.join(", "), size].join(" | ")} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
