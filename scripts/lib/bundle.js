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

/** One other character makes a script slow to read. Without template literals, esbuild leaves them only in regular expressions. */
function inAscii(script) {
  return script.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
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
    results.flatMap(({ outputFiles }, at) => {
      const isAscii = TARGETS[target][at].supported?.["template-literal"] === false;
      return outputFiles.map((file) => [basename(file.path), isAscii ? inAscii(file.text) : file.contents]);
    }),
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
