import { z } from "zod";
import type { Network } from "../../../src-engine/network/network.ts";
import { networkSchema, texts } from "../schemas.ts";
import { type Kind, counted } from "./kind.ts";

export interface NetworkContent {
  readonly network: Network;
  /** The report of the import. */
  readonly notes: readonly string[];
  /** Where the network came from, then each step that prepared it, in words. */
  readonly history: readonly string[];
}

export const networkKind: Kind<NetworkContent> = {
  schema: z.object({ network: networkSchema, notes: texts, history: texts }),
  isResult: false,
  detail: ({ network }) =>
    `${counted(network.actorCount, "actor")}, ${counted(network.ties.values.length, "tie")}`,
};
