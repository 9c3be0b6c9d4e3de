import { existsSync } from "node:fs";
import { realpath } from "node:fs/promises";
import { shell } from "electron";
import { projectError } from "../project/faults.ts";
import { hasProjectExtension } from "../service/local-files.ts";

/**
 * The save dialogs of Windows and macOS always ask "Replace?", and the service never writes over a project.
 * So after a yes, the old one goes to the trash, from where it can be put back.
 */
export async function makeRoomForProject(path: string, openPaths: readonly string[]): Promise<void> {
  // Without the extension, the dialog asked about another file than the one that will be made.
  if (!hasProjectExtension(path) || !existsSync(path)) return;
  const [real, ...open] = await Promise.all(
    [path, ...openPaths].map((each) => realpath(each).catch(() => each)),
  );
  if (open.includes(real))
    throw projectError(path, "is open, so it cannot be replaced. Close it first, or choose another name.");
  try {
    await shell.trashItem(path);
    // SQLite would apply the journal of an unfinished write to the new project.
    if (existsSync(`${path}-journal`)) await shell.trashItem(`${path}-journal`);
  } catch {
    throw projectError(path, "could not be moved to the trash, so it was not replaced. Choose another name.");
  }
}
