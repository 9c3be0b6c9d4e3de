import { withoutFlags } from "../../../src-engine/formats/result.ts";
import { describeNetwork } from "../../../src-engine/network/descriptives.ts";
import { describeStructure } from "../../../src-engine/network/structure/describe-structure.ts";
import type { describeCalls } from "../contract/describe.ts";
import { type Handlers, inWorker } from "./handler.ts";

export const describeHandlers: Handlers<typeof describeCalls> = {
  network: inWorker(({ id }, { project }) => project.network(id), describeNetwork),
  structure: inWorker(
    ({ id }, { project }) => project.network(id),
    async (network) => {
      const structure = await describeStructure(network);
      return { ...structure, notes: structure.notes.map(withoutFlags) };
    },
  ),
};
