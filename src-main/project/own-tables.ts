import { damaged } from "./faults.ts";
import type { Database } from "./sqlite.ts";

// A project may hold a user's tables beside Tallynet's. Nothing here, or anywhere, reads or writes those.

export interface Definition {
  readonly type: string;
  readonly name: string;
  /** The table that it is or belongs to. */
  readonly table: string;
  readonly sql: string | null;
}

interface ForeignKey {
  readonly table: string;
  readonly from: string;
  readonly to: string | null;
  readonly on_delete: string;
}

/** As SQLite itself reads them: it ignores case, and `printf` stops at a NUL as it does. */
export function definitions(database: Database): Definition[] {
  const sql = `SELECT type, name, lower(printf('%s', tbl_name)) AS "table", sql FROM sqlite_schema`;
  return database.prepare<[], Definition>(sql).all();
}

const tablesAmong = (ours: readonly Definition[]): string[] => [...new Set(ours.map(({ table }) => table))];

const isAmong = (one: Definition, others: readonly Definition[]): boolean =>
  others.some(({ name, sql }) => name === one.name && sql === one.sql);

/** Our tables must be exactly ours, and nothing of a stranger's may run when we use them. */
export function checkSchema(path: string, database: Database, ours: readonly Definition[]): void {
  const found = definitions(database);
  const altered = ours.find((each) => !isAmong(each, found));
  if (altered) throw damaged(path, `its table ${altered.name} is missing or altered`);
  const tables = tablesAmong(ours);
  const added = found.find((each) => tables.includes(each.table) && !isAmong(each, ours));
  if (!added) return;
  const kind = added.type === "index" ? "an index" : `a ${added.type}`;
  throw damaged(path, `its table ${added.table} has ${kind}, ${added.name}, that Tallynet did not make`);
}

/** Table by table, as a check of the whole file would evaluate the expressions in a stranger's tables. */
export function checkIntegrity(path: string, database: Database, ours: readonly Definition[]): void {
  // The check of sqlite_schema covers the list of free pages too.
  for (const table of ["sqlite_schema", ...tablesAmong(ours)]) {
    const verdict = String(database.pragma(`quick_check(${table})`, { simple: true }));
    if (verdict !== "ok") throw damaged(path, verdict.split("\n").at(-1)!);
  }
  if (tablesAmong(ours).some((table) => database.prepare(`PRAGMA foreign_key_check(${table})`).get()))
    throw damaged(path, "a part of an item is missing");
}

/**
 * Enforces our foreign keys, by triggers that last as long as the connection. SQLite's own enforcement is
 * all or none: a user's key that points at our rows would forbid their removal, or set off the user's triggers.
 */
export function enforceKeys(database: Database, ours: readonly Definition[]): void {
  database.pragma("temp_store = MEMORY");
  database.pragma("recursive_triggers = ON");
  for (const child of tablesAmong(ours)) {
    for (const key of database.pragma(`foreign_key_list(${child})`) as ForeignKey[]) {
      const { table: parent, from } = key;
      const to = key.to ?? "rowid";
      const refuse = `SELECT RAISE(ABORT, 'A row of ${child} would be left without its ${from}')`;
      const dependents = `FROM ${child} WHERE ${from} = old.${to}`;
      const onWrite = `${refuse} WHERE new.${from} NOT NULL AND NOT EXISTS (SELECT 1 FROM ${parent} WHERE ${to} = new.${from})`;
      const onDelete = key.on_delete === "CASCADE" ? `DELETE ${dependents}` : `${refuse} ${dependents}`;
      database.exec(`
        CREATE TEMP TRIGGER ${child}_${from}_insert AFTER INSERT ON main.${child} BEGIN ${onWrite}; END;
        CREATE TEMP TRIGGER ${child}_${from}_update AFTER UPDATE OF ${from} ON main.${child} BEGIN ${onWrite}; END;
        CREATE TEMP TRIGGER ${child}_${from}_delete AFTER DELETE ON main.${parent} BEGIN ${onDelete}; END`);
    }
  }
}
