import { toPairs, toTieBuffer } from "../network/pairs.ts";
import type { Network } from "../network/network.ts";
import { listed } from "../network/wording.ts";
import { repeatedLabels } from "./labels.ts";
import { writeActorTable, writeEdgeList, writeMatrix } from "./write/csv.ts";
import { writeDl } from "./write/dl.ts";
import { writeGraphml } from "./write/graphml.ts";
import { writePajek } from "./write/pajek.ts";

export const EXPORT_FORMATS = {
  pajek: { label: "Pajek", extension: "net", write: writePajek },
  dl: { label: "UCINET DL", extension: "dl", write: writeDl },
  graphml: { label: "GraphML", extension: "graphml", write: writeGraphml },
  csv: { label: "CSV edge list", extension: "csv", write: writeEdgeList },
  "csv-matrix": { label: "CSV matrix", extension: "csv", write: writeMatrix },
  attributes: { label: "CSV attribute table", extension: "csv", write: writeActorTable },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;
export const EXPORT_FORMAT_NAMES = Object.keys(EXPORT_FORMATS) as [ExportFormat, ...ExportFormat[]];

export interface ExportedFile {
  /** To be saved as UTF-8. It has its own line ends, and a byte-order mark where the format's programs need one. */
  readonly text: string;
  /** Without the dot. */
  readonly extension: string;
  readonly notes: readonly string[];
}

function isSymmetric(network: Network): boolean {
  const { forth, back } = toPairs(toTieBuffer(network), network.actorCount);
  return forth.every((value, pair) => Object.is(value, back[pair]));
}

/** What the format cannot hold of this network. */
export function exportNotes(network: Network, format: ExportFormat): string[] {
  const notes: string[] = [];
  if (format === "attributes") return notes;
  if (format !== "graphml" && network.attributes.length > 0) {
    const names = listed(network.attributes.map(({ name }) => name));
    notes.push(
      `This file does not hold the attributes (${names}). Export the attribute table too, or use GraphML.`,
    );
  }
  if (format === "pajek" && network.missing.tails.length > 0) {
    notes.push(
      "Pajek has no missing dyads. They are listed in comments, which Tallynet reads and other programs take as 0.",
    );
  }
  if (format === "dl" && network.missing.tails.length > 0)
    notes.push("Missing dyads have UCINET's code 1e38. In other programs, such as igraph, set it to NA.");
  if (format === "dl" && network.firstModeSize !== null)
    notes.push("igraph reads no two-mode DL files. For R, use Pajek or GraphML.");
  const isUnmarked = format === "pajek" || (format === "dl" && network.firstModeSize === null);
  if (
    isUnmarked &&
    network.labels?.some((label) => (format === "dl" ? /[^!-~]/ : /\P{ASCII}/u).test(label))
  ) {
    notes.push(
      `The file is UTF-8 without a byte-order mark, as igraph needs. If ${format === "dl" ? "UCINET" : "Pajek"} garbles the labels, save it from Notepad as "UTF-8 with BOM".`,
    );
  }
  if (
    format === "csv-matrix" &&
    network.firstModeSize !== null &&
    repeatedLabels(network.labels ?? []).length > 0
  ) {
    notes.push("The two modes share labels. To read this file back, choose two modes (--two-mode).");
  }
  if (network.directed && isSymmetric(network)) {
    notes.push("The values are symmetric. To read this file back as directed, say so (--directed).");
  }
  return notes;
}

export function exportNetwork(network: Network, format: ExportFormat): ExportedFile {
  const { write, extension } = EXPORT_FORMATS[format];
  return { text: write(network), extension, notes: exportNotes(network, format) };
}
