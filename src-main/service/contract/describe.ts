import { z } from "zod";
import type { Descriptives } from "../../../src-engine/network/descriptives.ts";
import type { Structure } from "../../../src-engine/network/structure/structure.ts";
import { itemId } from "../../project/schemas.ts";
import { call } from "./call.ts";

export const describeCalls = {
  network: call(z.object({ id: itemId })).returns<Descriptives>(),
  structure: call(z.object({ id: itemId })).returns<Structure>(),
};
