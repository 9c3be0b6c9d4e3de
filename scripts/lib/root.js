import { join } from "node:path";
import { fileURLToPath } from "node:url";

// The scripts are plain JavaScript: they run on whatever Node a fresh clone finds, before any install.

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** @param {...string} parts */
export const inRoot = (...parts) => join(ROOT, ...parts);
