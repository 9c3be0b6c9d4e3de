import { randomUUID } from "node:crypto";
import type { NewItem } from "../project/items.ts";
import type { Project } from "../project/project.ts";
import type { ServiceNotice } from "./contract/events.ts";
import type { JobStatus } from "./contract/jobs.ts";
import { toFailure } from "./contract/messages.ts";
import { JOB_KINDS, type JobRequest, jobRequestSchema } from "./jobs/index.ts";
import type { JobKind, JobPlan } from "./jobs/job-kind.ts";
import type { WorkerPool } from "./worker-pool.ts";

const ENDED_JOBS_KEPT = 30;

interface Job {
  status: JobStatus;
  readonly request: JobRequest;
  plan?: JobPlan;
  abort?: AbortController;
  /** A result that is computed but not yet written. */
  unsaved?: unknown;
}

export interface QueueListener {
  /** Progress alone need not be passed on at once. */
  changed(urgent: boolean): void;
  notify(notice: ServiceNotice): void;
}

const isActive = ({ status }: Job): boolean => status.state === "queued" || status.state === "running";
const kindOf = ({ kind }: { kind: JobStatus["kind"] }): JobKind => JOB_KINDS[kind];

function queued(id: string, { kind }: JobRequest, title: string): JobStatus {
  return { id, kind, title, parentId: null, state: "queued", progress: null, itemId: null, failure: null };
}

/** The jobs of one open project. They run one at a time, as each uses every core. */
export class JobQueue {
  readonly #project: Project;
  readonly #workers: WorkerPool;
  readonly #listener: QueueListener;
  readonly #jobs = new Map<string, Job>();
  /** Every job that has been in this queue. */
  readonly #known = new Set<string>();

  constructor(project: Project, workers: WorkerPool, listener: QueueListener) {
    this.#project = project;
    this.#workers = workers;
    this.#listener = listener;
  }

  list(): JobStatus[] {
    return Array.from(this.#jobs.values(), ({ status }) => status);
  }

  get activeCount(): number {
    return [...this.#jobs.values()].filter(isActive).length;
  }

  start(request: JobRequest): JobStatus {
    const job: Job = { request, status: queued(randomUUID(), request, "") };
    this.#enqueue(job);
    return job.status;
  }

  cancel(id: string): void {
    const job = this.#jobs.get(id);
    if (!job || !isActive(job)) return;
    job.abort?.abort();
    this.#end(job, { state: "cancelled" });
  }

  /** Cancels the jobs whose result would belong to a deleted item. */
  cancelOrphans(): void {
    const present = new Set<number | null>(this.#project.outline().map(({ id }) => id));
    // The latest first, so that none starts only to be cancelled.
    for (const { id, parentId } of this.list().reverse()) if (!present.has(parentId)) this.cancel(id);
  }

  retry(id: string): void {
    const job = this.#jobs.get(id);
    if (job && !isActive(job) && job.status.state !== "done") this.#enqueue(job);
  }

  dismiss(id: string): void {
    const job = this.#jobs.get(id);
    if (!job || isActive(job)) return;
    this.#jobs.delete(id);
    this.#listener.changed(true);
  }

  /** Lists the jobs that a crash or a kill cut short. With `resume`, those that had not begun run now. */
  recover({ resume }: { resume: boolean }): void {
    if (this.#project.readOnly) return;
    const lost: string[] = [];
    for (const { id, title, started, request: stored } of this.#project.jobs.abandoned()) {
      if (this.#known.has(id)) continue;
      this.#known.add(id);
      this.#forget(id);
      const request = jobRequestSchema.safeParse(stored).data;
      if (!request) continue;
      const failure = { message: "Tallynet stopped before this job had finished." };
      const job: Job = { request, status: { ...queued(id, request, title), state: "interrupted", failure } };
      this.#jobs.set(id, job);
      try {
        if (resume && !started) this.#enqueue(job);
      } catch {
        // It stays interrupted, and the user can retry it to learn why.
      }
      if (!isActive(job)) lost.push(`“${title}”`);
    }
    if (lost.length === 0) return;
    const message = `Interrupted before finishing: ${lost.join(", ")}. Everything that had finished is in the project.`;
    this.#listener.notify({ tone: "warning", message });
    this.#listener.changed(true);
  }

  /** Unfinished jobs stay in the journal, so they are offered again when the project is next opened. */
  close(): void {
    for (const job of this.#jobs.values()) job.abort?.abort();
    this.#jobs.clear();
  }

  #enqueue(job: Job): void {
    const { id } = job.status;
    const plan = job.plan ?? kindOf(job.request).plan(job.request, this.#project);
    // This also finds a project that cannot be written before the work is spent, not after.
    this.#project.jobs.record({ id, title: plan.name, started: false, request: job.request });
    this.#known.add(id);
    job.plan = plan;
    job.status = { ...queued(id, job.request, plan.name), parentId: plan.parentId };
    this.#jobs.delete(id);
    this.#jobs.set(id, job);
    this.#advance();
  }

  #advance(): void {
    const active = [...this.#jobs.values()].filter(isActive);
    if (active.length > 0 && active.every(({ status }) => status.state === "queued"))
      void this.#run(active[0]);
    this.#listener.changed(true);
  }

  async #run(job: Job): Promise<void> {
    const { id, kind, title } = job.status;
    const { name, parentId, model, task } = job.plan!;
    const { signal } = (job.abort = new AbortController());
    job.status = { ...job.status, state: "running" };
    try {
      this.#project.jobs.record({ id, title, started: true, request: job.request });
      job.unsaved ??= await this.#workers.run(
        { type: "job", kind, model, task },
        {
          signal,
          onProgress: (progress) => {
            job.status = { ...job.status, progress };
            this.#listener.changed(false);
          },
        },
      );
      signal.throwIfAborted();
      const item = {
        kind: kindOf(job.request).stores,
        name,
        parentId,
        model,
        content: job.unsaved,
      } as NewItem;
      const stored = this.#project.transaction(() => {
        this.#project.jobs.forget(id);
        return this.#project.add(item);
      });
      job.unsaved = job.plan = undefined;
      this.#end(job, { state: "done", itemId: stored.id });
    } catch (error) {
      if (signal.aborted) return;
      const failure = toFailure(error);
      // A refusal of the model is for the view that asked; a fault must be heard wherever the user is.
      if (failure.code === undefined || failure.code === "file") {
        this.#listener.notify({ tone: "danger", message: `“${title}” was not stored. ${failure.message}` });
      }
      this.#end(job, { state: "failed", failure });
    }
  }

  #end(job: Job, outcome: Partial<JobStatus>): void {
    job.status = { ...job.status, progress: null, ...outcome };
    if (outcome.state !== "done") this.#forget(job.status.id);
    const ended = [...this.#jobs.values()].filter((each) => !isActive(each) && each.unsaved === undefined);
    for (const { status } of ended.slice(0, -ENDED_JOBS_KEPT)) this.#jobs.delete(status.id);
    this.#advance();
  }

  #forget(id: string): void {
    try {
      this.#project.jobs.forget(id);
    } catch {
      // At worst the job is reported as interrupted next time.
    }
  }
}
