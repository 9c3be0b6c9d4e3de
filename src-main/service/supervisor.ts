import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { HostMessage, Opening, ProcessMessage, ServiceOptions, ServiceStatus } from "./host-messages.ts";

const STOP_MILLISECONDS = 3000;
const CRASH_WINDOW_MILLISECONDS = 30_000;
const CRASHES_BEFORE_DROPPING_PROJECT = 3;
const CRASHES_BEFORE_GIVING_UP = 6;

/** A process that runs service-process.ts. */
export interface ServiceChild<Port> {
  send(message: HostMessage, port?: Port): void;
  kill(): void;
}

export interface SupervisorHost<Port> {
  spawn(listeners: { onMessage(message: ProcessMessage): void; onExit(): void }): ServiceChild<Port>;
  onMessage(message: ProcessMessage): void;
  /** The process died and a new one has started, so windows must connect again. */
  onRestart(): void;
  onGiveUp(message: string): void;
}

/** TALLYNET_HOME, where set, holds both the settings and the projects folder. */
export function serviceOptions(folders: {
  bundles: string;
  settings: string;
  documents: string;
}): ServiceOptions {
  const home = process.env.TALLYNET_HOME;
  return {
    settingsFolder: home ? join(home, "settings") : folders.settings,
    projectsFolder: home ? join(home, "projects") : join(folders.documents, "Tallynet"),
    threads: availableParallelism(),
    workThreadFile: join(folders.bundles, "work-thread.cjs"),
    chainWorkerFile: join(folders.bundles, "chain-worker.cjs"),
  };
}

/** Keeps a service process alive: when it dies, another takes up the same project. */
export class Supervisor<Port = never> {
  status: ServiceStatus = { project: null, activeJobs: 0 };
  readonly #options: ServiceOptions;
  readonly #host: SupervisorHost<Port>;
  #child: ServiceChild<Port> | null = null;
  #crashTimes: number[] = [];
  #stopped: Promise<void> | null = null;
  #onStopped = (): void => {};

  constructor(options: ServiceOptions, opening: Opening, host: SupervisorHost<Port>) {
    this.#options = options;
    this.#host = host;
    this.#start(opening);
  }

  send(message: HostMessage, port?: Port): void {
    this.#child?.send(message, port);
  }

  stop(): Promise<void> {
    return (this.#stopped ??= new Promise((resolve) => {
      if (!this.#child) return resolve();
      const timer = setTimeout(() => this.#child?.kill(), STOP_MILLISECONDS);
      this.#onStopped = (): void => {
        clearTimeout(timer);
        resolve();
      };
      this.send({ type: "stop" });
    }));
  }

  #start(opening: Opening): void {
    this.#child = this.#host.spawn({
      onMessage: (message) => {
        if (message.type === "status") this.status = message.status;
        this.#host.onMessage(message);
      },
      onExit: () => this.#onExit(),
    });
    this.send({ type: "start", options: this.#options, opening });
  }

  #onExit(): void {
    this.#child = null;
    if (this.#stopped) return this.#onStopped();
    const now = Date.now();
    this.#crashTimes = [...this.#crashTimes.filter((time) => now - time < CRASH_WINDOW_MILLISECONDS), now];
    const crashes = this.#crashTimes.length;
    if (crashes >= CRASHES_BEFORE_GIVING_UP) {
      return this.#host.onGiveUp("Tallynet's engine keeps stopping. Your projects are unharmed.");
    }
    // The project itself may be what brings the process down.
    const project = crashes <= CRASHES_BEFORE_DROPPING_PROJECT ? this.status.project : null;
    this.#start({ afterCrash: { project: project?.path ?? null } });
    this.#host.onRestart();
  }
}
