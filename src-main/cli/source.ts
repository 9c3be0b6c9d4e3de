import { closeSync, openSync, readSync } from "node:fs";
import { basename } from "node:path";
import { allNotes, displayName } from "../../src-engine/formats/import.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { isFile } from "./files.ts";
import type { ImportFlags } from "./import-options.ts";
import { readNetwork, readNetworks } from "./read-networks.ts";

export interface NamedNetwork {
  readonly name: string;
  readonly network: Network;
}

export interface ChosenNetwork extends NamedNetwork {
  readonly notes: readonly string[];
  /** Where it came from, in words. */
  readonly history: readonly string[];
}

/** Where a command's networks come from: a data file or a project. */
export interface Source {
  /** The one that `--network` names, or else the first. */
  chosen(): Promise<ChosenNetwork>;
  /** The one that `--network` names, or else all. */
  listed(): Promise<{ networks: readonly NamedNetwork[]; notes: readonly string[] }>;
  /** Another of its networks, named as for `--network`. */
  other(name: string): Promise<NamedNetwork>;
}

const SQLITE_MAGIC = "SQLite format 3";

export function isProject(path: string): boolean {
  if (/\.tallynet$/i.test(path)) return true;
  if (!isFile(path)) return false;
  const start = Buffer.alloc(SQLITE_MAGIC.length);
  try {
    const file = openSync(path, "r");
    readSync(file, start);
    closeSync(file);
  } catch {
    // Reading it as a data file will name the cause.
  }
  return start.toString("latin1") === SQLITE_MAGIC;
}

function fileSource(path: string, flags: ImportFlags): Source {
  return {
    async chosen() {
      const imported = await readNetwork(path, flags);
      const history = [`Imported from ${basename(path)}.`];
      return {
        name: displayName(imported),
        network: imported.network,
        notes: imported.report.notes,
        history,
      };
    },
    async listed() {
      const result = await readNetworks(path, flags);
      const networks = result.networks.map((each) => ({ name: displayName(each), network: each.network }));
      return { networks, notes: allNotes(result) };
    },
    async other(name) {
      const imported = await readNetwork(path, { ...flags, network: name });
      return { name: displayName(imported), network: imported.network };
    },
  };
}

export async function openSource(path: string, flags: ImportFlags): Promise<Source> {
  if (!isProject(path)) return fileSource(path, flags);
  const { projectSource } = await import("./projects.ts");
  return projectSource(path, flags);
}
