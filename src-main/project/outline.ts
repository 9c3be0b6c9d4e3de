import { z } from "zod";
import { damaged } from "./faults.ts";
import { ITEM_KINDS, type ItemKind, type ItemSummary } from "./items.ts";
import { itemId } from "./schemas.ts";
import type { Store } from "./store.ts";

const itemRow = z.object({
  id: itemId,
  kind: z.enum(ITEM_KINDS),
  parent_id: itemId.nullable(),
  name: z.string(),
  note: z.string(),
  detail: z.string(),
  failed: z.literal([0, 1]),
  local: z.literal([0, 1]),
  created_at: z.iso.datetime(),
  version: z.string(),
  document_id: itemId,
  model_id: itemId.nullable(),
  deleted_at: z.string().nullable(),
});

export interface OutlineEntry {
  readonly summary: ItemSummary;
  readonly modelId: number | null;
  /** The item itself, or one above it, awaits undo. */
  readonly deleted: boolean;
}

/** Every item by id, oldest first. */
export function readOutline(store: Store): Map<number, OutlineEntry> {
  const entries = new Map<number, OutlineEntry>();
  for (const row of store.rows(itemRow, "SELECT * FROM items ORDER BY id")) {
    // A parent is older than its child, so the items cannot form a cycle.
    const parent = row.parent_id === null ? null : entries.get(row.parent_id);
    if (parent === undefined) throw damaged(store.path, `item ${row.id} belongs to no earlier item`);
    const { id, kind, name, note, detail, version } = row;
    entries.set(id, {
      summary: {
        id,
        kind,
        parentId: row.parent_id,
        networkId: kind === "network" ? id : (parent?.summary.networkId ?? null),
        name,
        note,
        detail,
        failed: row.failed === 1,
        local: row.local === 1 || parent?.summary.local === true,
        createdAt: row.created_at,
        version,
        revision: row.document_id,
      },
      modelId: row.model_id,
      deleted: row.deleted_at !== null || parent?.deleted === true,
    });
  }
  return entries;
}

/** Formulas and the command line find these by name, so theirs are unique in the whole project. */
const FOUND_BY_NAME: readonly ItemKind[] = ["network", "fit", "simulation", "table", "set", "each"];

/** The names that an item cannot take. */
export function takenNames(
  outline: readonly ItemSummary[],
  item: { id?: number; kind: ItemKind; parentId: number | null },
): Set<string> {
  const rivals = outline.filter(
    ({ id, kind, parentId }) =>
      id !== item.id && kind === item.kind && (FOUND_BY_NAME.includes(kind) || parentId === item.parentId),
  );
  return new Set(rivals.map(({ name }) => name));
}

export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted} (${number})`;
  return name;
}
