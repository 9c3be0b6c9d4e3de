import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { TallynetError } from "../../src-engine/errors.ts";
import { explainingFaults, projectError } from "../project/faults.ts";
import { freeName } from "../project/outline.ts";
import { Project } from "../project/project.ts";
import type { WorkspaceState } from "./contract/events.ts";
import type { NamedBytes } from "./contract/files.ts";
import type { ProjectInfo } from "./contract/project.ts";
import type { ServiceOptions } from "./host-messages.ts";
import { JobQueue, type QueueListener } from "./job-queue.ts";
import { safeFileName, withProjectExtension } from "./local-files.ts";
import { presenceOf } from "./presence.ts";
import { Settings } from "./settings.ts";
import type { WorkerPool } from "./worker-pool.ts";

/** Long enough for a sleeping disk to wake. */
const OPEN_WAIT_MILLISECONDS = 8000;

/** The project that a window has open, with its jobs. Handlers get this. */
export class Workspace {
  readonly options: ServiceOptions;
  readonly settings: Settings;
  readonly #workers: WorkerPool;
  readonly #listener: QueueListener;
  #current: { project: Project; jobs: JobQueue } | null = null;
  #making: Promise<Project> | null = null;

  constructor(options: ServiceOptions, workers: WorkerPool, listener: QueueListener) {
    this.options = options;
    this.settings = new Settings(options.settingsFolder);
    this.#workers = workers;
    this.#listener = listener;
  }

  /** Throws if no project is open. */
  get project(): Project {
    return this.#required().project;
  }

  get jobs(): JobQueue {
    return this.#required().jobs;
  }

  get info(): ProjectInfo | null {
    if (!this.#current) return null;
    const { path, name, readOnly } = this.#current.project;
    return { path, name, readOnly };
  }

  get state(): WorkspaceState {
    const current = this.#current;
    return {
      project: this.info,
      outline: current?.project.outline() ?? [],
      jobs: current?.jobs.list() ?? [],
    };
  }

  /** If the file is refused, the project that was open stays open. */
  async open(path: string, { resumeJobs = false } = {}): Promise<ProjectInfo> {
    if (this.info?.path === resolve(path)) return this.info;
    // SQLite would wait for it with the whole service at a standstill.
    if ((await presenceOf(path, OPEN_WAIT_MILLISECONDS)) === "silent")
      throw projectError(path, "cannot be reached: its drive does not answer. Connect it, and try again.");
    return this.#adopt(await Project.open(path), resumeJobs);
  }

  async create(path: string): Promise<ProjectInfo> {
    return this.#adopt(await Project.create(withProjectExtension(path)), false);
  }

  /** The open project; or a new one, named after `name`, with a notice that says where it is. */
  async ensureProject(name: string): Promise<Project> {
    if (this.#current) return this.#current.project;
    this.#making ??= this.create(this.#freePath(name))
      .then(({ path }) => {
        this.#listener.notify({ tone: "info", message: `Your work is saved as you go, in ${path}` });
        return this.project;
      })
      .finally(() => (this.#making = null));
    return this.#making;
  }

  async openUpload({ name, bytes }: NamedBytes): Promise<ProjectInfo> {
    const path = this.#freePath(name.replace(/\.tallynet$/i, ""));
    let project: Project;
    try {
      explainingFaults(path, () => writeFileSync(path, bytes));
      project = await Project.open(path);
    } catch (error) {
      rmSync(path, { force: true });
      throw error;
    }
    this.#listener.notify({ tone: "info", message: `You are working on a copy, in ${path}` });
    return this.#adopt(project, false);
  }

  async saveCopy(path: string): Promise<ProjectInfo> {
    if (this.jobs.activeCount > 0)
      throw new TallynetError("usage", "Wait for the jobs to finish, or cancel them.");
    this.project.saveCopy(withProjectExtension(path));
    return this.open(withProjectExtension(path));
  }

  close(): void {
    this.#leave();
    this.settings.noteOpen(null);
  }

  /** Lets go of the file. Unlike after `close`, the app opens it again when it next starts. */
  release(): void {
    this.#current?.jobs.close();
    this.#current?.project.close();
    this.#current = null;
  }

  #leave(): void {
    if (this.#current && this.jobs.activeCount > 0) {
      const message = `The jobs of ${this.project.name} were stopped. Open it again to retry them.`;
      this.#listener.notify({ tone: "warning", message });
    }
    this.release();
  }

  #adopt(project: Project, resume: boolean): ProjectInfo {
    this.#leave();
    const jobs = new JobQueue(project, this.#workers, this.#listener, this.options.laneTimes);
    this.#current = { project, jobs };
    this.settings.noteOpen(this.info);
    if (project.readOnly) {
      const message = `${project.name} is read-only. To change it or fit models, save a copy elsewhere.`;
      this.#listener.notify({ tone: "warning", message });
    }
    jobs.recover({ resume });
    this.#workers.warm();
    return this.info!;
  }

  #freePath(name: string): string {
    const folder = this.options.projectsFolder;
    explainingFaults(folder, () => mkdirSync(folder, { recursive: true }));
    const pathOf = (stem: string): string => join(folder, `${stem}.tallynet`);
    return pathOf(freeName(safeFileName(name), (stem) => existsSync(pathOf(stem))));
  }

  #required(): { project: Project; jobs: JobQueue } {
    if (!this.#current) throw new TallynetError("usage", "No project is open.");
    return this.#current;
  }
}
