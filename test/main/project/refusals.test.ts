import { createHash } from "node:crypto";
import { readFileSync, readdirSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { TallynetError } from "../../../src-engine/errors.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { Project } from "../../../src-main/project/project.ts";
import { fitItem, networkItem } from "../../support/items.ts";
import { openProject, temporaryFolder } from "../../support/projects.ts";

async function soundProject() {
  const project = await openProject();
  project.add(fitItem(project.add(networkItem()).id, "B", { drawCount: 3000 }));
  project.close();
  return project.path;
}

function tamper(path, change) {
  const database = new Sqlite(path);
  database.pragma("foreign_keys = OFF");
  if (typeof change === "string") database.exec(change);
  else change(database);
  database.close();
}

/** Opens the project, and reads all that it holds. */
async function readAll(path) {
  const project = await Project.open(path);
  try {
    return project
      .outline()
      .map(({ id, kind }) => [project.get(id).content, kind === "fit" && project.modelOf(id)]);
  } finally {
    project.close();
  }
}

async function expectRefused(path, message) {
  const before = [readFileSync(path).toString("hex"), readdirSync(dirname(path))];
  const error = await readAll(path).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(TallynetError);
  expect(error.code).toBe("file");
  expect(error.message).toMatch(/^study\.tallynet /);
  expect(error.message).toMatch(message);
  expect([readFileSync(path).toString("hex"), readdirSync(dirname(path))]).toEqual(before);
}

test.each([
  ["an empty file", (path) => writeFileSync(path, "")],
  ["a network file", (path) => writeFileSync(path, "*Vertices 2\n*Arcs\n1 2 3\n".repeat(20))],
  [
    "another program's database",
    (path) => tamper(path, "PRAGMA journal_mode = WAL; CREATE TABLE items (id)"),
  ],
])("%s is refused by name and left untouched", async (_, write) => {
  const path = join(temporaryFolder(), "study.tallynet");
  write(path);
  await expectRefused(path, "is not a Tallynet project");
});

test("a missing file and a folder are refused by name", async () => {
  await expect(Project.open(join(temporaryFolder(), "gone.tallynet"))).rejects.toThrow(
    "gone.tallynet does not exist",
  );
  await expect(Project.open(temporaryFolder())).rejects.toThrow("is not a Tallynet project");
});

test("a project that was cut short is refused", async () => {
  const path = await soundProject();
  truncateSync(path, 30_000);
  await expectRefused(path, "is damaged");
});

test.each([
  ["PRAGMA user_version = 99", "newer version of Tallynet (format 99"],
  ["PRAGMA user_version = 0", "no format number"],
  ["DROP TABLE inputs", "inputs is missing or altered"],
  ["CREATE TRIGGER wipe AFTER INSERT ON items BEGIN DELETE FROM items; END", "has a trigger, wipe"],
  ["CREATE TRIGGER jobs AFTER INSERT ON ITEMS BEGIN DELETE FROM items; END", "has a trigger, jobs"],
  ["CREATE UNIQUE INDEX one_each ON items (kind)", "items has an index, one_each"],
  [
    "DROP TABLE jobs; CREATE VIEW jobs AS WITH n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n) SELECT * FROM n",
    "jobs is",
  ],
  ["UPDATE items SET parent_id = 2 WHERE id = 1", "belongs to no earlier item"],
  ["UPDATE items SET kind = 'constructor' WHERE id = 1", "kind"],
  ["UPDATE items SET name = x'00ff'", "name"],
  ["UPDATE items SET kind = 'fit' WHERE id = 1", "is damaged"],
  ["DELETE FROM documents WHERE id = 1", "a part of an item is missing"],
  ["DELETE FROM inputs", "lost its network"],
  ["UPDATE documents SET json = replace(json, '\"observed\":20', '\"observed\":21')", "checksum"],
  ["UPDATE arrays SET bytes = zeroblob(length(bytes)) WHERE length(bytes) > 1000", "checksum"],
])("a project altered by %s is refused", async (sql, message) => {
  const path = await soundProject();
  tamper(path, sql);
  await expectRefused(path, message);
});

test.each([
  ["billions of actors", '"actorCount":5', '"actorCount":4e9', "actorCount"],
  ["a tie to an actor who does not exist", '"actorCount":5', '"actorCount":4', "does not exist"],
  ["arcs in an undirected network", '"directed":true', '"directed":false', "out of order"],
  ["too few labels", '"Ada",', "", "one value per actor"],
  ["an object for a label", '"Ada"', '{"toString":1}', "labels.0"],
  ["one array used twice", '{"$array":1}', '{"$array":0}', "array is missing"],
  ["nesting without end", '"notes":[]', `"notes":${"[".repeat(5000)}${"]".repeat(5000)}`, "too deeply"],
  ["a covariance of the wrong size", '"covariance":[[0]]', '"covariance":[[0,1]]', "covariance"],
  ["a fit of another network", '"actors":5', '"actors":6', "does not match its network"],
])("a project with %s is refused, though its checksums are right", async (_, before, after, message) => {
  const path = await soundProject();
  tamper(path, (database) => {
    for (const { id, json } of database.prepare("SELECT * FROM documents").all()) {
      const altered = json.replace(before, () => after);
      const hash = createHash("sha256").update(altered);
      for (const { type, bytes } of database.prepare("SELECT * FROM arrays WHERE document_id = ?").all(id)) {
        hash.update(`\n${type} ${bytes.length}\n`).update(bytes);
      }
      database
        .prepare("UPDATE documents SET json = ?, sha256 = ? WHERE id = ?")
        .run(altered, hash.digest("hex"), id);
    }
  });
  await expectRefused(path, message);
});

test("random damage gives the same results or a refusal, never other numbers", async () => {
  const path = await soundProject();
  const sound = readFileSync(path);
  const expected = JSON.stringify(await readAll(path));
  const used = [...sound.keys()].filter((position) => sound[position] !== 0);
  const random = new Random(7);
  let refusals = 0;
  for (let trial = 0; trial < 300; trial++) {
    const bytes = Buffer.from(sound);
    bytes[used[random.below(used.length)]] ^= 1 << random.below(8);
    writeFileSync(path, bytes);
    const outcome = await readAll(path).then(JSON.stringify, (error) => error);
    if (outcome instanceof TallynetError) refusals++;
    else expect(outcome).toBe(expected);
  }
  expect(refusals).toBeGreaterThan(150);
});
