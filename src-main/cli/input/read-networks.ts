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
} from "../../../src-engine/formats/import.ts";
import { type AttributeEdit, editAttributes } from "../../../src-engine/network/edit-attributes.ts";
import type { Attribute } from "../../../src-engine/network/network.ts";
import { TallynetError } from "../../../src-engine/errors.ts";
import { isNamedForActors } from "../../../src-engine/formats/own-tables.ts";
import { filesIn, isFile, isFolder, readBytes } from "../files.ts";
import type { ImportFlags } from "../options/import-options.ts";

/** With the other half of a UCINET data set. */
function filesAt(path: string, options?: ReadOptions): InputFile[] {
  const companion = companionName(path);
  const paths = companion && isFile(companion) ? [path, companion] : [path];
  return paths.map((each) => ({ name: basename(each), bytes: readBytes(each), options }));
}

const NOT_DATA = /^(readme|licen[cs]e)|\.(md|pdf|png|docx?|html?|r|py|sh|json|log|tallynet)$/i;

/** The flags hold for each network file of a folder. Its tables of actors are known by their names. */
function filesInFolder(folder: string, options: ReadOptions, forTables: ReadOptions): InputFile[] {
  const files = filesIn(folder)
    .filter((path) => !NOT_DATA.test(basename(path)))
    .map((path) => ({ name: basename(path), bytes: readBytes(path) }));
  const networks = files.filter(({ name }) => !isNamedForActors(name));
  if (networks.length === 0) throw new TallynetError("file", `The folder ${folder} holds no network file.`);
  return [
    ...networks.map((file) => ({ ...file, options })),
    ...files.filter((file) => !networks.includes(file)).map((file) => ({ ...file, options: forTables })),
  ];
}

function inputOf(path: string, flags: ImportFlags): [InputFile[], ImportOptions] {
  if (flags.ownActors && flags.splitBy === undefined) {
    throw new TallynetError(
      "usage",
      "--own-actors is for the parts of a file. Name the column that splits it, with --split-by.",
    );
  }
  const { decimal: decimalMark, key: keyColumn, byPosition, addIsolates } = flags;
  const forTables = {
    decimalMark,
    keyColumn,
    byPosition,
    addIsolates,
    encoding: flags.attributesEncoding,
    sheet: flags.attributesSheet,
    tableKind: "attributes",
  } as const;
  const tables = (flags.attributes ?? []).flatMap((table) => filesAt(table, forTables));
  const options: ImportOptions = {
    // Most flags have the names of their options.
    ...flags,
    decimalMark,
    keyColumn,
    format: flags.inputFormat,
    tableKind: flags.table,
    sourceColumn: flags.source,
    targetColumn: flags.target,
    valueColumn: flags.value,
    splitColumn: flags.splitBy,
    directed: flags.undirected ? false : flags.directed,
    twoMode: flags.oneMode ? false : flags.firstMode === undefined ? flags.twoMode : true,
    firstModeSize: flags.firstMode,
  };
  return [
    [...(isFolder(path) ? filesInFolder(path, options, forTables) : filesAt(path)), ...tables],
    options,
  ];
}

function marked(imported: ImportedNetwork, { numeric = [], categorical = [] }: ImportFlags): ImportedNetwork {
  const marks = (names: readonly string[], as: Attribute["kind"]): AttributeEdit[] =>
    names.map((attribute) => ({ kind: "mark", attribute, as }));
  const { network } = editAttributes(imported.network, [
    ...marks(numeric, "numeric"),
    ...marks(categorical, "categorical"),
  ]);
  return { ...imported, network };
}

/** The network that the flags choose, or else the first. */
export async function readNetwork(path: string, flags: ImportFlags): Promise<ImportedNetwork> {
  return marked(await importNetwork(...inputOf(path, flags)), flags);
}

/** The network that the flags choose, or else all of them. */
export function readNetworks(path: string, flags: ImportFlags): Promise<ImportResult> {
  return importFiles(...inputOf(path, flags));
}

/** The networks that `--networks` chooses, or else all that have the chosen values. */
export async function readSet(path: string, flags: ImportFlags): Promise<ImportResult> {
  const { importSet } = await import("../../../src-engine/formats/import-set.ts");
  const [files, options] = inputOf(path, flags);
  const networks = flags.network === undefined ? flags.networks : [flags.network];
  const result = await importSet(files, { ...options, networks });
  return { ...result, networks: result.networks.map((imported) => marked(imported, flags)) };
}
