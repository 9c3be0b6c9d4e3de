import { createHash } from "node:crypto";
import type { z } from "zod";
import { READ_ONLY, damaged, explainingFaults, projectError } from "./faults.ts";
import { type FlatArray, type FlatData, flatten, restore } from "./plain-data.ts";
import { findFault } from "./schemas.ts";
import type { Database } from "./sqlite.ts";

const CACHED_DOCUMENTS = 8;

function checksum({ json, arrays }: FlatData): string {
  const hash = createHash("sha256").update(json);
  for (const { type, bytes } of arrays) hash.update(`\n${type} ${bytes.length}\n`).update(bytes);
  return hash.digest("hex");
}

/** Transactions on an open project, and its documents: values that are stored once and never change. */
export class Store {
  readonly path: string;
  readonly database: Database;
  readonly #recent = new Map<number, { value: unknown; schema: z.ZodType }>();

  constructor(path: string, database: Database) {
    this.path = path;
    this.database = database;
  }

  read<Result>(work: () => Result): Result {
    return explainingFaults(this.path, () => this.database.transaction(work)());
  }

  /** It takes the write lock first, so a second writer waits its turn instead of failing halfway. */
  write<Result>(work: () => Result): Result {
    if (this.database.readonly) throw projectError(this.path, READ_ONLY);
    try {
      return explainingFaults(this.path, () => this.database.transaction(work).immediate());
    } catch (error) {
      // The ids of a transaction that was rolled back will be given out again.
      this.#recent.clear();
      throw error;
    }
  }

  /** Returns the id of the last row inserted. */
  run(sql: string, ...values: unknown[]): number {
    return Number(this.database.prepare(sql).run(...values).lastInsertRowid);
  }

  rows<Row>(schema: z.ZodType<Row>, sql: string, ...values: unknown[]): Row[] {
    const rows = this.database.prepare(sql).all(...values);
    for (const row of rows) this.#check(schema, row);
    return rows as Row[];
  }

  /** Equal values share one document. */
  putDocument(value: unknown): number {
    const data = flatten(value);
    const sha256 = checksum(data);
    const existing = this.database.prepare("SELECT id FROM documents WHERE sha256 = ?").pluck().get(sha256);
    if (existing !== undefined) return existing as number;
    const id = this.run("INSERT INTO documents (sha256, json) VALUES (?, ?)", sha256, data.json);
    data.arrays.forEach(({ type, bytes }, position) =>
      this.run("INSERT INTO arrays VALUES (?, ?, ?, ?)", id, position, type, bytes),
    );
    return id;
  }

  getDocument<Value>(id: number, schema: z.ZodType<Value>): Value {
    const cached = this.#recent.get(id);
    const value = cached ? cached.value : this.#loadDocument(id);
    if (cached?.schema !== schema) this.#check(schema, value);
    this.#recent.delete(id);
    this.#recent.set(id, { value, schema });
    if (this.#recent.size > CACHED_DOCUMENTS) this.#recent.delete(this.#recent.keys().next().value!);
    return value as Value;
  }

  dropUnusedDocuments(): void {
    this.run(`DELETE FROM documents WHERE id NOT IN (
      SELECT document_id FROM items UNION SELECT model_id FROM items WHERE model_id IS NOT NULL
      UNION SELECT document_id FROM inputs UNION SELECT document_id FROM view_state
      UNION SELECT document_id FROM jobs)`);
  }

  #loadDocument(id: number): unknown {
    const row = this.database.prepare("SELECT sha256, json FROM documents WHERE id = ?").get(id);
    const arrays = this.database
      .prepare<[number], FlatArray>("SELECT type, bytes FROM arrays WHERE document_id = ? ORDER BY position")
      .all(id);
    try {
      const { sha256, json } = row as { sha256: string; json: string };
      if (checksum({ json, arrays }) !== sha256) throw new Error("its checksum does not match");
      return restore({ json, arrays });
    } catch (error) {
      throw damaged(this.path, `document ${id}: ${(error as Error).message}`);
    }
  }

  #check(schema: z.ZodType, value: unknown): void {
    const fault = findFault(schema, value);
    if (fault) throw damaged(this.path, fault);
  }
}
