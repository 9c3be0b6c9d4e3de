import { randomUUID } from "node:crypto";
import type { ItemContent, ItemKind, ItemSummary, NewItem } from "../project/items.ts";
import type { Project } from "../project/project.ts";
import type { ServiceNotice } from "./contract/events.ts";
import type { JobStatus } from "./contract/jobs.ts";
import { toFailure } from "./contract/messages.ts";
import { LANE_MILLISECONDS, LANES, type LaneTimes, nextToStart } from "./job-lanes.ts";
import { JOB_KINDS, type JobRequest, jobRequestSchema } from "./jobs/index.ts";
import type { AnyJobKind, JobPlan } from "./jobs/job-kind.ts";
import type { WorkerPool } from "./worker-pool.ts";

const ENDED_JOBS_KEPT = 30;

interface Job {
  status: JobStatus;
  readonly request: JobRequest;
  plan?: JobPlan;
  abort?: AbortController;
  /** What is stored if it gets no further. */
  early?: unknown;
  /** A result that is computed but not yet written. */
  unsaved?: unknown;
  /** That result is the early one. */
  isUnsavedEarly?: boolean;
}

export interface QueueListener {
  /** Progress alone need not be passed on at once. */
  changed(urgent: boolean): void;
  notify(notice: ServiceNotice): void;
}

const isActive = ({ status }: Job): boolean => status.state === "queued" || status.state === "running";
const kindOf = ({ kind }: { kind: JobStatus["kind"] }): AnyJobKind => JOB_KINDS[kind];

function itemOf({ request, plan }: Job, content: unknown): NewItem {
  const { name, parentId } = plan!;
  const kind = kindOf(request);
  const model = kind.modelOf?.(content as ItemContent<ItemKind>, plan!.model) ?? plan!.model;
  return { kind: kind.stores, name, parentId, model, content } as NewItem;
}

function queued(id: string, { kind }: JobRequest, title: string): JobStatus {
  return {
    id,
    kind,
    title,
    parentId: null,
    state: "queued",
    progress: null,
    isSlow: false,
    hasEstimates: false,
    itemId: null,
    failure: null,
  };
}

/** The jobs of one open project. They start in their order, and pass those that are slow. */
export class JobQueue {
  readonly #project: Project;
  readonly #workers: WorkerPool;
  readonly #listener: QueueListener;
  readonly #jobs = new Map<string, Job>();
  /** Every job that has been in this queue. */
  readonly #known = new Set<string>();
  readonly #times: LaneTimes;
  #lastStarted: Job | undefined;

  constructor(project: Project, workers: WorkerPool, listener: QueueListener, times = LANE_MILLISECONDS) {
    this.#times = times;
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

  earlyResult(id: string): unknown {
    return this.#jobs.get(id)?.early ?? null;
  }

  /** A job with an early result ends with that. */
  cancel(id: string): void {
    const job = this.#jobs.get(id);
    if (!job || !isActive(job)) return;
    job.abort?.abort();
    if (job.early === undefined) this.#end(job, { state: "cancelled" });
    else this.#store(job, job.early);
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
    const kept: string[] = [];
    for (const { id, title, started, request: stored, early } of this.#project.jobs.abandoned()) {
      if (this.#known.has(id)) continue;
      this.#known.add(id);
      if (early && this.#storeAbandoned(id, early)) {
        kept.push(`“${title}”`);
        continue;
      }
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
    if (lost.length + kept.length === 0) return;
    const message = [
      kept.length > 0 && `Interrupted, and stored without a log-likelihood: ${kept.join(", ")}.`,
      lost.length > 0 &&
        `Interrupted before finishing: ${lost.join(", ")}. Everything that had finished is in the project.`,
    ]
      .filter(Boolean)
      .join(" ");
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
    const next = nextToStart(this.list());
    if (next) void this.#run(this.#jobs.get(next.id)!);
    this.#listener.changed(true);
  }

  async #run(job: Job): Promise<void> {
    const { kind, title } = job.status;
    const { model, task } = job.plan!;
    const { signal } = (job.abort = new AbortController());
    job.status = { ...job.status, state: "running" };
    this.#lastStarted = job;
    const timers = [
      setTimeout(() => signal.aborted || this.#letPass(job), job.status.isSlow ? 0 : this.#times.headStart),
      setTimeout(() => signal.aborted || this.#clearPassingLane(job), this.#times.passing),
    ];
    try {
      this.#recordStarted(job);
      job.unsaved ??= await this.#workers.run(
        { type: "job", kind, model, task },
        {
          signal,
          onProgress: (progress) => {
            job.status = { ...job.status, progress };
            this.#listener.changed(false);
          },
          onEarly: (result) => this.#keep(job, result),
        },
      );
      if (!signal.aborted) this.#store(job, job.unsaved);
    } catch (error) {
      if (signal.aborted) return;
      if (job.early === undefined) return this.#fail(job, error);
      const message = `“${title}” ${kind === "recommend" ? "is that of the last step that ended" : "has no log-likelihood"}. ${toFailure(error).message}`;
      this.#listener.notify({ tone: "warning", message });
      this.#store(job, job.early);
    } finally {
      timers.forEach(clearTimeout);
    }
  }

  #recordStarted(job: Job): void {
    const { id, title } = job.status;
    const early = job.early === undefined ? undefined : itemOf(job, job.early);
    this.#project.jobs.record({ id, title, started: true, request: job.request, early });
  }

  #letPass(job: Job): void {
    job.status = { ...job.status, isSlow: true };
    this.#advance();
  }

  #clearPassingLane(job: Job): void {
    const running = this.list().filter(({ state }) => state === "running");
    if (running.length < LANES || job !== this.#lastStarted) return;
    job.abort!.abort();
    job.status = { ...job.status, state: "queued", progress: null };
    this.#advance();
  }

  #keep(job: Job, early: unknown): void {
    job.early = early;
    job.status = { ...job.status, hasEstimates: true };
    try {
      this.#recordStarted(job);
    } catch {
      // Only a kill would lose it now. Storing the result meets the same fault, and reports it.
    }
    this.#listener.changed(true);
  }

  #store(job: Job, content: unknown): void {
    const isEarly = (job.isUnsavedEarly ||= content === job.early);
    job.unsaved = content;
    let stored: ItemSummary;
    try {
      stored = this.#project.transaction(() => {
        this.#project.jobs.forget(job.status.id);
        const own = !isEarly && kindOf(job.request).store?.(content, job.plan!, this.#project);
        return own || this.#project.add(itemOf(job, content));
      });
    } catch (error) {
      return this.#fail(job, error);
    }
    job.unsaved = job.plan = undefined;
    this.#end(job, { state: "done", itemId: stored.id });
  }

  /** False if it cannot be stored, as when its network is gone. */
  #storeAbandoned(id: string, early: NewItem): boolean {
    const project = this.#project;
    try {
      // Another window may have been quicker.
      project.transaction(() => project.jobs.forget(id) && project.add(early));
      return true;
    } catch {
      return false;
    }
  }

  #fail(job: Job, error: unknown): void {
    const failure = toFailure(error);
    // A refusal of the model is for the view that asked; a fault must be heard wherever the user is.
    if (failure.code === undefined || failure.code === "file") {
      const message = `“${job.status.title}” was not stored. ${failure.message}`;
      this.#listener.notify({ tone: "danger", message });
    }
    this.#end(job, { state: "failed", failure });
  }

  #end(job: Job, outcome: Partial<JobStatus>): void {
    job.early = undefined;
    job.status = { ...job.status, progress: null, hasEstimates: false, ...outcome };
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
