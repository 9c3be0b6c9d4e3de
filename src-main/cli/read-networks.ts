import { basename } from "node:path";
import {
  type ImportOptions,
  type ImportResult,
  type ImportedNetwork,
  type InputFile,
  type ReadOptions,
  companionName,
  importFiles,
  importNetwork,
} from "../../src-engine/formats/import.ts";
import { isFile, readBytes } from "./files.ts";
import type { ImportFlags } from "./import-options.ts";

/** With the other half of a UCINET data set. */
function filesAt(path: string, options?: ReadOptions): InputFile[] {
  const companion = companionName(path);
  const paths = companion && isFile(companion) ? [path, companion] : [path];
  return paths.map((each) => ({ name: basename(each), bytes: readBytes(each), options }));
}

function inputOf(path: string, flags: ImportFlags): [InputFile[], ImportOptions] {
  const { network, attributes = [], directed, undirected } = flags;
  const tables = attributes.flatMap((table) => filesAt(table, { tableKind: "attributes" }));
  return [[...filesAt(path), ...tables], { network, directed: undirected ? false : directed }];
}

/** The network that the flags choose, or else the first. */
export function readNetwork(path: string, flags: ImportFlags): Promise<ImportedNetwork> {
  return importNetwork(...inputOf(path, flags));
}

/** The network that the flags choose, or else all of them. */
export function readNetworks(path: string, flags: ImportFlags): Promise<ImportResult> {
  return importFiles(...inputOf(path, flags));
}
