import { z } from "zod";
import { itemId } from "../schemas.ts";
import { type Kind, counted } from "./kind.ts";

const tableSchema = z.object({ fitIds: z.array(itemId) });

export type TableContent = z.infer<typeof tableSchema>;

export const tableKind: Kind<TableContent> = {
  schema: tableSchema,
  isResult: false,
  detail: ({ fitIds }) => counted(fitIds.length, "fit"),
};
