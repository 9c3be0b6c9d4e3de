/** "Taly" in ASCII: SQLite's mark of whose file this is. */
export const APPLICATION_ID = 0x54616c79;

/**
 * Entry `n` takes a project from format `n` to format `n + 1`. A released entry never changes:
 * add another, a stored project of the new format under test/, and a line in docs/project-file.md.
 */
export const MIGRATIONS: readonly string[] = [
  `
CREATE TABLE documents (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  sha256 TEXT NOT NULL UNIQUE,
  json TEXT NOT NULL
);
CREATE TABLE arrays (
  document_id INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
  position INTEGER NOT NULL,
  type TEXT NOT NULL,
  bytes BLOB NOT NULL,
  PRIMARY KEY (document_id, position)
);
CREATE TABLE items (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  parent_id INTEGER REFERENCES items ON DELETE CASCADE,
  name TEXT NOT NULL,
  note TEXT NOT NULL,
  detail TEXT NOT NULL,
  failed INTEGER NOT NULL,
  created_at TEXT NOT NULL,
  version TEXT NOT NULL,
  document_id INTEGER NOT NULL REFERENCES documents,
  model_id INTEGER REFERENCES documents,
  deleted_at TEXT
);
CREATE TABLE inputs (
  item_id INTEGER NOT NULL REFERENCES items ON DELETE CASCADE,
  role TEXT NOT NULL,
  name TEXT NOT NULL,
  document_id INTEGER NOT NULL REFERENCES documents,
  PRIMARY KEY (item_id, role, name)
);
CREATE TABLE view_state (
  item_id INTEGER REFERENCES items ON DELETE CASCADE,
  key TEXT NOT NULL,
  document_id INTEGER NOT NULL REFERENCES documents
);
CREATE TABLE jobs (
  id TEXT PRIMARY KEY,
  title TEXT NOT NULL,
  owner TEXT NOT NULL,
  started INTEGER NOT NULL,
  document_id INTEGER NOT NULL REFERENCES documents
);
`,
  // The documents gain optional fields too. A reader of format 1 would drop them, and with them the local marks.
  "ALTER TABLE items ADD COLUMN local INTEGER NOT NULL DEFAULT 0;",
  // The tables stay as they are. A reader of format 2 would call the new kinds of item damage, and take a pool for one network.
  "",
];
