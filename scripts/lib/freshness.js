import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { inRoot } from "./root.js";

const stampPath = (target) => inRoot("dist", ".stamps", `${target}.json`);

function signature(path) {
  const status = statSync(inRoot(path), { throwIfNoEntry: false });
  return status ? `${status.mtimeMs} ${status.size}` : "absent";
}

/** Whether every file that a target read or wrote is as it was. It costs one `stat` each. */
export function isFresh(target) {
  try {
    return JSON.parse(readFileSync(stampPath(target), "utf8")).every(
      ([path, was]) => signature(path) === was,
    );
  } catch {
    return false;
  }
}

export function markFresh(target, paths) {
  mkdirSync(inRoot("dist", ".stamps"), { recursive: true });
  writeFileSync(stampPath(target), JSON.stringify(paths.map((path) => [path, signature(path)])));
}
