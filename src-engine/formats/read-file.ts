import { TallynetError } from "../errors.ts";
import {
  type AttributeTable,
  type Draft,
  type Reading,
  type Source,
  fileError,
  tableOfAttributes,
} from "./draft.ts";
import { companionName, companionOf, leadingFiles } from "./companions.ts";
import { LIMITS, checkLimit } from "./limits.ts";
import type { InputFile } from "./options.ts";
import { decompressed } from "./packed/decompress.ts";
import { Allowance } from "./packed/output.ts";
import {
  type BinaryFormat,
  type TextFormat,
  isBinary,
  recogniseArchive,
  recogniseBytes,
  recogniseText,
} from "./recognise.ts";
import type { Detection, FileReading } from "./result.ts";
import { decode } from "./text/decode.ts";

export interface ReadFile extends Source {
  readonly drafts: readonly Draft[];
  readonly tables: readonly AttributeTable[];
  readonly detected: Detection;
  readonly preview: readonly (readonly string[])[];
}

type TextReader = (text: string, source: Source) => Reading;

// Loaded on demand: a short run of the command line should not pay for XML, zip and the rest.
const TEXT_READERS: Record<TextFormat, () => Promise<TextReader>> = {
  pajek: async () => (await import("./pajek/read-pajek.ts")).readPajek,
  dl: async () => (await import("./ucinet/read-dl.ts")).readDl,
  vna: async () => (await import("./graph/read-vna.ts")).readVna,
  graphml: async () => (await import("./graph/read-graphml.ts")).readGraphml,
  gexf: async () => (await import("./graph/read-gexf.ts")).readGexf,
  gml: async () => (await import("./graph/read-gml.ts")).readGml,
  mtx: async () => (await import("./table/read-matrix-market.ts")).readMatrixMarket,
  json: async () => (await import("./graph/read-json.ts")).readJson,
  csv: async () => (await import("./table/read-csv.ts")).readCsv,
};

function previewLines(text: string): string[][] {
  return text
    .slice(0, 20_000)
    .split("\n", 40)
    .map((line) => [line.slice(0, 300)]);
}

async function readDataSetPair(
  file: InputFile,
  files: readonly InputFile[],
  source: Source,
): Promise<Reading> {
  const other = companionOf(file, files);
  if (!other) {
    const name = companionName(file.name) ?? "its other file, with the extensions .##h and .##d";
    throw fileError(file.name, `a UCINET data set is two files. Open it together with ${name}.`);
  }
  const [header, cells] = /h$/i.test(file.name) ? [file, other] : [other, file];
  return (await import("./ucinet/read-data-set.ts")).readDataSet(header.bytes, cells.bytes, source);
}

type BinaryReader = (
  file: InputFile,
  source: Source,
  beside: readonly InputFile[],
  allowance: Allowance,
) => Promise<Reading>;

const BINARY_READERS: Record<BinaryFormat, BinaryReader> = {
  ucinet: (file, source, beside) => readDataSetPair(file, beside, source),
  xlsx: async ({ bytes }, source) => (await import("./workbook/read-xlsx.ts")).readXlsx(bytes, source),
  r: async ({ bytes }, source) => (await import("./r/read-r.ts")).readR(bytes, source),
  stata: async ({ bytes }, source) => (await import("./frames/read-stata.ts")).readStata(bytes, source),
  spss: async ({ bytes }, source, _, allowance) =>
    (await import("./frames/read-spss.ts")).readSpss(bytes, source, allowance),
};

/** Decoding alone would take seconds and a gigabyte. UTF-16, which has zeros, is left to the reader. */
async function refuseLargeTable(bytes: Uint8Array, source: Source): Promise<void> {
  if (bytes.length < 2 * LIMITS.ties) return;
  const head = new TextDecoder().decode(bytes.subarray(0, 1_000_000)).replace(/\r\n?/g, "\n");
  if (head.includes("\0") || (source.options.format ?? recogniseText(head, source)) !== "csv") return;
  (await import("./table/read-csv.ts")).checkCsvSize(bytes, head, source);
}

type DetectedReading = Reading & { detected: Detection };

