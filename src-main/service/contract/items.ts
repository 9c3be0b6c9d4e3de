import { z } from "zod";
import type { ModelSpec } from "../../../src-engine/model/model.ts";
import type { Item, ItemSummary } from "../../project/items.ts";
import { itemId, networkSchema, texts } from "../../project/schemas.ts";
import { call } from "./call.ts";

const item = z.object({ id: itemId });
/** A null id means the whole project. */
const stateKey = z.object({ id: itemId.nullable(), key: z.string().min(1) });

export const itemsCalls = {
  get: call(item).returns<Item>(),
  /** A result's model, with its networks as they were when it was computed. */
  model: call(item).returns<ModelSpec>(),
  /** Makes a project if none is open. */
  addNetwork: call(
    z.object({
      name: z.string(),
      network: networkSchema,
      notes: texts.default([]),
      history: texts.default([]),
    }),
  ).returns<ItemSummary>(),
  rename: call(item.extend({ name: z.string() })).returns<void>(),
  annotate: call(item.extend({ note: z.string() })).returns<void>(),
  /** Takes everything below the item too, and cancels the jobs that would add to it. */
  delete: call(item).returns<void>(),
  /** Undoes a delete, until the project is closed. */
  restore: call(item).returns<void>(),
  /** Null if never set. It comes from the file unchecked, so the view checks its shape. */
  getViewState: call(stateKey).returns<unknown>(),
  setViewState: call(stateKey.extend({ value: z.unknown() })).returns<void>(),
};
