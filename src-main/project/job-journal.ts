import { createHash } from "node:crypto";
import { hostname, uptime } from "node:os";
import { z } from "zod";
import { ITEM_KINDS, type NewItem } from "./items.ts";
import { itemId, modelTextSchema, networkSchema } from "./schemas.ts";
import type { Store } from "./store.ts";

export interface JournalEntry {
  readonly id: string;
  readonly title: string;
  readonly started: boolean;
  readonly request: object;
  /** What is to be stored if the job gets no further. */
  readonly early?: NewItem;
}

/** It lies in the request's document, as one more field. `Project.add` checks its content. */
const earlySchema = z.object({
  kind: z.enum(ITEM_KINDS),
  name: z.string(),
  parentId: itemId,
  model: modelTextSchema.extend({
    network: networkSchema,
    covariateNetworks: z.record(z.string(), networkSchema).optional(),
  }),
  content: z.unknown(),
});

const jobRow = z.object({
  id: z.string(),
  title: z.string(),
  owner: z.string(),
  started: z.int(),
  document_id: itemId,
});

// A digest, because projects get mailed and a machine's name is nobody's business.
const machine = (): string => createHash("sha256").update(hostname()).digest("hex").slice(0, 12);

function runsElsewhere(owner: string): boolean {
  const [itsMachine, itsProcess, time] = owner.split(":");
  const pid = Number(itsProcess);
  if (itsMachine !== machine() || !(pid > 0) || pid === process.pid) return false;
  // Since the machine was restarted, another program may have been given that number.
  if (Number(time) < Date.now() - 1000 * uptime()) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** The jobs that have not ended, so that the user can be told of those that a crash cut short. */
export class JobJournal {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  record({ id, title, started, request, early }: JournalEntry): void {
    const store = this.#store;
    const owner = `${machine()}:${process.pid}:${Date.now()}`;
    const sql = `INSERT INTO jobs VALUES (?, ?, ?, ?, ?)
      ON CONFLICT (id) DO UPDATE SET owner = excluded.owner, started = excluded.started,
      document_id = excluded.document_id`;
    store.write(() =>
      store.run(
        sql,
        id,
        title,
        owner,
        Number(started),
        store.putDocument(early ? { ...request, early } : request),
      ),
    );
  }

  /** False if it was not there. */
  forget(id: string): boolean {
    return this.#store.write(() => {
      const wasThere = this.#store.rows(jobRow, "SELECT * FROM jobs WHERE id = ?", id).length > 0;
      this.#store.run("DELETE FROM jobs WHERE id = ?", id);
      this.#store.dropUnusedDocuments();
      return wasThere;
    });
  }

  /** Those that no other living process is working on, oldest first. */
  abandoned(): JournalEntry[] {
    const store = this.#store;
    return store.read(() =>
      store
        .rows(jobRow, "SELECT * FROM jobs ORDER BY rowid")
        .filter(({ owner }) => !runsElsewhere(owner))
        .map(({ id, title, started, document_id }) => {
          const { early, ...request } = Object(store.getDocument(document_id, z.unknown()));
          const isSound = earlySchema.safeParse(early).success;
          return { id, title, started: started !== 0, request, ...(isSound && { early }) };
        }),
    );
  }
}
