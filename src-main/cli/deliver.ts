import { closeSync, openSync, readSync } from "node:fs";
import { TallynetError } from "../../src-engine/errors.ts";
import { isFile, writeFile } from "./files.ts";
import type { OutputFlags } from "./output.ts";

const DATABASE_SIGNATURE = "SQLite format 3";

function isProject(path: string): boolean {
  if (!isFile(path)) return false;
  const start = Buffer.alloc(DATABASE_SIGNATURE.length);
  const file = openSync(path, "r");
  readSync(file, start);
  closeSync(file);
  return start.toString("latin1") === DATABASE_SIGNATURE;
}

/** Writes a finished document to `--out`, or to standard output. */
export function deliver(
  contents: Uint8Array,
  format: string,
  { out, json }: OutputFlags & { readonly out?: string },
): void {
  if (out !== undefined) {
    if (isProject(out))
      throw new TallynetError("usage", `${out} is a project, and --out would overwrite it.`);
    writeFile(out, contents);
  }
  if (json) {
    const text = out === undefined ? new TextDecoder().decode(contents) : null;
    process.stdout.write(`${JSON.stringify({ format, out: out ?? null, text })}\n`);
  } else if (out === undefined) process.stdout.write(contents);
}
