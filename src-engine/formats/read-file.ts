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
import { checkLimit } from "./limits.ts";
import type { FormatName, InputFile } from "./options.ts";
import { recogniseBytes, recogniseText } from "./recognise.ts";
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
const TEXT_READERS: Record<Exclude<FormatName, "xlsx" | "ucinet">, () => Promise<TextReader>> = {
  pajek: async () => (await import("./pajek/read-pajek.ts")).readPajek,
  dl: async () => (await import("./ucinet/read-dl.ts")).readDl,
  vna: async () => (await import("./graph/read-vna.ts")).readVna,
  graphml: async () => (await import("./graph/read-graphml.ts")).readGraphml,
  gexf: async () => (await import("./graph/read-gexf.ts")).readGexf,
  gml: async () => (await import("./graph/read-gml.ts")).readGml,
  mtx: async () => (await import("./table/read-matrix-market.ts")).readMatrixMarket,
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

async function readContent(
  file: InputFile,
  files: readonly InputFile[],
  source: Source,
): Promise<Reading & { detected: Detection }> {
  const chosen = source.options.format ?? recogniseBytes(file);
  if (chosen) source.onDetected?.({ format: chosen });
  if (chosen === "ucinet")
    return { ...(await readDataSetPair(file, files, source)), detected: { format: chosen } };
  if (chosen === "xlsx") {
    const reading = (await import("./workbook/read-xlsx.ts")).readXlsx(file.bytes, source);
    return { ...reading, detected: { format: chosen, ...reading.detected } };
  }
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
  const { drafts, tables = [], detected, preview = [] } = await readContent(file, files, source);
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
