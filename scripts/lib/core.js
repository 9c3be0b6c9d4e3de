import { readdirSync, renameSync, writeFileSync } from "node:fs";
import { isFresh, markFresh } from "./freshness.js";
import { inRoot } from "./root.js";

const SOURCE_FOLDERS = ["src-engine/model/assembly", "src-engine/sample/assembly"];
const ENTRY = "src-engine/sample/assembly/index.ts";
const OUTPUT = "src-engine/model/core/binary.js";
// Nothing is collected or checked at run time: the core frees its memory all at once.
const OPTIONS = ["-O3", "--runtime", "stub", "--enable", "simd", "--noAssert", "--use", "abort="];

/** Compiles the AssemblyScript core into a module that the engine imports, if its sources have changed. */
export async function compileCore() {
  if (isFresh("core")) return;
  (await import("./install.js")).install();
  const { main } = await import("assemblyscript/asc");
  let binary;
  const { error } = await main([ENTRY, "--baseDir", inRoot(), "--outFile", "core.wasm", ...OPTIONS], {
    stdout: process.stderr,
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) process.exit(1);
  const draft = inRoot(`${OUTPUT}.${process.pid}`);
  writeFileSync(draft, `export const CORE_BINARY = "${Buffer.from(binary).toString("base64")}";\n`);
  renameSync(draft, inRoot(OUTPUT));
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(inRoot(folder)).map((name) => `${folder}/${name}`),
  );
  markFresh("core", [...sources, OUTPUT, "scripts/lib/core.js"]);
}
