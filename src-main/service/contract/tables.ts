import { z } from "zod";
import type { NamedFit } from "../../../src-engine/report/coefficient-table.ts";
import type { ItemSummary } from "../../project/items.ts";
import { columnsSchema, tableSchema } from "../../project/kinds/table.ts";
import { itemId } from "../../project/schemas.ts";
import { call } from "./call.ts";

export const tablesCalls = {
  /** It is filed under its first fit's network, or without fits under `networkId`. */
  create: call(z.object({ fitIds: z.array(itemId), networkId: itemId.optional() })).returns<ItemSummary>(),
  save: call(z.object({ id: itemId, content: tableSchema })).returns<void>(),
  /** The fits of a table under their headings, without their draws. */
  columns: call(columnsSchema).returns<NamedFit[]>(),
  /** The whole project as one HTML file. */
  report: call(z.void()).returns<string>(),
};
