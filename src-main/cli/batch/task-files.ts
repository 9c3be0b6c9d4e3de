import { createHash, randomBytes } from "node:crypto";
import { existsSync, readFileSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import type { z } from "zod";
import type { MemberOutcome } from "../../../src-engine/estimate/member-fit.ts";
import { memberOutcomeSchema } from "../../project/kinds/each.ts";
import { flatten, restore } from "../../project/plain-data.ts";
import { findFault } from "../../project/schemas.ts";
import type { FitTask } from "../../service/fit-pool.ts";
import { VERSION } from "../../version.ts";
import { makeFolder, writeFile } from "../files.ts";

function encode(data: unknown): string {
  const { json, arrays } = flatten(data);
  return JSON.stringify({
    json,
    arrays: arrays.map(({ type, bytes }) => ({ type, bytes: Buffer.from(bytes).toString("base64") })),
  });
}

function decode(text: string): unknown {
  const { json, arrays } = JSON.parse(text) as { json: string; arrays: { type: string; bytes: string }[] };
  return restore({
    json,
    arrays: arrays.map(({ type, bytes }) => ({ type, bytes: Buffer.from(bytes, "base64") })),
  });
}

/** It stands for all that a result depends on, so a change to the data or the model is a new task. */
export function taskKey(task: FitTask): string {
  return createHash("sha256").update(VERSION).update(encode(task)).digest("hex").slice(0, 24);
}

export type Shelf = "settings" | "tasks" | "results" | "submissions";

/** What a batch has done so far. Every file has one writer and appears whole, as SQLite's locks fail on a shared disk. */
export class TaskFiles {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  has(shelf: Shelf, name: string): boolean {
    return existsSync(join(this.folder, shelf, name));
  }

  names(shelf: Shelf): string[] {
    return existsSync(join(this.folder, shelf))
      ? readdirSync(join(this.folder, shelf)).filter((name) => !name.startsWith("."))
      : [];
  }

  write(shelf: Shelf, name: string, data: unknown): void {
    makeFolder(join(this.folder, shelf));
    const draft = join(this.folder, shelf, `.${name}.${randomBytes(4).toString("hex")}`);
    try {
      writeFile(draft, gzipSync(encode(data), { level: 1 }));
      renameSync(draft, join(this.folder, shelf, name));
    } finally {
      rmSync(draft, { force: true });
    }
  }

  /** Undefined if it is absent or damaged, which gzip's checksum tells. Its work is then done again. */
  read<Data>(shelf: Shelf, name: string, schema: z.ZodType<Data>): Data | undefined {
    try {
      const data = decode(gunzipSync(readFileSync(join(this.folder, shelf, name))).toString());
      return findFault(schema, data) ? undefined : (data as Data);
    } catch {
      return undefined;
    }
  }

  remove(shelf: Shelf, name: string): void {
    rmSync(join(this.folder, shelf, name), { force: true });
  }

  result(key: string): MemberOutcome | undefined {
    return this.read("results", key, memberOutcomeSchema);
  }
}
