import { contextBridge, ipcRenderer, webUtils } from "electron";
import type { DesktopBridge } from "../service/contract/desktop-bridge.ts";

// A port cannot cross the context bridge, but it can be posted to the page.
ipcRenderer.on("port", ({ ports }) => window.postMessage("tallynet-port", "*", ports));

const bridge: DesktopBridge = {
  connect: () => ipcRenderer.send("connect"),
  onServiceExit: (listener) => void ipcRenderer.on("service-exit", () => listener()),
  onCommand: (listener) => void ipcRenderer.on("command", (_, command) => listener(command)),
  openFiles: (options) => ipcRenderer.invoke("open-files", options),
  saveFile: (file) => ipcRenderer.invoke("save-file", file),
  chooseProjectPath: (dialog, name) => ipcRenderer.invoke("choose-project-path", dialog, name),
  // Before Electron 29 there is no webUtils, and the file itself has the path.
  pathOf: (file) => (webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path),
};

contextBridge.exposeInMainWorld("tallynetDesktop", bridge);
