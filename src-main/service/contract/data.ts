import { z } from "zod";
import { EXPORT_FORMAT_NAMES } from "../../../src-engine/formats/export.ts";
import {
  DECIMAL_MARKS,
  FORMAT_NAMES,
  RANK_ORDERS,
  REPEAT_RULES,
  type ReadOptions,
  SEPARATOR_NAMES,
  TABLE_KINDS,
} from "../../../src-engine/formats/options.ts";
import type { Alternative, FileReading } from "../../../src-engine/formats/result.ts";
import type { AttributeEdit } from "../../../src-engine/network/edit-attributes.ts";
import type { Attribute } from "../../../src-engine/network/network.ts";
import { COMBINE_RULES } from "../../../src-engine/network/pairs.ts";
import type { Preparation } from "../../../src-engine/network/prepare.ts";
import { PROJECTION_RULES } from "../../../src-engine/network/project-two-mode.ts";
import type { Tally } from "../../../src-engine/network/tally.ts";
import type { ItemSummary } from "../../project/items.ts";
import { bytes, count, itemId, networkSchema } from "../../project/schemas.ts";
import { call } from "./call.ts";

const readOptions = z
  .object({
    format: z.enum(FORMAT_NAMES),
    encoding: z.string(),
    separator: z.enum(SEPARATOR_NAMES),
    decimalMark: z.enum(DECIMAL_MARKS),
    sheet: z.string(),
    tableKind: z.enum(TABLE_KINDS),
    skipRows: count,
    header: z.boolean(),
    rowLabels: z.boolean(),
    sourceColumn: z.string(),
    targetColumn: z.string(),
    ranks: z.enum(RANK_ORDERS),
    splitCells: z.boolean(),
    naActor: z.boolean(),
    valueColumn: z.string(),
    splitColumn: z.string(),
    ownActors: z.boolean(),
    countRows: z.boolean(),
    directed: z.boolean(),
    combine: z.enum(COMBINE_RULES),
    repeats: z.enum(REPEAT_RULES),
    twoMode: z.boolean(),
    firstModeSize: count,
    time: z.number(),
    keyColumn: z.string(),
    byPosition: z.boolean(),
    addIsolates: z.boolean(),
  } satisfies Record<keyof ReadOptions, z.ZodType>)
  .partial();

const files = z.array(z.object({ name: z.string(), bytes, options: readOptions.optional() })).min(1);

const preparation: z.ZodType<Preparation, Preparation> = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("symmetrise"), rule: z.enum(COMBINE_RULES) }),
  z.object({ kind: z.literal("round") }),
  z.object({ kind: z.enum(["log", "sqrt"]), round: z.boolean().optional() }),
  z.object({ kind: z.literal("rescale"), factor: z.number(), round: z.boolean().optional() }),
  z.object({ kind: z.literal("cap"), maximum: z.number() }),
  z.object({ kind: z.literal("threshold"), minimum: z.number(), binary: z.boolean().optional() }),
  z.object({
    kind: z.literal("subset"),
    attribute: z.string(),
    values: z.array(z.string()).readonly().optional(),
    minimum: z.number().optional(),
    maximum: z.number().optional(),
  }),
  z.object({ kind: z.literal("drop-isolates") }),
  z.object({
    kind: z.literal("project"),
    mode: z.literal([1, 2]),
    rule: z.enum(PROJECTION_RULES).optional(),
  }),
]);

const ofAttribute = z.object({ attribute: z.string() });
const attributeEdit: z.ZodType<AttributeEdit, AttributeEdit> = z.discriminatedUnion("kind", [
  ofAttribute.extend({ kind: z.literal("add") }),
  ofAttribute.extend({ kind: z.literal("remove") }),
  ofAttribute.extend({ kind: z.literal("rename"), name: z.string() }),
  ofAttribute.extend({ kind: z.literal("mark"), as: z.enum(["numeric", "categorical"]) }),
  ofAttribute.extend({ kind: z.literal("set"), actor: count, value: z.string() }),
]);

const preparing = z.object({ networkId: itemId, steps: z.array(preparation).readonly() });
const exporting = z.object({
  /** A network of the project, or one that is not stored, such as a simulated one. */
  of: z.union([itemId, networkSchema]),
  format: z.enum(EXPORT_FORMAT_NAMES),
});

export interface NetworkPreview {
  readonly position: number;
  readonly name: string;
  readonly fileName: string;
  /** It is another column of a part or of one file among several, and so a covariate of that. */
  readonly isCovariate?: boolean;
  readonly tally: Tally;
  readonly firstTies: readonly (readonly [tail: string, head: string, value: number])[];
  readonly firstLabels: readonly string[];
  /** With the values of the first actors only. */
  readonly attributes: readonly Attribute[];
  readonly notes: readonly string[];
}

/** Two close readings of a file, the one taken first. A tally is null where that reading gives no network. */
export interface DoubtPreview {
  readonly fileName: string;
  readonly readings: readonly (Alternative & { readonly tally: Tally | null; readonly isRefused: boolean })[];
}

export interface ImportPreview {
  /** The first doubt of each file that has any. */
  readonly doubts: readonly DoubtPreview[];
  readonly files: readonly FileReading[];
  /** When the files hold only attributes, this is the network that they would be added to. */
  readonly networks: readonly NetworkPreview[];
  readonly onlyAttributes: boolean;
  /** Why the files cannot be imported as they are read now. */
  readonly refusal: string | null;
}

export const dataCalls = {
  /** `networkId` is where attribute tables go that come without a network. */
  previewImport: call(z.object({ files, networkId: itemId.nullable() })).returns<ImportPreview>(),
  /** Stores the networks at these positions, all or none. Makes a project if none is open. */
  import: call(
    z.object({ files, networks: z.array(z.object({ position: count, name: z.string() })).min(1) }),
  ).returns<ItemSummary[]>(),
  /** The same, as a set under this name. */
  importSet: call(
    z.object({ files, name: z.string(), positions: z.array(count).min(2) }),
  ).returns<ItemSummary>(),
  addAttributes: call(z.object({ files, networkId: itemId })).returns<ItemSummary>(),
  editAttributes: call(
    z.object({ networkId: itemId, edits: z.array(attributeEdit).readonly() }),
  ).returns<ItemSummary>(),
  previewPreparation: call(preparing).returns<{ before: Tally; after: Tally; history: string[] }>(),
  /** Stores a new network. Without a name, it is the old one's with a word for the steps. */
  prepare: call(preparing.extend({ name: z.string().optional() })).returns<ItemSummary>(),
  exportNotes: call(exporting).returns<string[]>(),
  export: call(exporting).returns<{ bytes: Uint8Array; extension: string }>(),
};
