import { readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Settings } from "../../../src-main/service/settings.ts";
import { temporaryFolder } from "../../support/projects.ts";
import { pretendSystem } from "../../support/system.ts";
import { mockElectron } from "./mock-electron.ts";

vi.mock("../../../src-main/desktop/security.ts", () => ({
  PAGE_URL: "",
  prepareSecurity() {},
  servePage() {},
}));

const [KEEP_WORKING, STOP_AND_CLOSE] = [{ response: 0 }, { response: 1 }];

/** Runs the main process afresh, until its first window is open. */
async function launch(platform, prepare = () => {}) {
  const home = temporaryFolder();
  const { electron, ...made } = mockElectron(home);
  vi.stubEnv("TALLYNET_HOME", undefined);
  onTestFinished(() => void vi.unstubAllEnvs());
  pretendSystem(platform);
  prepare({ ...electron, home });
  vi.resetModules();
  vi.doMock("electron", () => electron);
  await import("../../../src-main/desktop/main.ts");
  await expect.poll(() => made.windows).toHaveLength(1);
  return { ...electron, ...made, home };
}

test("with Documents out of reach, the app opens and uses the home folder", async () => {
  const { windows, services, dialog } = await launch("win32", ({ app, home }) =>
    app.getPath.mockImplementation((name) => {
      if (name === "documents") throw new Error("Failed to get 'documents' path");
      return home;
    }),
  );
  expect(services[0].options.projectsFolder).toBe(join(homedir(), "Tallynet"));
  dialog.showSaveDialog.mockResolvedValue({ filePath: "" });
  expect(await windows[0].invoke("choose-project-path", "new", "Untitled")).toBeNull();
  expect(dialog.showSaveDialog.mock.lastCall[1].defaultPath).toBe(join(homedir(), "Untitled.tallynet"));
});

test("the menu lists the recent projects that are still there", async () => {
  const { Menu, home } = await launch("win32", ({ home: folder }) => {
    writeFileSync(join(folder, "kept"), "");
    const settings = new Settings(join(folder, "appData", "Tallynet"));
    for (const name of ["kept", "gone"]) settings.noteOpen({ path: join(folder, name), name });
  });
  const listed = () => Menu.setApplicationMenu.mock.lastCall[0][0].submenu.find(({ id }) => id === "recent");
  await expect.poll(() => listed().submenu).toMatchObject([{ label: join(home, "kept") }]);
});

describe("on macOS, with a job running", () => {
  async function busyMac(...answers) {
    const mac = await launch("darwin");
    mac.services[0].report({ activeJobs: 1 });
    for (const answer of answers) mac.dialog.showMessageBox.mockResolvedValueOnce(answer);
    return mac;
  }

  test("Quit asks once, and then ends the app", async () => {
    const { app, dialog } = await busyMac(STOP_AND_CLOSE);
    app.quit();
    app.quit();
    await expect.poll(() => app.exit).toHaveBeenCalled();
    expect(dialog.showMessageBox).toHaveBeenCalledOnce();
  });

  test("a Quit that was called off does not end the app when its window is closed later", async () => {
    const { app, windows } = await busyMac(KEEP_WORKING, STOP_AND_CLOSE);
    app.quit();
    await setTimeout(20);
    windows[0].close();
    await setTimeout(20);
    expect(windows).toEqual([]);
    expect(app.exit).not.toHaveBeenCalled();
  });
});

describe("after a yes to Replace", () => {
  async function replacing() {
    const running = await launch("win32");
    const path = join(running.home, "old.tallynet");
    writeFileSync(path, "earlier work");
    const choose = (kind, filePath = path) => {
      running.dialog.showSaveDialog.mockResolvedValue({ filePath });
      return running.windows[0].invoke("choose-project-path", kind, "Untitled");
    };
    return { ...running, path, choose };
  }

  test.each(["new", "copy"])("the old project goes to the trash with its journal (%s)", async (kind) => {
    const { path, choose, trash } = await replacing();
    writeFileSync(`${path}-journal`, "");
    expect(await choose(kind)).toBe(path);
    expect(readdirSync(trash)).toEqual(["old.tallynet", "old.tallynet-journal"]);
  });

  test("a project that is open stays, under whatever name it was chosen", async () => {
    const { path, choose, services, home, trash } = await replacing();
    services[0].report({ project: { path } });
    symlinkSync(home, join(home, "link"), "junction");
    expect((await choose("new", join(home, "link", "old.tallynet"))).error).toContain("old.tallynet is open");
    expect(readdirSync(trash)).toEqual([]);
  });

  test("nothing goes for a copy that will be refused, or for a name without the extension", async () => {
    const { choose, services, home, trash } = await replacing();
    writeFileSync(join(home, "old"), "another file");
    await choose("new", join(home, "old"));
    services[0].report({ activeJobs: 1 });
    await choose("copy");
    expect(readdirSync(trash)).toEqual([]);
  });

  test("a drive without a trash keeps the project", async () => {
    const { path, choose, shell } = await replacing();
    shell.trashItem.mockRejectedValue(new Error("Operation was aborted"));
    expect((await choose("new")).error).toContain("could not be moved to the trash");
    expect(readFileSync(path, "utf8")).toBe("earlier work");
  });
});
