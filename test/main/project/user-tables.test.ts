import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { openDatabase } from "../../../src-main/project/database.ts";
import { fitItem, networkItem } from "../../support/items.ts";
import { openProject, temporaryFolder } from "../../support/projects.ts";
import { uncheckedProject } from "../../support/unchecked-project.ts";

/** As R's and Python's SQLite would open it, with foreign keys not enforced. */
function asUser(path) {
  const database = new Sqlite(path);
  onTestFinished(() => database.close());
  database.pragma("foreign_keys = OFF");
  database.pragma("ignore_check_constraints = ON");
  return database;
}

async function projectWith(sql) {
  const project = await openProject();
  const fit = project.add(fitItem(project.add(networkItem()).id, "B", { drawCount: 3000 }));
  project.viewState.set(fit.id, "tab", "results");
  project.close();
  asUser(project.path).exec(sql);
  return project.path;
}

const rowsOf = (path, table) => asUser(path).prepare(`SELECT * FROM ${table}`).all();

const KEYED = "INSERT INTO mine VALUES (1), (2)";
// Evaluating this fails, which is quicker to see than a hang.
const FAILING = "json(x || '{')";

test.each([
  ["a view", `CREATE TABLE mine (x TEXT PRIMARY KEY); CREATE VIEW fits AS SELECT name FROM items; ${KEYED}`],
  ["an index", `CREATE TABLE mine (x); CREATE INDEX by_x ON mine (x); ${KEYED}; ANALYZE`],
  ["a key to an item", `CREATE TABLE mine (x REFERENCES items); ${KEYED}`],
  ["a key to a document", `CREATE TABLE mine (x REFERENCES documents ON DELETE RESTRICT); ${KEYED}`],
  ["a key to nothing", "CREATE TABLE mine (x REFERENCES items); INSERT INTO mine VALUES (99)"],
  ["a key to a column that is not unique", `CREATE TABLE mine (x REFERENCES items (name)); ${KEYED}`],
  ["a check", `CREATE TABLE mine (x CHECK (${FAILING})); ${KEYED}`],
  ["a full-text index", `CREATE VIRTUAL TABLE mine USING fts5 (x); ${KEYED}`],
  [
    "a trigger behind a cascading key",
    `CREATE TABLE mine (x REFERENCES items ON DELETE CASCADE); ${KEYED};
     CREATE TRIGGER wipe AFTER DELETE ON mine BEGIN DELETE FROM items; END`,
  ],
])("a user's table with %s neither hinders Tallynet nor is changed by it", async (_, sql) => {
  const path = await projectWith(sql);
  const before = rowsOf(path, "mine");
  const project = await openProject(path);
  expect(project.outline()).toHaveLength(2);
  project.saveCopy(`${path}.copy`);
  project.delete(1);
  project.add(networkItem("Later"));
  project.close();

  expect(rowsOf(path, "items").map(({ name }) => name)).toEqual(["Later"]);
  for (const table of ["inputs", "view_state"]) expect(rowsOf(path, table)).toEqual([]);
  expect(rowsOf(path, "documents")).toHaveLength(1);
  for (const file of [path, `${path}.copy`]) {
    expect(rowsOf(file, "mine")).toEqual(before);
    await openProject(file);
  }
});

test("a computed column of a user's is never computed", async () => {
  const path = await projectWith(`CREATE TABLE mine (x); ${KEYED}`);
  const database = asUser(path).unsafeMode();
  database.pragma("writable_schema = ON");
  database
    .prepare("UPDATE sqlite_schema SET sql = ? WHERE name = 'mine'")
    .run(`CREATE TABLE mine (x, y AS (${FAILING}) NOT NULL)`);
  expect(() => asUser(path).pragma("quick_check")).toThrow("malformed JSON");
  expect((await openProject(path)).outline()).toHaveLength(2);
});

test("a table may be added while the project is open", async () => {
  const project = await openProject(await projectWith(""));
  asUser(project.path).exec(`CREATE TABLE mine (x REFERENCES items); ${KEYED}; VACUUM`);
  project.delete(1);
  project.close();
  for (const table of ["items", "inputs", "documents", "arrays"])
    expect(rowsOf(project.path, table)).toEqual([]);
});

test("a user's tables outlast an upgrade", async () => {
  const path = uncheckedProject(temporaryFolder());
  asUser(path).exec(`CREATE TABLE mine (x REFERENCES items CHECK (${FAILING})); ${KEYED}`);
  await openProject(path);
  expect(rowsOf(path, "mine")).toEqual([{ x: 1 }, { x: 2 }]);
});

test("an index on a function of the user's own program hinders neither an upgrade nor a copy", async () => {
  const path = uncheckedProject(temporaryFolder());
  asUser(path)
    .function("twice", { deterministic: true }, (x) => 2 * x)
    .exec(`CREATE TABLE mine (x); CREATE INDEX doubled ON mine (twice(x)); ${KEYED}`);
  (await openProject(path)).saveCopy(`${path}.copy`);
  expect(rowsOf(`${path}.copy`, "mine")).toEqual([{ x: 1 }, { x: 2 }]);
});

test.each([
  "DELETE FROM documents",
  "UPDATE items SET model_id = 99",
  "INSERT INTO view_state VALUES (99, 'tab', 1)",
])("Tallynet's own keys still forbid %s", async (sql) => {
  const database = await openDatabase(await projectWith(""));
  onTestFinished(() => database.close());
  expect(() => database.exec(sql)).toThrow("would be left without");
});
