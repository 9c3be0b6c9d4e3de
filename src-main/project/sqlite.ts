import type BetterSqlite from "better-sqlite3";
import { TallynetError } from "../../src-engine/errors.ts";

export type Database = BetterSqlite.Database;
export type Sqlite = typeof BetterSqlite;

const NEEDED_NODE_API = 10;

/** On an older Node the addon does not fail to load: it takes the process down. */
export async function loadSqlite(): Promise<Sqlite> {
  if (!process.versions.electron && Number(process.versions.napi) < NEEDED_NODE_API) {
    throw new TallynetError(
      "usage",
      `Project files need Node 22.14 or newer, and this is Node ${process.versions.node}. ` +
        "Commands that use no project work as they are.",
    );
  }
  return (await import("better-sqlite3")).default;
}
