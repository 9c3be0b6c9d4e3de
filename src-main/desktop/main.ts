import { join, resolve } from "node:path";
import { BrowserWindow, app, shell } from "electron";
import type { Command } from "../service/contract/commands.ts";
import type { RecentProject } from "../service/contract/project.ts";
import type { Opening } from "../service/host-messages.ts";
import { hasProjectExtension } from "../service/local-files.ts";
import { Settings } from "../service/settings.ts";
import { serviceOptions } from "../service/supervisor.ts";
import { documentsFolder, settingsFolder } from "./folders.ts";
import { installMenu } from "./menu.ts";
import { prepareSecurity, servePage } from "./security.ts";
import { Workbench } from "./workbench.ts";

app.setName("Tallynet");
const bundles = join(__dirname, "..", "service");
const service = serviceOptions({ bundles, settings: settingsFolder(), documents: documentsFolder() });
app.setPath("userData", service.settingsFolder);

/** The one last in front comes first. */
let workbenches: Workbench[] = [];
const stopping: Promise<void>[] = [];
let recent: readonly RecentProject[] = [];
let shownMenu = "";
/** A window that asks about its job cancels Electron's quitting, which we take up again once all have closed. */
let isQuitting = false;

function launchPaths(): string[] {
  const words = process.argv.slice(1).filter((word) => !word.startsWith("-"));
  // Unpackaged, the first word is this script.
  return words.slice(app.isPackaged ? 0 : 1).map((word) => resolve(word));
}

function openWindow(opening: Opening): Workbench {
  const preloadFile = join(__dirname, "preload.cjs");
  const serviceFile = join(bundles, "service-process.cjs");
  const workbench = new Workbench(
    {
      preloadFile,
      serviceFile,
      service,
      onStatus: refreshMenu,
      onKeptOpen: () => (isQuitting = false),
      openPaths: () => workbenches.flatMap(({ projectPath }) => projectPath ?? []),
    },
    opening,
  );
  const others = (): Workbench[] => workbenches.filter((each) => each !== workbench);
  workbenches.unshift(workbench);
  workbench.window.on("focus", () => {
    workbenches = [workbench, ...others()];
    refreshMenu();
  });
  workbench.window.on("closed", () => {
    workbenches = others();
    stopping.push(workbench.service.stop());
    refreshMenu();
  });
  return workbench;
}

/** A project gets a window of its own, unless one has it already or is empty. Network files join the front one. */
function openPaths(paths: readonly string[]): void {
  const project = paths.find(hasProjectExtension);
  const holder = (path: string | undefined): Workbench | undefined =>
    workbenches.find(({ projectPath }) => projectPath === path);
  const target = project ? (holder(project) ?? holder(undefined)) : workbenches[0];
  if (target) target.open(paths);
  else openWindow({ paths });
}

function runCommand(command: Command): void {
  if (workbenches.length > 0) return workbenches[0].window.webContents.send("command", command);
  const { webContents } = openWindow({}).window;
  webContents.once("did-finish-load", () => webContents.send("command", command));
}

function refreshMenu(): void {
  showMenu();
  void new Settings(service.settingsFolder).recent().then((found) => {
    recent = found;
    showMenu();
  });
}

function showMenu(): void {
  const projectPath = workbenches[0]?.projectPath;
  // Replacing the menu closes it under the user's pointer, so that is done only for a change.
  const menu = JSON.stringify([projectPath, recent]);
  if (menu === shownMenu) return;
  shownMenu = menu;
  if (projectPath) app.addRecentDocument(projectPath);
  installMenu({
    hasProject: projectPath !== undefined,
    recent,
    run: runCommand,
    open: (path) => (workbenches[0] ? workbenches[0].open([path]) : openPaths([path])),
    newWindow: () => openWindow({}),
    showProject: () => shell.showItemInFolder(projectPath!),
  });
}

async function start(paths: string[]): Promise<void> {
  prepareSecurity();
  // macOS hands over files by an event, which may come before the app is ready.
  let open = (more: readonly string[]): unknown => paths.push(...more);
  app.on("open-file", (event, path) => {
    event.preventDefault();
    open([path]);
  });
  app.on("second-instance", (_event, _argv, _folder, more) => open(more as string[]));
  app.on("before-quit", () => (isQuitting = true));
  app.on("window-all-closed", () => {
    if (isQuitting || process.platform !== "darwin") app.quit();
  });
  app.on("will-quit", (event) => {
    if (stopping.length === 0) return;
    event.preventDefault();
    void Promise.all(stopping.splice(0)).then(() => app.exit(0));
  });

  await app.whenReady();
  servePage(join(__dirname, "..", "renderer"));
  refreshMenu();
  openWindow({ paths, lastProject: true });
  open = openPaths;
  app.on("activate", () => BrowserWindow.getAllWindows().length > 0 || openWindow({ lastProject: true }));
}

if (app.requestSingleInstanceLock(launchPaths())) void start(launchPaths());
else app.quit();
