import { closeSync, openSync, readSync } from "node:fs";
import { basename, resolve } from "node:path";
import { fileStem } from "../../../src-engine/formats/result.ts";
import { allNotes, displayName } from "../../../src-engine/formats/import.ts";
import { isFile } from "../files.ts";
import type { ImportFlags } from "../options/import-options.ts";
import { readNetwork, readNetworks, readSet } from "./read-networks.ts";
import type { ChosenNetwork, Source } from "./source.ts";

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
  async function read(choices: ImportFlags): Promise<ChosenNetwork> {
    const imported = await readNetwork(path, choices);
    const { network, report } = imported;
    return {
      name: displayName(imported),
      network,
      notes: report.notes,
      history: [`Imported from ${basename(path)}.`],
    };
  }
  return {
    chosen: () => read(flags),
    async listed() {
      const result = await (flags.networks === undefined ? readNetworks : readSet)(path, flags);
      return { networks: result.networks.map(({ network }) => network), notes: allNotes(result) };
    },
    async set() {
      const { networks, notes } = await readSet(path, flags);
      const members = networks.map((imported) => ({
        name: displayName(imported),
        network: imported.network,
        notes: [...notes, ...imported.report.notes],
        history: [`Imported from ${imported.fileName}.`],
      }));
      return { name: fileStem(resolve(path)), members };
    },
    // The choice of values is the modelled network's own: another column is another network.
    other: (name) =>
      read({ ...flags, network: name, value: undefined, countRows: undefined, asCovariate: true }),
  };
}

export async function openSource(path: string, flags: ImportFlags): Promise<Source> {
  if (!isProject(path)) return fileSource(path, flags);
  const { projectSource } = await import("./projects.ts");
  return projectSource(path, flags);
}
