import {
  BrowserWindow,
  Menu,
  MessageChannelMain,
  type MessagePortMain,
  dialog,
  nativeTheme,
  screen,
  utilityProcess,
} from "electron";
import type { Opening, ServiceOptions } from "../service/host-messages.ts";
import { Supervisor } from "../service/supervisor.ts";
import { serveDialogs } from "./dialogs.ts";
import { PAGE_URL } from "./security.ts";

const RELOADS_AFTER_CRASH = 5;

export interface WorkbenchSetup {
  readonly preloadFile: string;
  readonly serviceFile: string;
  readonly service: ServiceOptions;
  /** The open project, or the number of jobs, has changed. */
  onStatus(): void;
  /** The user was asked about a running job, and chose not to close the window. */
  onKeptOpen(): void;
  /** The projects of all windows. */
  openPaths(): string[];
}

function createWindow(preload: string): BrowserWindow {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  return new BrowserWindow({
    title: "Tallynet",
    width: Math.min(1440, width),
    height: Math.min(920, height),
    minWidth: 900,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? "#16191d" : "#ffffff",
    webPreferences: {
      preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
}

/** One window, with the utility process that holds its project. */
export class Workbench {
  readonly window: BrowserWindow;
  readonly service: Supervisor<MessagePortMain>;
  readonly #setup: WorkbenchSetup;
  #mayClose = false;
  #isAsking = false;

  constructor(setup: WorkbenchSetup, opening: Opening) {
    this.#setup = setup;
    const window = (this.window = createWindow(setup.preloadFile));
    this.service = new Supervisor<MessagePortMain>(setup.service, opening, {
      spawn({ onMessage, onExit }) {
        const child = utilityProcess.fork(setup.serviceFile, [], { serviceName: "Tallynet engine" });
        child.on("message", onMessage).once("exit", onExit);
        return {
          send: (message, port) => child.postMessage(message, port ? [port] : []),
          kill: () => void child.kill(),
        };
      },
      onMessage: () => {
        if (!window.isDestroyed()) window.setRepresentedFilename(this.projectPath ?? "");
        setup.onStatus();
      },
      onRestart: () => window.webContents.send("service-exit"),
      onGiveUp(message) {
        dialog.showErrorBox("Tallynet cannot go on", message);
        window.destroy();
      },
    });
    this.#serveWindow();
    window.on("close", (event) => this.#confirmClose(event));
    window.on("closed", () => void this.service.stop());
    void window.loadURL(PAGE_URL);
  }

  get projectPath(): string | undefined {
    return this.service.status.project?.path;
  }

  open(paths: readonly string[]): void {
    if (paths.length > 0) this.service.send({ type: "open", paths });
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
  }

  #serveWindow(): void {
    const { window } = this;
    const { webContents } = window;
    let connections = 0;
    webContents.ipc.on("connect", () => {
      const { port1, port2 } = new MessageChannelMain();
      this.service.send({ type: "connect", connection: ++connections }, port1);
      webContents.postMessage("port", null, [port2]);
    });
    serveDialogs(window, () => this.service.status, this.#setup.openPaths);

    webContents.on("context-menu", (_, { isEditable, selectionText }) => {
      const roles = isEditable ? (["cut", "copy", "paste", "selectAll"] as const) : (["copy"] as const);
      if (isEditable || selectionText)
        Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
    });

    // The service holds the project and the jobs, so a window that crashed loses nothing by reloading.
    let reloads = 0;
    webContents.on("render-process-gone", (_, { reason }) => {
      if (reason !== "clean-exit" && ++reloads <= RELOADS_AFTER_CRASH)
        setImmediate(() => webContents.reload());
    });
  }

  #confirmClose(event: { preventDefault(): void }): void {
    if (this.#mayClose || this.service.status.activeJobs === 0) return;
    event.preventDefault();
    if (this.#isAsking) return;
    this.#isAsking = true;
    void dialog
      .showMessageBox(this.window, {
        type: "question",
        message: "A job is still running.",
        detail: "Closing stops it. Everything that has finished is saved.",
        buttons: ["Keep Working", "Stop and Close"],
        cancelId: 0,
      })
      .then(({ response }) => {
        this.#isAsking = false;
        this.#mayClose = response === 1;
        if (this.#mayClose) this.window.close();
        else this.#setup.onKeptOpen();
      });
  }
}
