import { access, constants, rename, rm, stat, writeFile } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { OPEN_ELSEWHERE, explainFault, projectError } from "../project/faults.ts";

/** Virus scanners and sync services hold a file for a moment after it is written. */
const PAUSES_MILLISECONDS = [50, 150, 400];

/** Windows refuses to replace a file that is open with the same code as one that is read-only. */
async function isHeld(path: string, error: unknown): Promise<boolean> {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "EBUSY") return true;
  if (process.platform !== "win32" || (code !== "EPERM" && code !== "EACCES")) return false;
  try {
    await access(path, constants.W_OK);
    return (await stat(path)).isFile();
  } catch {
    return false;
  }
}

async function moveOver(draft: string, path: string): Promise<void> {
  for (const pause of [0, ...PAUSES_MILLISECONDS]) {
    await setTimeout(pause);
    try {
      return await rename(draft, path);
    } catch (error) {
      if (!(await isHeld(path, error))) throw error;
    }
  }
  throw projectError(path, OPEN_ELSEWHERE);
}

/** A failed write must not destroy the file that was there. */
export async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const draft = `${path}.${process.pid}.part`;
  try {
    await writeFile(draft, bytes);
    await moveOver(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw explainFault(path, error);
  }
}
