import { z } from "zod";
import type { Problem } from "../../src-engine/errors.ts";
import type { FitSettings } from "../../src-engine/estimate/fit-result.ts";
import type { Constraint, ModelSpec } from "../../src-engine/model/model.ts";
import { SCALE_NAMES } from "../../src-engine/model/scales.ts";
import {
  type DyadList,
  type Network,
  type NetworkFrame,
  type TieList,
  dyadBlocks,
} from "../../src-engine/network/network.ts";
import { areApart } from "../../src-engine/network/parts.ts";
import type { Draws } from "../../src-engine/sample/draws.ts";

// Schemas of the engine's types, for whatever comes from a project file or from the window.

/** zod's own numbers leave out NaN and the infinities. */
export const anyNumber = z.custom<number>((value) => typeof value === "number", "expected a number");
export const numbers = z.custom<readonly number[]>(
  (value) => Array.isArray(value) && value.every((entry) => typeof entry === "number"),
  "expected a list of numbers",
);
export const texts = z.array(z.string());
export const count = z.int().nonnegative();
export const itemId = z.int().positive();
export const float64s = z.custom<Float64Array>((value) => value instanceof Float64Array, "expected float64s");
export const int32s = z.custom<Int32Array>((value) => value instanceof Int32Array, "expected int32s");
export const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, "expected bytes");

const MAXIMUM_ACTORS = 10_000_000;

const dyadListSchema = z
  .object({ tails: int32s, heads: int32s })
  .refine(({ tails, heads }) => tails.length === heads.length, "tails and heads differ in length");

export const tieListSchema: z.ZodType<TieList> = dyadListSchema
  .safeExtend({ values: float64s })
  .refine(
    ({ tails, values }) => values.length === tails.length && values.every(Number.isFinite),
    "a tie has no value",
  );

/** Whether the dyads exist in the frame, and come in order, each once. The engine relies on both. */
export function fitsFrame({ tails, heads }: DyadList, frame: NetworkFrame): boolean {
  const { actorCount, directed, firstModeSize } = frame;
  let previous = -1;
  return tails.every((tail, position) => {
    const head = heads[position];
    const key = tail * actorCount + head;
    const inOrder = key > previous;
    previous = key;
    const tailExists = tail >= 0 && tail < (firstModeSize ?? actorCount);
    const headExists = head >= (firstModeSize ?? (directed ? 0 : tail + 1)) && head < actorCount;
    return inOrder && tailExists && headExists && tail !== head;
  });
}

function coversActors({ actorCount, labels, attributes, layout }: Network): boolean {
  const lists = [labels, layout?.x, layout?.y, ...attributes.map(({ values }) => values)];
  return lists.every((list) => !list || list.length === actorCount);
}

const tieAttributeSchema = z.object({
  name: z.string(),
  directed: z.boolean(),
  ties: tieListSchema,
  missing: dyadListSchema,
  merged: z.string().optional(),
});

const partSchema = z
  .object({ name: z.string(), actorCount: count, firstModeSize: count.nullable(), labels: texts.nullable() })
  .refine(({ actorCount, labels }) => !labels || labels.length === actorCount, "a part lacks labels");

/** Whether a pool's parts take up its actors, and no tie lies between them. */
function fitsParts(network: Network): boolean {
  const { parts, previous, actorCount, firstModeSize } = network;
  if (!parts) return !previous;
  const last = dyadBlocks(network).at(-1);
  const isWithin = ({ tails, heads }: DyadList): boolean =>
    tails.every((tail, at) => !areApart(network, tail, heads[at]));
  return (
    last?.tailEnd === (firstModeSize ?? actorCount) &&
    last.headEnd === actorCount &&
    (!previous || previous.parts?.length === parts.length) &&
    [network.ties, network.missing].every(isWithin)
  );
}

