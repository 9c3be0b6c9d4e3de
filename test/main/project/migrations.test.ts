import { copyFileSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { inRoot } from "../../../scripts/lib/root.js";
import { buildModel, coefficientTable, diagnose, modelStatistics } from "../../../src-engine/index.ts";
import { openDatabase } from "../../../src-main/project/database.ts";
import { ITEM_KINDS } from "../../../src-main/project/items.ts";
import { MIGRATIONS } from "../../../src-main/project/migrations.ts";
import { networkItem } from "../../support/items.ts";
import { hasPrograms, run } from "../../support/programs.ts";
import { openProject, temporaryFolder } from "../../support/projects.ts";

const PRESENT = MIGRATIONS.length;
const BACKUP = `study.format-${PRESENT}-backup.tallynet`;

function storedProject(format = PRESENT) {
  const path = join(temporaryFolder(), "study.tallynet");
  copyFileSync(inRoot(`test/main/project/fixtures/format-${format}.tallynet`), path);
  return path;
}

function inspect(path) {
  const database = new Sqlite(path, { readonly: true });
  const found = {
    format: database.pragma("user_version", { simple: true }),
    names: database.prepare("SELECT name FROM items").pluck().all(),
  };
  database.close();
  return found;
}

test.each(MIGRATIONS.map((_, step) => step + 1))(
  "a stored project of format %i can be read and used",
  async (format) => {
    const project = await openProject(storedProject(format));
    const items = project.outline().map(({ id }) => project.get(id));
    const named = (name) => items.find((item) => item.name === name);
    expect(new Set(items.map(({ kind }) => kind))).toEqual(
      new Set(ITEM_KINDS.filter((kind) => format >= 3 || !["set", "each"].includes(kind))),
    );

    const total = named("Advice").content.network.ties.values.reduce((sum, count) => sum + count);
    expect(named("B").content.coefficients[0].estimate).toBeCloseTo(Math.log(total / (30 * 29)), 6);
    expect(named("No answer")).toMatchObject({ failed: true, content: { problem: { code: "boundary" } } });
    for (const { id, content } of [named("Full"), named("Within teams")]) {
      const observed = content.coefficients.map((coefficient) => expect.closeTo(coefficient.observed, 8));
      expect(modelStatistics(buildModel(project.modelOf(id)))).toEqual(observed);
    }
    expect(diagnose(named("Full").content).statistics).toHaveLength(6);
    const { fitIds, options } = named("Table 1").content;
    const fits = fitIds.map((id) => project.get(id)).map(({ name, content }) => ({ name, fit: content }));
    expect(coefficientTable(fits, options).columns).toEqual(["", "B", "Full"]);
    expect(project.viewState.get(named("Advice").id, "marks")).toEqual(Float64Array.of(NaN, -Infinity));
    expect(project.add(networkItem()).name).toBe("Advice (2)");
  },
);

test("format 1 is backed up and then closed to the release that would drop local marks", async () => {
  const path = storedProject(1);
  const before = inspect(path);
  expect((await openProject(path)).outline().some(({ local }) => local)).toBe(false);
  expect(inspect(path)).toEqual({ ...before, format: PRESENT });
  expect(inspect(join(dirname(path), "study.format-1-backup.tallynet"))).toEqual(before);
  await expect(openDatabase(path, MIGRATIONS.slice(0, 1))).rejects.toThrow("newer version");
});

test("format 2 keeps local marks, tie attributes, robust errors and the adjusted test", async () => {
  const project = await openProject(storedProject(2));
  const named = (name) => project.get(project.outline().find((item) => item.name === name).id);
  expect(named("Near")).toMatchObject({ local: true, content: { modeCheck: "local", likelihood: null } });
  expect(named("Near").content.settings.acceptLocal).toBe(true);
  expect(named("Near").content.draws.names).toHaveLength(3);
  const { own, others } = named("Visits").content.network.tieAttributes;
  expect([own, others[0].name, ...others[0].ties.values]).toEqual(["count", "years", 1.5, 4, 0.5]);
  const [sum] = named("Robust").content.coefficients;
  expect(sum.standardError).toBe(sum.robustStandardError);
  expect(named("Table 1").content.options.errors).toBe("model");
  expect(named("Test").content.statistics[0].adjusted.pTwoSided).toBeGreaterThan(0);
});

test("format 3 keeps a set, and a fit to each of its networks", async () => {
  const project = await openProject(storedProject(3));
  const named = (name) => project.get(project.outline().find((item) => item.name === name).id);
  expect(named("Both").content.memberIds).toEqual([named("Advice").id, named("Asked").id]);
  const [advice, asked] = named("Each").content.members;
  expect(advice.outcome.coefficients).toEqual(named("Each, Advice").content.coefficients);
  expect([asked.fitId, asked.outcome.converged]).toEqual([named("Each, Asked").id, false]);
});

test("later steps run in order, once, after a backup", async () => {
  const path = storedProject();
  const before = inspect(path);
  const later = [
    ...MIGRATIONS,
    "ALTER TABLE items ADD COLUMN mark TEXT DEFAULT '!'",
    "UPDATE items SET name = name || mark",
  ];
  for (let opening = 0; opening < 2; opening++) (await openDatabase(path, later)).close();
  expect(inspect(path)).toEqual({ format: PRESENT + 2, names: before.names.map((name) => `${name}!`) });
  expect(readdirSync(dirname(path))).toEqual([BACKUP, "study.tallynet"]);
  expect((await openProject(join(dirname(path), BACKUP))).outline().map(({ name }) => name)).toEqual(
    before.names,
  );
  await expect(openProject(path)).rejects.toThrow("newer version");
});

test("a step that fails undoes those before it", async () => {
  const path = storedProject();
  const before = readFileSync(path);
  const failing = [...MIGRATIONS, "UPDATE items SET name = 'lost'", "UPDATE items SET name = NULL"];
  await expect(openDatabase(path, failing)).rejects.toThrow("study.tallynet could not be brought up to date");
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(inspect(join(dirname(path), BACKUP))).toEqual(inspect(path));
});

test.skipIf(!hasPrograms("python3"))("the Python in the docs reads a project", async () => {
  const project = await openProject(storedProject());
  const [, script] = /```python\n([^]*?)```/.exec(readFileSync(inRoot("docs/project-file.md"), "utf8"));
  const [coefficient, ties] = run(dirname(project.path), "python3", "-c", script).split("\n");
  const fit = project.outline().find(({ name }) => name === "B");
  const [{ estimate, standardError }] = project.get(fit.id).content.coefficients;
  const { tails, heads, values } = project.network(fit.networkId).ties;
  expect(coefficient).toBe(`sum ${estimate} ${standardError}`);
  expect(ties).toContain(`(${tails[5]}, ${heads[5]}, ${values[5].toFixed(1)})]`);
});
