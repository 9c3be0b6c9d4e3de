// @ts-nocheck -- Tests carry no types, but bench/, which is checked, imports this.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { inRoot } from "../../../scripts/lib/root.js";
import { COMMANDS } from "../../../src-main/service/contract/commands.ts";

// Without either, Playwright uses the browser that it downloads itself.
const executablePath =
  process.env.TALLYNET_CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);

export const launchChromium = () =>
  chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });

/** The web host as its own process, and a page of the browser on it. */
export async function launchWeb(browser, { home, args, size, watch }) {
  const server = spawn(process.execPath, [inRoot("dist/web/main.cjs"), "--port", "0", ...args], {
    env: { ...process.env, TALLYNET_HOME: home },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  const [line] = await Promise.race([once(server.stdout, "data"), exited]);
  const context = await browser.newContext({
    viewport: size,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const page = await context.newPage();
  watch(page);
  // Playwright takes over file dialogs only once it has a listener, which a quick click could outrun.
  page.on("filechooser", () => {});
  await page.goto(/http:\S+/.exec(String(line))[0]);

  return {
    page,
    servicePid: async () => Number(execFileSync("pgrep", ["-P", String(server.pid)], { encoding: "utf8" })),
    hostPid: server.pid,
    resize: (next) => page.setViewportSize(next),
    async command(id) {
      const item = page.getByRole("menuitem", { name: COMMANDS[id].label });
      const menus = page.getByRole("toolbar", { name: "Menus" }).getByRole("button");
      await menus.first().waitFor();
      for (const menu of await menus.all()) {
        await menu.click();
        await page.getByRole("menu").waitFor();
        if ((await item.count()) > 0) return item.click();
        await page.keyboard.press("Escape");
        await page.getByRole("menu").waitFor({ state: "detached" });
      }
      throw new Error(`No menu has the command ${id}.`);
    },
    async chooseFiles(paths, action) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), action()]);
      await chooser.setFiles(paths);
    },
    async chooseProject(path, action) {
      await action();
      const field = page.getByRole("textbox", { name: "File name" });
      await page.getByRole("button", { name: "Up one folder" }).waitFor();
      await field.fill(path);
      await field.press("Enter");
    },
    async saveFile(folder, action) {
      const [download] = await Promise.all([page.waitForEvent("download"), action()]);
      const path = join(folder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    clipboard: () =>
      page.evaluate(async () => {
        const [item] = await navigator.clipboard.read();
        const read = async (type) => (item?.types.includes(type) ? (await item.getType(type)).text() : "");
        return { text: await read("text/plain"), html: await read("text/html") };
      }),
    async close() {
      await context.close();
      server.kill();
      await exited;
    },
  };
}
