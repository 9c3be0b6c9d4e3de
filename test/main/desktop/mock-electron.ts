import { EventEmitter } from "node:events";
import { mkdirSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import { vi } from "vitest";

const emitter = (members) => Object.assign(new EventEmitter(), members);

/** False if a listener prevented it. */
function goesAhead(target, name) {
  let isPrevented = false;
  target.emit(name, { preventDefault: () => (isPrevented = true) });
  return !isPrevented;
}

/** What the main process uses of Electron. Closing and quitting follow the order in Electron's docs of `app`. */
export function mockElectron(home) {
  const windows = [];
  const services = [];
  const trash = join(home, "trash");
  mkdirSync(trash);
  let isQuitting = false;
  const finishQuitting = () => goesAhead(app, "will-quit") && app.exit(0);

  const app = emitter({
    isPackaged: true,
    getPath: vi.fn((name) => join(home, name)),
    setName() {},
    setPath() {},
    addRecentDocument() {},
    requestSingleInstanceLock: () => true,
    whenReady: async () => {},
    exit: vi.fn(),
    quit() {
      isQuitting = goesAhead(app, "before-quit");
      if (windows.length === 0) finishQuitting();
      for (const window of windows.slice()) window.close();
    },
  });

  class BrowserWindow extends EventEmitter {
    static getAllWindows = () => windows;
    handlers = {};
    webContents = emitter({ ipc: emitter({ handle: (name, handler) => (this.handlers[name] = handler) }) });
    constructor() {
      super();
      windows.push(this);
    }
    /** As the page would call it. */
    invoke(name, ...args) {
      return this.handlers[name]({}, ...args);
    }
    close() {
      if (!goesAhead(this, "close")) return void (isQuitting = false);
      windows.splice(windows.indexOf(this), 1);
      this.emit("closed");
      if (windows.length > 0) return;
      if (isQuitting) finishQuitting();
      else app.emit("window-all-closed");
    }
    loadURL() {}
    isDestroyed() {}
    setRepresentedFilename() {}
  }

  function fork() {
    const service = emitter({
      postMessage({ type, options }) {
        if (type === "start") service.options = options;
        if (type === "stop") setImmediate(() => service.emit("exit"));
      },
      report: (status) =>
        service.emit("message", { type: "status", status: { project: null, activeJobs: 0, ...status } }),
    });
    services.push(service);
    return service;
  }

  const electron = {
    app,
    BrowserWindow,
    utilityProcess: { fork },
    dialog: { showMessageBox: vi.fn(), showSaveDialog: vi.fn() },
    shell: { trashItem: vi.fn(async (path) => renameSync(path, join(trash, basename(path)))) },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
    screen: { getPrimaryDisplay: () => ({ workAreaSize: { width: 1280, height: 800 } }) },
    nativeTheme: {},
  };
  return { electron, windows, services, trash };
}
