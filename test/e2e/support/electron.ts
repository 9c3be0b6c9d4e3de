// @ts-nocheck -- Tests carry no types, but bench/, which is checked, imports this.
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { mkdtemp } from "node:fs/promises";
import { join } from "node:path";
import { _electron, expect } from "@playwright/test";
import { inRoot } from "../../../scripts/lib/root.js";

const PACKAGED = {
  linux: "linux-unpacked/tallynet",
  win32: "win-unpacked/Tallynet.exe",
  darwin: `${process.arch === "arm64" ? "mac-arm64" : "mac"}/Tallynet.app/Contents/MacOS/Tallynet`,
};

export const EXECUTABLE = process.env.TALLYNET_EXECUTABLE ?? inRoot("release", PACKAGED[process.platform]);
// Chromium refuses to run its sandbox as root.
export const FLAGS = [...(process.getuid?.() === 0 ? ["--no-sandbox"] : []), "--disable-gpu"];

/** The packaged app, with its native dialogs replaced by answers that the test gives. */
export async function launchElectron({ home, args, size, watch }) {
  if (!existsSync(EXECUTABLE))
    throw new Error(`${EXECUTABLE} does not exist. Run .ci/package-for-tests first.`);
  const electron = await _electron.launch({
    executablePath: EXECUTABLE,
    args: [...FLAGS, ...args],
    env: { ...process.env, TALLYNET_HOME: home },
  });
  const hostPid = electron.process().pid;
  const exited = once(electron.process(), "exit");
  const page = await electron.firstWindow();
  watch(page);
  // Playwright's own way to Electron's modules needs a newer Node than the test runtime has.
  const main = await electron.evaluateHandle(() => process.mainModule.require("electron"));
  await main.evaluate(({ dialog }) => {
    const answer = () => globalThis.answers.shift();
    globalThis.answers = [];
    dialog.showOpenDialog = async () => ({ filePaths: answer()?.paths ?? [] });
    dialog.showSaveDialog = async (_, { defaultPath }) => {
      const { paths, folder } = answer() ?? {};
      return { filePath: folder ? `${folder}/${defaultPath.split(/[\\/]/).at(-1)}` : paths?.[0] };
    };
    dialog.showMessageBox = async () => ({ response: 1 });
  });
  const answering = async (answer, action) => {
    await main.evaluate((_, next) => globalThis.answers.push(next), answer);
    await action();
    await expect.poll(() => main.evaluate(() => globalThis.answers.length)).toBe(0);
  };
  const resize = ({ width, height }) =>
    main.evaluate(
      ({ BrowserWindow }, next) => BrowserWindow.getAllWindows()[0].setContentSize(...next),
      [width, height],
    );
  await resize(size);

  return {
    page,
    electron,
    main,
    hostPid,
    resize,
    servicePid: () =>
      main.evaluate(({ app }) => app.getAppMetrics().find(({ name }) => name === "Tallynet engine").pid),
    command: (id) =>
      main.evaluate(({ Menu }, item) => void Menu.getApplicationMenu().getMenuItemById(item).click(), id),
    chooseFiles: (paths, action) => answering({ paths }, action),
    chooseProject: (path, action) => answering({ paths: [path] }, action),
    async saveFile(parent, action) {
      const folder = await mkdtemp(join(parent, "saved-"));
      const saved = () => readdirSync(folder).filter((name) => !name.endsWith(".part"));
      await answering({ folder }, action);
      await expect.poll(saved).toHaveLength(1);
      return join(folder, saved()[0]);
    },
    clipboard: () =>
      main.evaluate(({ clipboard }) => ({ text: clipboard.readText(), html: clipboard.readHTML() })),
    async close() {
      // The app may be gone before it can answer.
      await main.evaluate(({ app }) => app.quit()).catch(() => {});
      await exited;
    },
  };
}
