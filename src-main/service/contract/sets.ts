import { z } from "zod";
import type { ItemSummary } from "../../project/items.ts";
import { itemId } from "../../project/schemas.ts";
import { call } from "./call.ts";

export const setsCalls = {
  /** Makes a set, or with `id` changes the networks of one. Stored results keep those that they used. */
  save: call(
    z.object({ id: itemId.optional(), name: z.string(), memberIds: z.array(itemId).min(2) }),
  ).returns<ItemSummary>(),
};
