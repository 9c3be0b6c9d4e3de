import { existsSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { TallynetError } from "../../src-engine/errors.ts";
import { explainFault } from "../project/faults.ts";
import type { NamedBytes } from "./contract/files.ts";

const MAXIMUM_BYTES = 500_000_000;

export function hasProjectExtension(path: string): boolean {
  return /\.tallynet$/i.test(path);
}

export function withProjectExtension(path: string): string {
  return hasProjectExtension(path) ? path : `${path}.tallynet`;
}

/** A name that every system's files can have, whatever the user's text holds. */
export function safeFileName(name: string): string {
  const safe = name.replace(/[\p{Cc}<>:"/\\|?*]+/gu, " ").replace(/^[. ]+|[. ]+$/g, "");
  const short = Array.from(safe).slice(0, 60).join("") || "Untitled";
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(short) ? `_${short}` : short;
}

/** UCINET keeps a network in two files, and users pick one. */
function withCompanion(path: string): string[] {
  const swapped = path.replace(/(?<=\.##)[hd]$/i, (letter) => "dhDH"["hdHD".indexOf(letter)]);
  return swapped !== path && existsSync(swapped) ? [path, swapped] : [path];
}

async function readNamed(path: string): Promise<NamedBytes> {
  const name = basename(path);
  try {
    const status = await stat(path);
    if (!status.isFile()) throw new TallynetError("file", `${name} is not a file.`);
    if (status.size > MAXIMUM_BYTES) throw new TallynetError("limit", `${name} is over the limit of 500 MB.`);
    return { name, bytes: await readFile(path) };
  } catch (error) {
    throw explainFault(path, error);
  }
}

export function readDataFiles(paths: readonly string[]): Promise<NamedBytes[]> {
  return Promise.all([...new Set(paths.flatMap(withCompanion))].map(readNamed));
}
