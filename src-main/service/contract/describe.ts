import { z } from "zod";
import type { Descriptives } from "../../../src-engine/network/descriptives.ts";
import { itemId } from "../../project/schemas.ts";
import { call } from "./call.ts";

export const describeCalls = {
  network: call(z.object({ id: itemId })).returns<Descriptives>(),
};
