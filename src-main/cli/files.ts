import {
  mkdirSync,
  readFileSync,
  readdirSync,
  statSync,
  writeFileSync,
  accessSync,
  closeSync,
  openSync,
  constants,
} from "node:fs";
import { dirname, join } from "node:path";
import { TallynetError } from "../../src-engine/errors.ts";
import { checkLimit } from "../../src-engine/formats/limits.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a file is in the way",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "it is open in another program. Close it there, and try again",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

function explaining<Result>(verb: "read" | "write", path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof TallynetError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new TallynetError("file", `Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`);
  }
}

export function readBytes(path: string): Uint8Array {
  return explaining("read", path, () => {
    checkLimit("bytes", statSync(path).size, path);
    return readFileSync(path);
  });
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The files in a folder but for hidden ones, with `wave2` before `wave10`. */
export function filesIn(folder: string): string[] {
  const names = explaining("read", folder, () => readdirSync(folder)).filter((name) => !name.startsWith("."));
  return names
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .map((name) => join(folder, name))
    .filter(isFile);
}

export function writeFile(path: string, contents: string | Uint8Array): void {
  explaining("write", path, () => writeFileSync(path, contents));
}

export function makeFolder(path: string): void {
  explaining("write", path, () => mkdirSync(path, { recursive: true }));
}

/** For before a long computation, whose result would otherwise be lost. */
export function checkWritable(path: string): void {
  explaining("write", path, () => {
    // Only opening it shows that another program holds it, as Word and Excel do on Windows.
    if (isFile(path)) closeSync(openSync(path, constants.O_WRONLY));
    else accessSync(dirname(path), constants.W_OK);
  });
}

/** For files whose names the user did not choose: if one would replace something else, none is written. */
export function writeNewFiles(files: readonly { readonly path: string; readonly text: string }[]): void {
  const taken = files.find(({ path, text }) => isFile(path) && !Buffer.from(text).equals(readBytes(path)));
  if (taken) {
    throw new TallynetError("file", `${taken.path} exists, and would be replaced. Choose another folder.`);
  }
  for (const { path, text } of files) {
    makeFolder(dirname(path));
    writeFile(path, text);
  }
}
