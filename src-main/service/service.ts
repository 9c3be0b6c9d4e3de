import { TallynetError } from "../../src-engine/errors.ts";
import type { ServiceEvents, ServiceNotice, WorkspaceState } from "./contract/events.ts";
import { type ServiceMessage, decodeMessage, encodeMessage, toFailure } from "./contract/messages.ts";
import { dispatch, windowMessageSchema } from "./dispatch.ts";
import type { Opening, ServiceOptions, ServiceStatus } from "./host-messages.ts";
import { LANES } from "./job-lanes.ts";
import { hasProjectExtension, readDataFiles } from "./local-files.ts";
import { WorkerPool } from "./worker-pool.ts";
import { Workspace } from "./workspace.ts";

const QUERY_THREADS = 3;
const PROGRESS_MILLISECONDS = 100;
const WATCH_MILLISECONDS = 1000;

type Send = (bytes: Uint8Array) => void;

export interface Connection {
  receive(bytes: Uint8Array): void;
  close(): void;
}

/** Answers windows' calls and keeps them up to date, over whatever carries bytes. */
export class Service {
  readonly #workspace: Workspace;
  readonly #jobWorkers: WorkerPool;
  readonly #queryWorkers: WorkerPool;
  readonly #onStatus: (status: ServiceStatus) => void;
  readonly #windows = new Set<Send>();
  /** Events from before the first window, such as why a file on the command line was refused. */
  readonly #undelivered: Uint8Array[] = [];
  readonly #published = new Map<string, string>();
  readonly #watch: NodeJS.Timeout;
  #progressTimer: NodeJS.Timeout | undefined;
  #outsideChanges = 0;

  constructor(options: ServiceOptions, onStatus: (status: ServiceStatus) => void = () => {}) {
    const { workThreadFile, threads, chainWorkerFile } = options;
    this.#jobWorkers = new WorkerPool(workThreadFile, { threads, chainWorkerFile }, LANES);
    this.#queryWorkers = new WorkerPool(workThreadFile, { threads: 1, chainWorkerFile }, QUERY_THREADS);
    this.#onStatus = onStatus;
    this.#workspace = new Workspace(options, this.#jobWorkers, {
      notify: (notice) => this.#notify(notice),
      changed: (urgent) => {
        if (urgent) this.#publish();
        else this.#progressTimer ??= setTimeout(() => this.#publish(), PROGRESS_MILLISECONDS);
      },
    });
    this.#watch = setInterval(() => this.#noticeOutsideChanges(), WATCH_MILLISECONDS);
  }

  /** Opens what the host was asked to open. What is refused becomes a notice. */
  async open({ paths = [], lastProject = false, afterCrash }: Opening): Promise<void> {
    const workspace = this.#workspace;
    if (afterCrash) {
      const message = "Tallynet's engine stopped unexpectedly and was restarted. Nothing stored was lost.";
      this.#notify({ tone: "warning", message });
    }
    try {
      const last = lastProject && paths.length === 0 ? await workspace.settings.lastOpen() : null;
      const project = afterCrash?.project ?? paths.find(hasProjectExtension) ?? last;
      if (project) await workspace.open(project, { resumeJobs: afterCrash !== undefined });
      this.#publish();
      const files = await readDataFiles(paths.filter((path) => !hasProjectExtension(path)));
      if (files.length > 0) this.#emit("files", files);
    } catch (error) {
      this.#notify({ tone: "danger", message: toFailure(error).message });
    }
  }

  connect(send: Send): Connection {
    const calls = new Map<number, AbortController>();
    this.#windows.add(send);
    this.#published.clear();
    this.#publish();
    for (const event of this.#undelivered.splice(0)) send(event);
    this.#queryWorkers.warm();
    return {
      receive: (bytes) => void this.#receive(bytes, send, calls),
      close: () => {
        this.#windows.delete(send);
        for (const call of calls.values()) call.abort();
      },
    };
  }

  async stop(): Promise<void> {
    clearInterval(this.#watch);
    clearTimeout(this.#progressTimer);
    this.#windows.clear();
    this.#workspace.release();
    await Promise.all([this.#jobWorkers.close(), this.#queryWorkers.close()]);
  }

  async #receive(bytes: Uint8Array, send: Send, calls: Map<number, AbortController>): Promise<void> {
    let message;
    try {
      message = windowMessageSchema.parse(decodeMessage(bytes));
    } catch {
      return console.error("The service ignored a malformed message.");
    }
    const { id } = message;
    if (message.type === "abort") return calls.get(id)?.abort();
    const abort = new AbortController();
    const { signal } = abort;
    calls.set(id, abort);
    let reply: Uint8Array;
    try {
      const output = await dispatch(message, {
        workspace: this.#workspace,
        queries: this.#queryWorkers,
        signal,
      });
      reply = encodeMessage({ type: "output", id, output });
    } catch (error) {
      const isAwaited = !signal.aborted && this.#windows.has(send);
      if (isAwaited && !(error instanceof TallynetError)) console.error(error);
      reply = encodeMessage({ type: "failure", id, failure: toFailure(error) });
    }
    calls.delete(id);
    this.#publish();
    if (this.#windows.has(send)) send(reply);
  }

  /** Sends the parts of the workspace that differ from what the windows have. */
  #publish(): void {
    clearTimeout(this.#progressTimer);
    this.#progressTimer = undefined;
    const state = this.#readState();
    const activeJobs = state.project ? this.#workspace.jobs.activeCount : 0;
    if (this.#differs("status", [state.project, activeJobs]))
      this.#onStatus({ project: state.project, activeJobs });
    const changes = Object.entries(state).filter(([part, value]) => this.#differs(part, value));
    if (changes.length > 0 && this.#windows.size > 0) this.#emit("workspace", Object.fromEntries(changes));
  }

  #readState(): Partial<WorkspaceState> & Pick<WorkspaceState, "project"> {
    const workspace = this.#workspace;
    try {
      const state = workspace.state;
      this.#published.delete("fault");
      return state;
    } catch (error) {
      const { message } = toFailure(error);
      if (this.#differs("fault", message)) this.#notify({ tone: "danger", message });
      return { project: workspace.info, jobs: workspace.jobs.list() };
    }
  }

  #differs(part: string, value: unknown): boolean {
    const text = JSON.stringify(value);
    const before = this.#published.get(part);
    this.#published.set(part, text);
    return text !== before;
  }

  #noticeOutsideChanges(): void {
    if (!this.#workspace.info) return;
    try {
      // A process that was killed can still look alive for a while after the project is opened again.
      this.#workspace.jobs.recover({ resume: false });
      const count = this.#workspace.project.outsideChanges();
      if (count === this.#outsideChanges) return;
      this.#outsideChanges = count;
    } catch {
      // Publishing meets the same fault, and reports it.
    }
    this.#publish();
  }

  #notify(notice: ServiceNotice): void {
    this.#emit("notice", notice);
  }

  #emit<Name extends keyof ServiceEvents>(name: Name, data: ServiceEvents[Name]): void {
    const event = encodeMessage({ type: "event", name, data } satisfies ServiceMessage);
    if (this.#windows.size === 0) this.#undelivered.push(event);
    for (const send of this.#windows) send(event);
  }
}
