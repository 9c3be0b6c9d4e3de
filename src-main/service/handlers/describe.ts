import { describeNetwork } from "../../../src-engine/network/descriptives.ts";
import type { describeCalls } from "../contract/describe.ts";
import { type Handlers, inWorker } from "./handler.ts";

export const describeHandlers: Handlers<typeof describeCalls> = {
  network: inWorker(({ id }, { project }) => project.network(id), describeNetwork),
};
