import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inRoot } from "../../../scripts/lib/root.js";
import { temporaryFolder } from "../../support/projects.ts";

const saying = (word) => `function word() { return "${word}"; } console.log(word()); process.exitCode = 3;`;
const said = (word) => ({ stdout: `${word}\n`, stderr: "", status: 3 });

function program(cacheName = "cache") {
  const folder = temporaryFolder();
  const [file, cache] = [join(folder, "main.cjs"), join(folder, cacheName)];
  writeFileSync(file, saying("apple"));
  const starter = "require(process.argv[1])(process.argv[2], process.argv[3])";
  const run = () =>
    spawnSync(process.execPath, ["-e", starter, inRoot("bin/run-cached.js"), file, cache], {
      encoding: "utf8",
    });
  return { folder, file, cache, run };
}

test("the cache is written once, and a source of the same length does not take it", () => {
  const { file, cache, run } = program();
  expect(run()).toMatchObject(said("apple"));
  const written = statSync(cache).ino;
  expect(run()).toMatchObject(said("apple"));
  expect(statSync(cache).ino).toBe(written);
  writeFileSync(file, saying("other"));
  expect(run()).toMatchObject(said("other"));
});

test.each([
  ["emptied", () => ""],
  ["cut short", (bytes) => bytes.subarray(0, -40)],
  ["changed within", (bytes) => Buffer.from(bytes.toString("latin1").replace("apple", "ample"), "latin1")],
])("a cache that was %s is replaced", (_, damage) => {
  const { cache, run } = program();
  run();
  const damaged = Buffer.from(damage(readFileSync(cache)));
  expect(damaged).not.toEqual(readFileSync(cache));
  writeFileSync(cache, damaged);
  expect(run()).toMatchObject(said("apple"));
  expect(readFileSync(cache)).not.toEqual(damaged);
});

test("a cache that cannot be written costs nothing, and leaves no draft behind", () => {
  const lost = program("absent/cache");
  expect(lost.run()).toMatchObject(said("apple"));
  expect(existsSync(lost.cache)).toBe(false);

  const taken = program();
  mkdirSync(taken.cache);
  expect(taken.run()).toMatchObject(said("apple"));
  expect(readdirSync(taken.folder).sort()).toEqual(["cache", "main.cjs"]);
});