/** Compression and archives are no formats of their own: what is detected, or chosen, is that of their content. */
async function readPacked(
  file: InputFile,
  files: readonly InputFile[],
  source: Source,
  allowance = new Allowance(file.name),
  isMember = false,
): Promise<DetectedReading> {
  const bytes = await decompressed(file.bytes, file.name, allowance);
  const kind = recogniseArchive(bytes);
  const members = kind && (await import("./packed/archive.ts")).membersOf(kind, bytes, file.name, allowance);
  if (!members) return readContent({ ...file, bytes }, files, source, allowance);
  if (isMember) throw fileError(file.name, "this is an archive within an archive. Unpack the outer one.");
  const { readArchive } = await import("./packed/read-archive.ts");
  const reading = await readArchive(members, source, (...member) => readPacked(...member, allowance, true));
  return { ...reading, detected: { format: "csv", ...reading.detected } };
}

async function readContent(
  file: InputFile,
  files: readonly InputFile[],
  source: Source,
  allowance: Allowance,
): Promise<DetectedReading> {
  const chosen = source.options.format ?? recogniseBytes(file);
  if (chosen) source.onDetected?.({ format: chosen });
  if (chosen !== undefined && isBinary(chosen)) {
    const reading = await BINARY_READERS[chosen](file, source, files, allowance);
    return { ...reading, detected: { format: chosen, ...reading.detected } };
  }
  await refuseLargeTable(file.bytes, source);
  const { text, encoding } = decode(file.bytes, source);
  if (!/\S/.test(text)) throw fileError(source.name, "the file is empty.");
  source.onDetected?.({ encoding }, previewLines(text));
  const format = chosen ?? recogniseText(text, source);
  source.onDetected?.({ format });
  const reading = (await TEXT_READERS[format]())(text, source);
  return { preview: previewLines(text), ...reading, detected: { format, encoding, ...reading.detected } };
}

/** A network file given as attributes lends its actors' attributes. */
function attributesOf(draft: Draft, source: Source): AttributeTable {
  if (draft.asAttributes) return draft.asAttributes();
  if (draft.attributes.length === 0) throw fileError(source.name, "it holds a network, and no attributes.");
  return tableOfAttributes(source.name, draft.attributes, draft.labels);
}

async function readFile(
  file: InputFile,
  files: readonly InputFile[],
  onDetected?: Source["onDetected"],
): Promise<ReadFile> {
  checkLimit("bytes", file.bytes.length, file.name);
  const source: Source = { name: file.name, options: file.options ?? {}, notes: [], onDetected };
  const { drafts, tables = [], detected, preview = [] } = await readPacked(file, files, source);
  const { time, tableKind } = source.options;
  if (time !== undefined && !detected.timeRange)
    throw fileError(source.name, "it has no times to choose from.");
  if (drafts.length + tables.length === 0)
    throw fileError(source.name, "it holds no network and no attributes.");
  if (tableKind === "attributes" && drafts.length > 0) {
    return { ...source, drafts: [], tables: [attributesOf(drafts[0], source)], detected, preview };
  }
  return { ...source, drafts, tables, detected, preview };
}

export async function readFiles(files: readonly InputFile[]): Promise<ReadFile[]> {
  const read: ReadFile[] = [];
  for (const file of leadingFiles(files)) read.push(await readFile(file, files));
  return read;
}

/** As much as can be detected of each file, for files that `importFiles` has refused. */
export async function inspectFiles(files: readonly InputFile[]): Promise<FileReading[]> {
  const readings: FileReading[] = [];
  for (const file of leadingFiles(files)) {
    let reading: FileReading = {
      name: file.name,
      detected: { format: "csv" },
      preview: [],
      attributeNames: [],
    };
    const learn: Source["onDetected"] = (detected, preview = reading.preview) => {
      reading = { ...reading, detected: { ...reading.detected, ...detected }, preview };
    };
    try {
      const { detected, preview, drafts, tables } = await readFile(file, files, learn);
      learn(
        drafts.length > 0
          ? detected
          : { ...detected, tableKind: "attributes", columns: tables[0].columnNames },
        preview,
      );
    } catch (error) {
      if (!(error instanceof TallynetError)) throw error;
    }
    readings.push(reading);
  }
  return readings;
}
