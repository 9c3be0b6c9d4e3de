import { z } from "zod";
import type { ItemSummary } from "../../project/items.ts";
import { itemId } from "../../project/schemas.ts";
import { call } from "./call.ts";

export const setsCalls = {
  /** Makes a set, or with `id` changes the networks of one. Stored results keep those that they used. */
  save: call(
    z.object({ id: itemId.optional(), name: z.string(), memberIds: z.array(itemId).min(2) }),
  ).returns<ItemSummary>(),
  /** The id of the one network that holds the set's as they are now, which is stored under it if need be. */
  pool: call(z.object({ setId: itemId, kind: z.enum(["pool", "waves"]) })).returns<number>(),
};
