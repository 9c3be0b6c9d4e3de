const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const { Script } = require("node:vm");
const { crc32 } = require("node:zlib");

/** As `Module.wrap` gives it, with one copy of the text in place of three. */
function wrapped(file, size) {
  const [opening, closing] = Module.wrapper;
  const bytes = Buffer.allocUnsafeSlow(opening.length + size + closing.length);
  const handle = fs.openSync(file, "r");
  const end = bytes.write(opening) + fs.readSync(handle, bytes, opening.length, size);
  fs.closeSync(handle);
  return bytes.toString("latin1", 0, end + bytes.write(closing, end));
}

/**
 * Runs a CommonJS file of ASCII, and keeps in `cacheFile` the code that V8 compiled for it. Node's own cache is taken before a file
 * runs, so it lacks every function that is compiled at its first call. Those cost a sixth of a short fit.
 */
module.exports = function runCached(file, cacheFile) {
  // V8 would take the code of any source of the same length, and would run damaged code.
  const { size, ctimeMs } = fs.statSync(file);
  const stampOf = (code) => Buffer.from(`\0${file} ${size} ${ctimeMs} ${crc32(code)}`);
  let cachedData;
  try {
    const kept = fs.readFileSync(cacheFile);
    // The code comes first, as V8 would copy it from any other place.
    const code = kept.subarray(0, kept.lastIndexOf(0));
    if (stampOf(code).equals(kept.subarray(code.length))) cachedData = code;
  } catch {
    // The first run has none.
  }
  const script = new Script(wrapped(file, size), { filename: file, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    process.once("exit", () => {
      const draft = `${cacheFile}.${process.pid}`;
      try {
        const code = script.createCachedData();
        try {
          fs.writeFileSync(draft, Buffer.concat([code, stampOf(code)]), { flag: "wx", mode: 0o600 });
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
