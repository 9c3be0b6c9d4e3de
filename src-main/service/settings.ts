import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import type { ProjectInfo, RecentProject } from "./contract/project.ts";
import { presenceOf } from "./presence.ts";

const RECENT_PROJECTS = 12;
const WAIT_MILLISECONDS = 1000;

const savedSchema = z.object({
  recent: z.array(z.object({ path: z.string(), name: z.string(), openedAt: z.iso.datetime() })),
  lastOpen: z.string().nullable(),
});

type Saved = z.infer<typeof savedSchema>;

/** What is remembered between runs. Several windows share the file, so each use reads it afresh. */
export class Settings {
  readonly #path: string;

  constructor(folder: string) {
    this.#path = join(folder, "recent.json");
  }

  /** Leaves out files that are gone. One whose drive does not answer is kept. */
  async recent(): Promise<RecentProject[]> {
    const gone = new Set<string>();
    // One at a time, and no further than the first silence: the rest may lie on the same drive.
    for (const { path } of this.#read().recent) {
      const presence = await presenceOf(path, WAIT_MILLISECONDS);
      if (presence === "silent") break;
      if (presence === "absent") gone.add(path);
    }
    return this.#read().recent.filter(({ path }) => !gone.has(path));
  }

  /** The project that was open when the app last stopped. */
  async lastOpen(): Promise<string | null> {
    const { lastOpen } = this.#read();
    return lastOpen === null || (await presenceOf(lastOpen, WAIT_MILLISECONDS)) === "absent"
      ? null
      : lastOpen;
  }

  noteOpen(project: ProjectInfo | null): void {
    const others = this.#read().recent.filter(({ path }) => path !== project?.path);
    const latest = project
      ? [{ path: project.path, name: project.name, openedAt: new Date().toISOString() }]
      : [];
    this.#write({
      recent: [...latest, ...others].slice(0, RECENT_PROJECTS),
      lastOpen: project?.path ?? null,
    });
  }

  #read(): Saved {
    try {
      return savedSchema.parse(JSON.parse(readFileSync(this.#path, "utf8")));
    } catch {
      return { recent: [], lastOpen: null };
    }
  }

  #write(saved: Saved): void {
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      const draft = `${this.#path}.${process.pid}`;
      writeFileSync(draft, JSON.stringify(saved, null, 2));
      renameSync(draft, this.#path);
    } catch (error) {
      // A list that cannot be kept must not stop a project from opening.
      console.error(`The list of recent projects was not saved: ${(error as Error).message}`);
    }
  }
}
