import { dirname, join } from "node:path";
import { type BrowserWindow, dialog } from "electron";
import { z } from "zod";
import { toFailure } from "../service/contract/messages.ts";
import type { ServiceStatus } from "../service/host-messages.ts";
import { readDataFiles, safeFileName, withProjectExtension } from "../service/local-files.ts";
import { replaceFile } from "../service/replace-file.ts";
import { documentsFolder } from "./folders.ts";
import { makeRoomForProject } from "./replace-project.ts";

const PROJECT_FILTERS = [{ name: "Tallynet projects", extensions: ["tallynet"] }];
const ALL_FILES = { name: "All files", extensions: ["*"] };

const openOptions = z.object({
  title: z.string().optional(),
  multiple: z.boolean().default(true),
  filters: z.array(z.object({ name: z.string(), extensions: z.array(z.string()) })).default([]),
});
const savedFile = z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) });

/** Answers a window's requests for native dialogs. */
export function serveDialogs(
  window: BrowserWindow,
  status: () => ServiceStatus,
  openPaths: () => string[],
): void {
  let lastFolder: string | undefined;
  const folder = (): string =>
    lastFolder ?? dirname(status().project?.path ?? join(documentsFolder(), "any"));
  const remember = (path: string | undefined): string | null => {
    if (path) lastFolder = dirname(path);
    return path || null;
  };

  // Electron would wrap a thrown message in words of its own.
  const handle = (channel: string, handler: (...args: unknown[]) => unknown): void =>
    window.webContents.ipc.handle(channel, async (_, ...args) => {
      try {
        return await handler(...args);
      } catch (error) {
        return { error: toFailure(error).message };
      }
    });

  handle("open-files", async (options) => {
    const { title, multiple, filters } = openOptions.parse(options);
    const { filePaths } = await dialog.showOpenDialog(window, {
      title,
      defaultPath: folder(),
      filters: [...filters, ALL_FILES],
      properties: multiple ? ["openFile", "multiSelections"] : ["openFile"],
    });
    remember(filePaths[0]);
    return readDataFiles(filePaths);
  });

  handle("save-file", async (file) => {
    const { name, bytes } = savedFile.parse(file);
    const extension = /\.(\w+)$/.exec(name)?.[1];
    const stem = safeFileName(extension ? name.slice(0, -extension.length - 1) : name);
    const { filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(folder(), extension ? `${stem}.${extension}` : stem),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }, ALL_FILES] : [],
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    if (filePath) await replaceFile(filePath, bytes);
    return remember(filePath);
  });

  handle("choose-project-path", async (kind, name) => {
    if (kind === "open") {
      const options = {
        title: "Open a project",
        defaultPath: folder(),
        filters: [...PROJECT_FILTERS, ALL_FILES],
      };
      return remember(
        (await dialog.showOpenDialog(window, { ...options, properties: ["openFile"] })).filePaths[0],
      );
    }
    const { filePath } = await dialog.showSaveDialog(window, {
      title: kind === "new" ? "New project" : "Save the project as",
      defaultPath: join(folder(), withProjectExtension(safeFileName(String(name)))),
      filters: PROJECT_FILTERS,
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    // The service makes no copy while jobs run, and says so.
    const isRefused = kind === "copy" && status().activeJobs > 0;
    if (filePath && !isRefused) await makeRoomForProject(filePath, openPaths());
    return remember(filePath);
  });
}
