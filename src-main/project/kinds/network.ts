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
  detail({ network: { actorCount, ties, parts, previous } }) {
    if (parts && previous) return `${counted(parts.length + 1, "wave")}, each given the one before`;
    const size = `${counted(actorCount, "actor")}, ${counted(ties.values.length, "tie")}`;
    return parts ? `${counted(parts.length, "network")} with ${size}` : size;
  },
};
