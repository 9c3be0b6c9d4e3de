import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { damaged, explainingFaults, projectError } from "./faults.ts";
import { APPLICATION_ID, MIGRATIONS } from "./migrations.ts";
import { type Definition, checkIntegrity, checkSchema, definitions, enforceKeys } from "./own-tables.ts";
import { type Database, type Sqlite, loadSqlite } from "./sqlite.ts";

const SQLITE_MAGIC = "SQLite format 3\0";
const HEADER_SIZE = 100;
const BUSY_MILLISECONDS = 15_000;
const MOST_BYTES_IN_MEMORY = 500_000_000;

const draftPath = (path: string): string => `${path}.${randomBytes(4).toString("hex")}.part`;

function refuseNewer(path: string, format: number, known: number): void {
  if (format <= known) return;
  throw projectError(
    path,
    `was made by a newer version of Tallynet (format ${format}; this version reads up to ${known}). Update Tallynet to open it.`,
  );
}

/** Reads the header directly, because SQLite may write to a file merely by opening it. */
function checkHeader(path: string, known: number): void {
  const header = Buffer.alloc(HEADER_SIZE);
  if (fs.statSync(path).isFile()) {
    const file = fs.openSync(path, "r");
    try {
      fs.readSync(file, header, 0, HEADER_SIZE, 0);
    } finally {
      fs.closeSync(file);
    }
  }
  if (header.toString("latin1", 0, 16) !== SQLITE_MAGIC || header.readInt32BE(68) !== APPLICATION_ID) {
    throw projectError(path, "is not a Tallynet project.");
  }
  refuseNewer(path, header.readInt32BE(60), known);
}

/** Tries it out, as permission bits tell only part: Windows and network drives have rules of their own. */
function isWritable(path: string): boolean {
  // The journal is made beside the file, so the folder must be writable too.
  const probe = draftPath(path);
  try {
    fs.closeSync(fs.openSync(path, "r+"));
    fs.closeSync(fs.openSync(probe, "wx"));
    fs.rmSync(probe);
    return true;
  } catch (error) {
    // A full disk may have room again later.
    return !["EACCES", "EPERM", "EROFS"].includes((error as NodeJS.ErrnoException).code!);
  }
}

function formatOf(database: Database): number {
  return database.pragma("user_version", { simple: true }) as number;
}

function applyMigrations(database: Database, migrations: readonly string[]): void {
  database
    .transaction(() => {
      // Read inside the transaction: another process may have migrated first.
      for (const migration of migrations.slice(formatOf(database))) database.exec(migration);
      database.pragma(`user_version = ${migrations.length}`);
    })
    .immediate();
}

function blankDatabase(Sqlite: Sqlite, migrations: readonly string[]): Database {
  const database = new Sqlite(":memory:");
  database.pragma("auto_vacuum = FULL");
  database.pragma(`application_id = ${APPLICATION_ID}`);
  applyMigrations(database, migrations);
  return database;
}

function ownDefinitions(Sqlite: Sqlite, migrations: readonly string[]): Definition[] {
  const blank = blankDatabase(Sqlite, migrations);
  const own = definitions(blank);
  blank.close();
  return own;
}

/** Before a connection reads a file that may be a stranger's. */
function distrust(database: Database): Database {
  database.pragma("trusted_schema = OFF");
  database.pragma("cell_size_check = ON");
  // See enforceKeys.
  database.pragma("foreign_keys = OFF");
  return database;
}

/** Writes a file so that it is whole or absent, whenever the process dies. It never replaces one. */
function writeNewFile(path: string, write: (draft: string) => void): void {
  if (fs.existsSync(path)) throw projectError(path, "already exists. Choose another name.");
  const draft = draftPath(path);
  try {
    write(draft);
    const file = fs.openSync(draft, "r+");
    fs.fsyncSync(file);
    fs.closeSync(file);
    try {
      // Unlike renaming, linking fails if another process has just taken the name.
      fs.linkSync(draft, path);
    } catch (error) {
      if (fs.existsSync(path)) throw error;
      fs.renameSync(draft, path);
    }
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Page by page. VACUUM would rebuild a user's tables, and so evaluate their expressions or fail at their functions. */
export function copyDatabase(database: Database, path: string): void {
  const write = (draft: string): void => {
    const [pages, size] = ["page_count", "page_size"].map((name) => database.pragma(name, { simple: true }));
    if (Number(pages) * Number(size) <= MOST_BYTES_IN_MEMORY) fs.writeFileSync(draft, database.serialize());
    else database.prepare("VACUUM INTO ?").run(draft);
  };
  explainingFaults(path, () => writeNewFile(path, write));
}

export async function createDatabase(path: string): Promise<void> {
  const blank = blankDatabase(await loadSqlite(), MIGRATIONS);
  const bytes = blank.serialize();
  blank.close();
  explainingFaults(path, () => writeNewFile(path, (draft) => fs.writeFileSync(draft, bytes)));
}

function upgrade(database: Database, path: string, migrations: readonly string[]): void {
  const stem = `${path.replace(/\.tallynet$/i, "")}.format-${formatOf(database)}-backup`;
  let backup = `${stem}.tallynet`;
  for (let number = 2; fs.existsSync(backup); number++) backup = `${stem}-${number}.tallynet`;
  copyDatabase(database, backup);
  try {
    applyMigrations(database, migrations);
  } catch (error) {
    throw projectError(
      path,
      `could not be brought up to date (${(error as Error).message}). It was left as it is.`,
    );
  }
}

/** A file that cannot be written is read through a copy of the present format. */
function upgradedInMemory(Sqlite: Sqlite, database: Database, migrations: readonly string[]): Database {
  const copy = distrust(new Sqlite(database.serialize()));
  applyMigrations(copy, migrations);
  const upgraded = distrust(new Sqlite(copy.serialize(), { readonly: true }));
  copy.close();
  database.close();
  return upgraded;
}

/** Opens a project's database and brings it to the present format. A refused file is left untouched. */
export async function openDatabase(path: string, migrations = MIGRATIONS): Promise<Database> {
  explainingFaults(path, () => checkHeader(path, migrations.length));
  const Sqlite = await loadSqlite();
  return explainingFaults(path, () => {
    const readonly = !isWritable(path);
    const database = new Sqlite(path, { fileMustExist: true, readonly, timeout: BUSY_MILLISECONDS });
    try {
      distrust(database);
      const format = database.transaction(() => {
        const found = formatOf(database);
        refuseNewer(path, found, migrations.length);
        if (found < 1) throw damaged(path, "it has no format number");
        const own = ownDefinitions(Sqlite, migrations.slice(0, found));
        checkSchema(path, database, own);
        checkIntegrity(path, database, own);
        return found;
      })();
      if (!readonly) {
        // Unlike a write-ahead log, a rollback journal leaves one complete file between writes.
        database.pragma("journal_mode = DELETE");
        database.pragma("synchronous = EXTRA");
        // On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore this.
        database.pragma("fullfsync = ON");
        // What a user deleted must not travel on in the file's slack.
        database.pragma("secure_delete = ON");
      }
      if (format < migrations.length) {
        if (readonly) return upgradedInMemory(Sqlite, database, migrations);
        upgrade(database, path, migrations);
      }
      if (!readonly) enforceKeys(database, ownDefinitions(Sqlite, migrations));
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  });
}