export const networkSchema: z.ZodType<Network, Network> = z
  .object({
    actorCount: count.max(MAXIMUM_ACTORS),
    directed: z.boolean(),
    firstModeSize: count.nullable(),
    name: z.string().nullable(),
    labels: texts.nullable(),
    ties: tieListSchema,
    missing: dyadListSchema,
    attributes: z.array(
      z.discriminatedUnion("kind", [
        z.object({ name: z.string(), kind: z.literal("numeric"), values: z.array(anyNumber.nullable()) }),
        z.object({
          name: z.string(),
          kind: z.literal("categorical"),
          values: z.array(z.string().nullable()),
        }),
      ]),
    ),
    layout: z.object({ x: numbers, y: numbers }).nullable(),
    tieAttributes: z.object({ own: z.string().nullable(), others: z.array(tieAttributeSchema) }).optional(),
    parts: z.array(partSchema).optional(),
    previous: z.lazy(() => networkSchema).optional(),
  })
  .refine(
    ({ actorCount, directed, firstModeSize }) =>
      firstModeSize === null || (!directed && firstModeSize <= actorCount),
    "the two modes do not fit the actors",
  )
  .refine(
    (network) =>
      [network, ...(network.tieAttributes?.others ?? [])].every(({ directed, ties, missing }) =>
        [ties, missing].every((dyads) => fitsFrame(dyads, { ...network, directed })),
      ),
    "a dyad is out of order, or names an actor that does not exist",
  )
  .refine(fitsParts, "the networks of a pool do not fit its actors")
  .refine(coversActors, "a list does not have one value per actor") as z.ZodType<Network, Network>;

export const constraintSchema: z.ZodType<Constraint, Constraint> = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("matrix"), network: z.string(), invert: z.boolean().optional() }),
  z.object({ kind: z.literal("blocks"), attribute: z.string(), fixed: z.enum(["between", "within"]) }),
]);

/** A model without its networks. Storing and the service take its fields from this one list. */
export const modelTextSchema = z.object({
  formula: z.string(),
  reference: z.string().optional(),
  scale: z.enum(SCALE_NAMES).optional(),
  constraints: z.array(constraintSchema).readonly().optional(),
  offsetCoefficients: numbers.optional(),
} satisfies Record<
  Exclude<keyof ModelSpec, "network" | "covariateNetworks" | "actorEffects" | "decays" | "grid">,
  z.ZodType
>);

/** A model on a network of the project. `edgecov` and constraints name other networks of the project. */
export const modelChoiceSchema = modelTextSchema.extend({ networkId: itemId });

export type ModelText = z.infer<typeof modelTextSchema>;
export type ModelChoice = z.infer<typeof modelChoiceSchema>;

export const fitSettingsSchema = z.object({
  method: z.enum(["auto", "mcmle", "sa", "mple"]),
  precision: z.number().positive(),
  logLikelihood: z.boolean(),
  seed: z.int(),
  errors: z.enum(["model", "robust"]).optional(),
  acceptLocal: z.boolean().optional(),
}) satisfies z.ZodType<FitSettings>;

export const remedySchema = z.object({
  label: z.string(),
  formula: z.string().optional(),
  reference: z.string().optional(),
  scale: z.enum(SCALE_NAMES).optional(),
  acceptLocal: z.literal(true).optional(),
  preparation: z
    .union([
      z.object({ kind: z.enum(["round", "log", "sqrt"]) }),
      z.object({ kind: z.literal("cap"), maximum: z.number() }),
    ])
    .optional(),
});

export const problemSchema: z.ZodType<Problem> = z.object({
  code: z.enum([
    ...(["usage", "file", "formula", "data", "limit"] as const),
    ...(["improper", "boundary", "collinear", "degenerate", "not-converged"] as const),
  ]),
  message: z.string(),
  span: z.object({ from: count, to: count }).optional(),
  remedies: z.array(remedySchema).optional(),
});

export const drawsSchema: z.ZodType<Draws> = z
  .object({
    names: texts,
    observed: numbers,
    chains: z.array(float64s),
    starts: z.array(z.enum(["observed", "empty", "dense"])),
    burnIn: anyNumber,
    thinning: anyNumber,
  })
  .refine(
    ({ names, observed, chains }) =>
      observed.length === names.length &&
      chains.every(
        ({ length }) => length === chains[0].length && (length === 0 || length % names.length === 0),
      ),
    "the chains do not match the statistics",
  );

/** The first thing wrong with a value, as "place: reason", or null. */
export function findFault(schema: z.ZodType, value: unknown): string | null {
  const issue = schema.safeParse(value).error?.issues[0];
  return issue ? [issue.path.join("."), issue.message].filter(Boolean).join(": ") : null;
}
