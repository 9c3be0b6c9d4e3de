import { z } from "zod";
import { isLocal } from "../../../src-engine/assess/cautions.ts";
import type { FitOutcome } from "../../../src-engine/estimate/fit-result.ts";
import { SCALE_NAMES } from "../../../src-engine/model/scales.ts";
import {
  anyNumber,
  count,
  drawsSchema,
  fitSettingsSchema,
  numbers,
  problemSchema,
  texts,
} from "../schemas.ts";
import type { Kind } from "./kind.ts";

const attempt = z.object({
  formula: z.string(),
  reference: z.string(),
  scale: z.enum(SCALE_NAMES).optional(),
  settings: fitSettingsSchema,
  method: z.enum(["exact", "mcmle", "sa", "mple"]),
  actors: count,
  dyads: count,
  draws: drawsSchema.nullable(),
  path: z.array(numbers),
  notes: texts,
});

const coefficient = z.object({
  name: z.string(),
  label: z.string(),
  termIndex: count,
  baseline: z.string().optional(),
  status: z.enum(["estimated", "offset", "at-minimum", "at-maximum", "not-estimable", "undetermined"]),
  estimate: anyNumber,
  standardError: anyNumber.nullable(),
  monteCarloError: anyNumber.nullable(),
  z: anyNumber.nullable(),
  p: anyNumber.nullable(),
  observed: anyNumber,
  modelStandardError: anyNumber.nullable().optional(),
  robustStandardError: anyNumber.nullable().optional(),
});

const likelihood = z.object({
  value: anyNumber,
  error: anyNumber,
  aic: anyNumber,
  bic: anyNumber,
  isDensity: z.boolean().optional(),
  approximation: z.enum(["laplace", "variational"]).optional(),
});

const randomEffects = z.object({
  term: z.string(),
  termIndex: count,
  name: z.string(),
  label: z.string(),
  standardDeviation: anyNumber,
  interval: z.tuple([anyNumber, anyNumber]),
  effects: z.array(
    z.object({ actor: z.string(), position: count, estimate: anyNumber, standardError: anyNumber }),
  ),
});

const chiSquareTest = z.object({ chiSquare: anyNumber, df: count, p: anyNumber });

const pooling = z.object({
  kind: z.enum(["pool", "waves"]),
  networks: z.array(
    z.object({ name: z.string(), actors: count, dyads: count, misfit: chiSquareTest.nullable() }),
  ),
  test: chiSquareTest.nullable(),
  terms: z.array(chiSquareTest.extend({ name: z.string() })),
  robustAcross: z.enum(["networks", "actors"]),
});

const choice = z.object({ formula: z.string(), reference: z.string(), scale: z.enum(SCALE_NAMES) });

const selection = z.object({
  pinned: texts,
  chosen: texts,
  isEdited: z.boolean().optional(),
  warnings: texts.optional(),
  steps: z.array(
    choice.extend({
      title: z.string(),
      reason: z.string(),
      outcome: z.enum(["changed", "unchanged", "failed"]),
    }),
  ),
  histogram: z.object({
    labels: texts,
    observed: numbers,
    shapes: z.array(choice.extend({ label: z.string(), bic: anyNumber, expected: numbers })),
  }),
  isComplete: z.boolean(),
});

const converged = attempt
  .extend({
    converged: z.literal(true),
    coefficients: z.array(coefficient),
    covariance: z.array(numbers),
    likelihood: likelihood.nullable(),
    actorEffects: z.array(randomEffects).optional(),
    pooling: pooling.optional(),
    selection: selection.optional(),
    modeCheck: z.enum(["not-needed", "passed", "local"]).optional(),
    warnings: texts.optional(),
  })
  .refine(
    ({ coefficients, covariance }) =>
      [covariance, ...covariance].every(({ length }) => length === coefficients.length),
    "the covariance does not match the coefficients",
  );

export const fitKind: Kind<FitOutcome> = {
  schema: z.discriminatedUnion("converged", [
    converged,
    attempt.extend({ converged: z.literal(false), problem: problemSchema }),
  ]),
  isResult: true,
  detail: (fit) => fit.formula,
  failed: (fit) => !fit.converged,
  local: isLocal,
  fits: (fit, { actorCount }) =>
    fit.actors === actorCount &&
    (!fit.converged ||
      (fit.actorEffects ?? []).every(({ effects }) =>
        effects.every(({ position }) => position < actorCount),
      )),
};
