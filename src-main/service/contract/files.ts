import { z } from "zod";
import { call } from "./call.ts";

export interface NamedBytes {
  /** Without its folder. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface FolderListing {
  readonly path: string;
  readonly parent: string | null;
  /** Folders first, then projects. */
  readonly entries: readonly { readonly name: string; readonly path: string; readonly isFolder: boolean }[];
  readonly separator: string;
}

export const filesCalls = {
  /** For choosing a project in a browser, which has no dialog that gives a path. Default: the projects folder. */
  list: call(z.object({ folder: z.string().optional() })).returns<FolderListing>(),
};
