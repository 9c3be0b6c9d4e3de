import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build as esbuild } from "esbuild";
import { markFresh } from "./freshness.js";
import { runNode } from "./install.js";
import { thirdPartyNotices } from "./notices.js";
import { ROOT, inRoot } from "./root.js";
import { TARGETS } from "./targets.js";

/** Besides its own sources. The lock file stands for all of node_modules. */
const COMMON_INPUTS = [
  "package-lock.json",
  "tsconfig.json",
  "scripts/lib/targets.js",
  "scripts/lib/bundle.js",
];

/** File by file and each at once, as a program from this folder may be running. */
function replaceFolder(folder, files) {
  mkdirSync(inRoot(folder), { recursive: true });
  for (const [name, contents] of files) {
    const draft = inRoot("dist", `.${process.pid}-${basename(folder)}-${name}`);
    writeFileSync(draft, contents);
    renameSync(draft, inRoot(folder, name));
  }
  for (const name of readdirSync(inRoot(folder))) {
    if (!files.has(name)) rmSync(inRoot(folder, name), { recursive: true, force: true });
  }
}

export async function bundle(target) {
  const folder = join("dist", target);
  const common = { absWorkingDir: ROOT, outdir: folder, entryNames: "[name]", legalComments: "none" };
  const results = await Promise.all(
    TARGETS[target].map((options) =>
      esbuild({
        ...common,
        ...options,
        bundle: true,
        write: false,
        metafile: true,
        logLevel: "warning",
      }),
    ),
  );
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const included = results
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap((output) => Object.keys(output.inputs));
  const files = new Map(
    results.flatMap(({ outputFiles }) => outputFiles.map(({ path, contents }) => [basename(path), contents])),
  );
  if (included.some((path) => path.includes("node_modules/"))) {
    files.set("THIRD-PARTY-NOTICES.txt", thirdPartyNotices(included));
  }
  replaceFolder(folder, files);
  if (target === "engine") {
    runNode([inRoot("node_modules/typescript/bin/tsc"), "-p", "tsconfig.engine.json"], {
      stdio: ["ignore", 2, 2],
    });
  }
  // esbuild names an import that has attributes "package.json with { type: 'json' }".
  const sources = inputs
    .filter((path) => !path.includes("node_modules/"))
    .map((path) => path.split(" with {")[0]);
  const outputs = [...files.keys()].map((name) => join(folder, name));
  markFresh(target, [...new Set([...COMMON_INPUTS, ...sources, ...outputs])]);
}
