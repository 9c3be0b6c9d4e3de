import { z } from "zod";
import type { Replication } from "../../../src-engine/report/replication/replication.ts";
import { itemId } from "../../project/schemas.ts";
import { call } from "./call.ts";

export interface ReplicationSummary extends Omit<Replication, "files"> {
  /** Of the Tallynet that made the fit. */
  readonly version: string;
  readonly files: readonly { readonly name: string; readonly purpose: string }[];
}

const ofFit = z.object({ fitId: itemId });

export const replicationCalls = {
  /** All but the files' contents, which can be large. */
  summary: call(ofFit).returns<ReplicationSummary>(),
  /** The files as one zip archive. */
  archive: call(ofFit).returns<Uint8Array>(),
};
