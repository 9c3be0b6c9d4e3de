import { once } from "node:events";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { access, rename } from "node:fs/promises";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { openDatabase } from "../../../src-main/project/database.ts";
import { replaceFile } from "../../../src-main/service/replace-file.ts";
import { Settings } from "../../../src-main/service/settings.ts";
import { openProject, temporaryFolder } from "../../support/projects.ts";
import { serviceOptionsIn, startService } from "../../support/service.ts";
import { pretendSystem } from "../../support/system.ts";

vi.mock("node:fs/promises", async (original) => {
  const real = await original();
  return { ...real, access: vi.fn(real.access), rename: vi.fn(real.rename) };
});

afterEach(() => {
  vi.resetAllMocks();
  vi.useRealTimers();
});

const fault = (code) => Object.assign(new Error(code), { code });

describe("exporting over a file", () => {
  function existing(platform) {
    const folder = temporaryFolder();
    const path = join(folder, "table.docx");
    writeFileSync(path, "old");
    pretendSystem(platform);
    const contents = () => readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
    return { save: () => replaceFile(path, Buffer.from("new")), contents };
  }

  test.each([
    ["win32", "EPERM", "table.docx is open in another program. Close it"],
    ["win32", "EBUSY", "table.docx is open in another program. Close it"],
    ["darwin", "EPERM", "permission was denied"],
  ])("that %s refuses with %s leaves it, and says why", async (platform, code, message) => {
    const { save, contents } = existing(platform);
    rename.mockRejectedValue(fault(code));
    await expect(save()).rejects.toThrow(message);
    expect(contents()).toEqual(["old"]);
  });

  test("that is read-only does not blame another program", async () => {
    const { save } = existing("win32");
    for (const call of [rename, access]) call.mockRejectedValue(fault("EPERM"));
    await expect(save()).rejects.toThrow("permission was denied");
  });

  test("that is held for a moment succeeds", async () => {
    const { save, contents } = existing("win32");
    rename.mockRejectedValueOnce(fault("EPERM"));
    await save();
    expect(contents()).toEqual(["new"]);
  });
});

describe("with the recent projects on a share that never answers", () => {
  function offlineShare() {
    const home = temporaryFolder();
    const settings = new Settings(serviceOptionsIn(home).settingsFolder);
    for (const name of "abcdef") settings.noteOpen({ path: join(home, `${name}.tallynet`), name });
    access.mockReturnValue(new Promise(() => {}));
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    return { home, settings };
  }

  test("they are listed within a second, and only one thread is left waiting", async () => {
    const { settings } = offlineShare();
    const lists = Promise.all([settings.recent(), settings.recent()]);
    await vi.advanceTimersByTimeAsync(1000);
    for (const list of await lists) expect(list).toHaveLength(6);
    expect(access).toHaveBeenCalledOnce();
  });

  test("the app starts without the last one, and says why", async () => {
    const { home } = offlineShare();
    const starting = startService({ home, opening: { lastProject: true } });
    await vi.advanceTimersByTimeAsync(10_000);
    const { seen } = await starting;
    expect(seen.project).toBeNull();
    expect(seen.notices).toEqual([expect.stringContaining("f.tallynet cannot be reached")]);
  });
});

test("commits ask macOS to empty the drive's cache", async () => {
  const database = await openDatabase((await openProject()).path);
  onTestFinished(() => database.close());
  expect(database.pragma("fullfsync", { simple: true })).toBe(1);
});

test.each([
  ["linux", true],
  ["win32", false],
  ["darwin", false],
])("a worker lowers its priority only where that spares the service: on %s, %s", async (platform, lowers) => {
  const source = `
    const { parentPort, workerData } = require("node:worker_threads");
    let isLowered = false;
    require("node:os").setPriority = () => (isLowered = true);
    Object.defineProperty(process, "platform", { value: workerData.platform });
    require(workerData.workThreadFile);
    parentPort.postMessage(isLowered);`;
  const worker = new Worker(source, { eval: true, workerData: { ...serviceOptionsIn(""), platform } });
  onTestFinished(() => worker.terminate());
  expect(await once(worker, "message")).toEqual([lowers]);
});
