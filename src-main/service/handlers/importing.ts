import { TallynetError } from "../../../src-engine/errors.ts";
import { importAttributes, importFiles, inspectFiles } from "../../../src-engine/formats/import.ts";
import { importSet } from "../../../src-engine/formats/import-set.ts";
import { FORMATS, type InputFile } from "../../../src-engine/formats/options.ts";
import {
  type Alternative,
  type FileReading,
  type ImportResult,
  type ImportedNetwork,
  displayName,
  shortName,
  withoutFlags,
} from "../../../src-engine/formats/result.ts";
import { pickValues } from "../../../src-engine/network/actors.ts";
import { type Network, actorLabel } from "../../../src-engine/network/network.ts";
import { tallyOf } from "../../../src-engine/network/tally.ts";
import type { NetworkContent } from "../../project/kinds/network.ts";
import type { DoubtPreview, ImportPreview, NetworkPreview } from "../contract/data.ts";
import type { NamedSet } from "../../study/store.ts";

const PREVIEW_ROWS = 40;
const PREVIEW_ATTRIBUTES = 30;

function previewOf(
  network: Network,
  about: Pick<NetworkPreview, "position" | "name" | "fileName" | "notes" | "isCovariate">,
): NetworkPreview {
  const { tails, heads, values } = network.ties;
  const actors = Array.from({ length: Math.min(network.actorCount, PREVIEW_ROWS) }, (_, actor) => actor);
  return {
    ...about,
    tally: tallyOf(network),
    firstTies: Array.from(values.subarray(0, PREVIEW_ROWS), (value, tie) => [
      actorLabel(network, tails[tie]),
      actorLabel(network, heads[tie]),
      value,
    ]),
    firstLabels: actors.map((actor) => actorLabel(network, actor)),
    attributes: network.attributes
      .slice(0, PREVIEW_ATTRIBUTES)
      .map((attribute) => pickValues(attribute, actors)),
  };
}

function reportOf({ notes }: ImportResult, { report }: ImportedNetwork): string[] {
  return [...notes, ...report.notes].map(withoutFlags);
}

function isCovariate(
  { network, fileName }: ImportedNetwork,
  { networks }: ImportResult,
  files: readonly InputFile[],
): boolean {
  const isSplit = files.some(({ name, options }) => name === fileName && options?.splitColumn !== undefined);
  const first = networks.find((other) => other.fileName === fileName)!;
  const hasPeers = isSplit || networks.some((other) => other.fileName !== fileName);
  return hasPeers && network.tieAttributes?.own !== first.network.tieAttributes?.own;
}

/** A refusal is part of the answer, with what was detected before it, so that the user can correct that. */
async function previewReading(
  files: readonly InputFile[],
  target: Network | null,
): Promise<Omit<ImportPreview, "doubts">> {
  let onlyAttributes = false;
  try {
    const result = await importFiles(files);
    onlyAttributes = result.networks.length === 0;
    if (onlyAttributes && target) {
      const joined = await importAttributes(target, files);
      const about = { position: 1, name: "", fileName: files[0].name, notes: joined.notes.map(withoutFlags) };
      return {
        files: joined.files,
        networks: [previewOf(joined.network, about)],
        onlyAttributes,
        refusal: null,
      };
    }
    const networks = result.networks.map((imported) => {
      const { network, position, fileName } = imported;
      return previewOf(network, {
        position,
        fileName,
        isCovariate: isCovariate(imported, result, files),
        name: shortName(imported),
        notes: reportOf(result, imported),
      });
    });
    return { files: result.files, networks, onlyAttributes, refusal: null };
  } catch (error) {
    if (!(error instanceof TallynetError)) throw error;
    return {
      files: await inspectFiles(files),
      networks: [],
      onlyAttributes,
      refusal: withoutFlags(error.message),
    };
  }
}

async function tryReading(
  file: InputFile,
  { description, options }: Alternative,
): Promise<DoubtPreview["readings"][number]> {
  const all = { ...file.options, ...options };
  try {
    const [first] = (await importFiles([{ ...file, options: all }])).networks;
    return { description, options: all, tally: first ? tallyOf(first.network) : null, isRefused: false };
  } catch (error) {
    if (!(error instanceof TallynetError)) throw error;
    return { description, options: all, tally: null, isRefused: true };
  }
}

export async function previewImport(
  files: readonly InputFile[],
  target: Network | null,
): Promise<ImportPreview> {
  const preview = await previewReading(files, target);
  const doubts: DoubtPreview[] = [];
  for (const { name, detected } of preview.files) {
    const [doubt] = detected.doubts ?? [];
    const file = files.find((each) => each.name === name);
    if (!doubt || !file) continue;
    const readings = [await tryReading(file, doubt.taken), await tryReading(file, doubt.other)];
    doubts.push({ fileName: name, readings });
  }
  return { ...preview, doubts };
}

function describeFile({ name, detected: { format, encoding } }: FileReading): string {
  return `${name} (${FORMATS[format]}${encoding ? `, ${encoding}` : ""})`;
}

function contentOf(result: ImportResult, imported: ImportedNetwork): NetworkContent {
  const tables = result.files.filter(({ detected }) => detected.tableKind === "attributes");
  const file = result.files.find((each) => each.name === imported.fileName)!;
  const which = result.networks.length > 1 ? ` "${displayName(imported)}"` : "";
  const history = [
    `Imported${which} from ${describeFile(file)}.`,
    ...tables.map((table) => `Added attributes from ${describeFile(table)}.`),
  ];
  return { network: imported.network, notes: reportOf(result, imported), history };
}

export async function readSet(
  files: readonly InputFile[],
  positions: readonly number[],
): Promise<NamedSet["members"]> {
  const result = await importSet(files, { networks: positions, inUsualOrder: true });
  return result.networks.map((imported) => ({ name: displayName(imported), ...contentOf(result, imported) }));
}

export async function readNetworks(
  files: readonly InputFile[],
  chosen: readonly { position: number; name: string }[],
): Promise<{ name: string; content: NetworkContent }[]> {
  const result = await importFiles(files);
  return chosen.map(({ position, name }) => {
    const imported = result.networks[position - 1];
    if (!imported) throw new TallynetError("usage", `The files have no network ${position}.`);
    return { name: name.trim() || shortName(imported), content: contentOf(result, imported) };
  });
}

export async function addAttributes(
  content: NetworkContent,
  files: readonly InputFile[],
): Promise<NetworkContent> {
  const joined = await importAttributes(content.network, files);
  return {
    network: joined.network,
    notes: [...content.notes, ...joined.notes.map(withoutFlags)],
    history: [
      ...content.history,
      ...joined.files.map((file) => `Added attributes from ${describeFile(file)}.`),
    ],
  };
}
