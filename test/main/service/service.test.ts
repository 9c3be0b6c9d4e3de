import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TallynetError } from "../../../src-engine/errors.ts";
import { networkItem, smallNetwork } from "../../support/items.ts";
import { openProject, temporaryFolder } from "../../support/projects.ts";
import { startService } from "../../support/service.ts";

test("a call that is not in the contract, or does not match it, is refused", async () => {
  const { service, addNetwork } = await startService();
  await expect(service.items.get({ id: 1 })).rejects.toThrow("No project is open");
  await addNetwork();
  await expect(service.items.get({ id: "1" })).rejects.toThrow(/^items\.get\.id: .*expected number/);
  await expect(service.items.constructor({})).rejects.toThrow("There is no call items.constructor");
  await expect(service.jobs.start({ kind: "toString" })).rejects.toBeInstanceOf(TallynetError);
  const network = { ...smallNetwork(), actorCount: 2 };
  await expect(service.items.addNetwork({ name: "Bad", network })).rejects.toThrow("does not exist");
});

test("a network with no project open makes one, and the user is told where", async () => {
  const { service, seen, home, addNetwork } = await startService();
  await Promise.all([addNetwork("../a/b: c?"), addNetwork("Second")]);
  const path = join(home, "projects", "a b  c.tallynet");
  expect(seen.project).toEqual({ path, name: "a b  c", readOnly: false });
  expect(seen.notices).toEqual([expect.stringContaining(path)]);
  expect(seen.outline.map(({ name }) => name)).toEqual(["../a/b: c?", "Second"]);

  await service.project.close();
  expect(seen).toMatchObject({ project: null, outline: [] });
  await addNetwork("../a/b: c?");
  expect((await service.project.recent()).map(({ name }) => name)).toEqual(["a b  c (2)", "a b  c"]);
});

test("the last project opens again, unless it was closed", async () => {
  const first = await startService();
  await first.addNetwork();
  await first.stop();
  const again = { home: first.home, opening: { lastProject: true } };
  const second = await startService(again);
  expect(second.seen.outline).toMatchObject([{ name: "Advice", detail: "5 actors, 8 ties" }]);
  await second.service.project.close();
  expect((await startService(again)).seen.project).toBeNull();
});

test("a refused project leaves the open one open, and a refused upload leaves no file", async () => {
  const { service, seen, home, addNetwork } = await startService();
  await addNetwork();
  const bytes = new TextEncoder().encode("not a database");
  writeFileSync(join(home, "notes.tallynet"), bytes);
  await expect(service.project.open({ path: join(home, "notes.tallynet") })).rejects.toThrow(
    "is not a Tallynet",
  );
  await expect(service.project.openUpload({ name: "notes.tallynet", bytes })).rejects.toThrow(
    "is not a Tallynet",
  );
  expect(seen.project.name).toBe("Advice");
  expect(readdirSync(join(home, "projects"))).toEqual(["Advice.tallynet"]);
});

test("files on the command line reach a window that connects later, a UCINET pair together", async () => {
  const folder = temporaryFolder();
  for (const name of ["ties.##h", "ties.##d"]) writeFileSync(join(folder, name), name);
  const { path } = await openProject();
  const { seen } = await startService({ opening: { paths: [join(folder, "ties.##h"), path] } });
  expect(seen.project.path).toBe(path);
  expect(seen.files.map(({ bytes }) => new TextDecoder().decode(bytes))).toEqual(["ties.##h", "ties.##d"]);

  const refused = await startService({ opening: { paths: [join(folder, "gone.net")] } });
  expect(refused.seen.notices).toEqual([expect.stringContaining("gone.net does not exist")]);
});

test("two windows and the command line on one project see each other's work", async () => {
  const [one, other] = [await startService(), await startService()];
  const network = await one.addNetwork();
  const { path } = one.seen.project;
  await other.service.project.open({ path });
  const jobs = await Promise.all([one, other].map(({ startFit }) => startFit(network.id, "B")));
  await Promise.all([one.reach(jobs[0], "done"), other.reach(jobs[1], "done")]);
  (await openProject(path)).add(networkItem("From outside"));
  for (const { seen, until } of [one, other]) {
    await until(() => seen.outline.map(({ name }) => name)).toEqual(["Advice", "B", "B (2)", "From outside"]);
  }
});

test("aborting a query frees its thread, though the query never yields", async () => {
  const workThreadFile = join(temporaryFolder(), "stuck.cjs");
  writeFileSync(
    workThreadFile,
    `const { parentPort } = require("node:worker_threads");
    parentPort.on("message", ({ task }) => {
      while (task.name === "stuck");
      parentPort.postMessage({ type: "result", result: task.name });
    });`,
  );
  const { service } = await startService({ workThreadFile });
  const add = (name) => service.items.addNetwork({ name, network: { ...smallNetwork(), name } });
  const [stuck, free] = [await add("stuck"), await add("free")];
  const abort = new AbortController();
  const queries = [1, 2, 3].map(() =>
    service.describe.network({ id: stuck.id }, abort).catch(({ name }) => name),
  );
  const waiting = service.describe.network({ id: free.id });
  expect(await service.project.recent()).toHaveLength(1);
  abort.abort();
  expect(await Promise.all([...queries, waiting])).toEqual([
    "AbortError",
    "AbortError",
    "AbortError",
    "free",
  ]);
});
