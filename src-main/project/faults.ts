import { basename } from "node:path";
import { TallynetError } from "../../src-engine/errors.ts";

/** A refusal that names the project. */
export function projectError(path: string, predicate: string): TallynetError {
  return new TallynetError("file", `${basename(path)} ${predicate}`);
}

export function damaged(path: string, reason: string): TallynetError {
  return projectError(
    path,
    `is damaged (${reason}). It was left as it is; open a backup or an earlier copy.`,
  );
}

export const READ_ONLY =
  "cannot be changed: the file or its folder is read-only. Save a copy of the project elsewhere.";
export const OPEN_ELSEWHERE = "is open in another program. Close it there, and try again.";
const FULL =
  "could not be written: the disk is full. Nothing stored before is lost. Free some space and try again.";

const EXPLANATIONS: readonly (readonly [code: RegExp, predicate: string])[] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, FULL],
  [/^(SQLITE_READONLY|EROFS)/, READ_ONLY],
  [/^(SQLITE_CANTOPEN|SQLITE_PERM|EACCES|EPERM)/, "cannot be opened or written: permission was denied."],
  [/^SQLITE_(BUSY|LOCKED)/, "is in use by another program. Try again in a moment."],
  [/^EBUSY/, OPEN_ELSEWHERE],
  [/^SQLITE_TOOBIG/, "cannot hold a value this large."],
  [
    /^(SQLITE_IOERR|EIO|EFBIG)/,
    "could not be read or written: the disk is full, or failed. Nothing stored before is lost.",
  ],
  [/^(ENOENT|ENOTDIR)/, "does not exist, or its folder does not."],
  [/^EISDIR/, "is a folder, not a Tallynet project."],
  [/^EEXIST/, "already exists. Choose another name."],
];

/** Puts a failure of SQLite or of the file system into the user's words. Others pass unchanged. */
export function explainFault(path: string, error: unknown): unknown {
  const code = String((error as { code?: unknown } | null)?.code);
  if (code === "SQLITE_READONLY_DBMOVED") {
    return projectError(path, "was moved, replaced or deleted while it was open. Open it again.");
  }
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) return damaged(path, (error as Error).message);
  const predicate = EXPLANATIONS.find(([pattern]) => pattern.test(code))?.[1];
  return predicate ? projectError(path, predicate) : error;
}

export function explainingFaults<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explainFault(path, error);
  }
}
