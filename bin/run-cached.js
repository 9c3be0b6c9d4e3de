const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const { Script } = require("node:vm");
const { crc32 } = require("node:zlib");

/**
 * Runs a CommonJS file, and keeps in `cacheFile` the code that V8 compiled for it. Node's own cache is taken before a file
 * runs, so it lacks every function that is compiled at its first call. Those cost a sixth of a short fit.
 */
module.exports = function runCached(file, cacheFile) {
  // V8 would take the code of any source of the same length, and would run damaged code.
  const { size, ctimeMs } = fs.statSync(file);
  const stampOf = (code) => Buffer.from(`${file} ${size} ${ctimeMs} ${crc32(code)}\0`);
  let cachedData;
  try {
    const kept = fs.readFileSync(cacheFile);
    const start = kept.indexOf(0) + 1;
    if (stampOf(kept.subarray(start)).equals(kept.subarray(0, start))) cachedData = kept.subarray(start);
  } catch {
    // The first run has none.
  }
  const script = new Script(Module.wrap(fs.readFileSync(file, "utf8")), { filename: file, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    process.once("exit", () => {
      const draft = `${cacheFile}.${process.pid}`;
      try {
        const code = script.createCachedData();
        try {
          fs.writeFileSync(draft, Buffer.concat([stampOf(code), code]), { flag: "wx", mode: 0o600 });
          fs.renameSync(draft, cacheFile);
        } finally {
          fs.rmSync(draft, { force: true });
        }
      } catch {
        // Without a cache the next run is only slower.
      }
    });
  }
  const exports = {};
  script.runInThisContext()(exports, Module.createRequire(file), { exports }, file, path.dirname(file));
};
