import { z } from "zod";
import { itemId } from "./schemas.ts";
import type { Store } from "./store.ts";

const WHERE = "WHERE item_id IS ? AND key = ?";
const stateRow = z.object({ document_id: itemId });

/** Layouts and other choices of the views: for one item, or with a null id for the whole project. */
export class ViewState {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Null if never set. The caller checks the value's shape. */
  get(id: number | null, key: string): unknown {
    return this.#store.read(() => {
      const [row] = this.#store.rows(stateRow, `SELECT document_id FROM view_state ${WHERE}`, id, key);
      return row ? this.#store.getDocument(row.document_id, z.unknown()) : null;
    });
  }

  set(id: number | null, key: string, value: unknown): void {
    const store = this.#store;
    store.write(() => {
      store.run(`DELETE FROM view_state ${WHERE}`, id, key);
      store.run(
        "INSERT INTO view_state SELECT @id, @key, @document WHERE @id IS NULL OR @id IN (SELECT id FROM items)",
        { id, key, document: store.putDocument(value) },
      );
      store.dropUnusedDocuments();
    });
  }
}
