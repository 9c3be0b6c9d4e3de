import { z } from "zod";
import { itemId } from "../schemas.ts";
import { type Kind, counted } from "./kind.ts";

export interface SetContent {
  /** Networks of the project, in order. One may have been deleted since. */
  readonly memberIds: readonly number[];
}

export const setKind: Kind<SetContent> = {
  schema: z.object({ memberIds: z.array(itemId) }),
  isResult: false,
  detail: ({ memberIds }) => counted(memberIds.length, "network"),
};
