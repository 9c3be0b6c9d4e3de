// @module-tag slow
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BIN, commandLine } from "../../support/cli.ts";

const inCheckout = (path) => new URL(`../../../${path}`, import.meta.url);

test.each(["cli", "replication", "describing"])("every command in docs/%s.md runs", (page) => {
  const blocks = [...readFileSync(inCheckout(`docs/${page}.md`), "utf8").matchAll(/```sh\n(.*?)```/gs)];
  const { folder, path } = commandLine();
  cpSync(inCheckout("examples"), path("examples"), { recursive: true });
  const script = ['tallynet() { "$NODE" "$BIN" "$@"; }', ...blocks.map(([, commands]) => commands)].join(
    "\n",
  );
  const env = { NODE: process.execPath, BIN };
  const { status, stdout, stderr } = spawnSync("/bin/sh", ["-exc", script], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  expect(stdout).toContain(page === "describing" ? "Modularity" : "nodematch");
  expect(stdout).not.toMatch(/NaN|undefined|\[object/);
});
