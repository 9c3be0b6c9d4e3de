import { z } from "zod";
import type { AdvisedGoodness } from "../../../src-engine/advise/advice.ts";
import type { GoodnessPanelId, MonteCarloTest } from "../../../src-engine/assess/assessment.ts";
import type { TermGroup } from "../../../src-engine/model/descriptor.ts";
import { anyNumber, count, numbers, remedySchema, texts } from "../schemas.ts";
import { type Kind, counted } from "./kind.ts";

const envelope = z.object({
  mean: anyNumber,
  standardDeviation: anyNumber,
  minimum: anyNumber,
  lower: anyNumber,
  upper: anyNumber,
  lowerQuartile: anyNumber,
  median: anyNumber,
  upperQuartile: anyNumber,
  maximum: anyNumber,
});

const ranking = z.object({
  observed: anyNumber,
  simulated: numbers,
  envelope,
  pGreater: anyNumber,
  pLess: anyNumber,
  pTwoSided: anyNumber,
  pError: anyNumber,
  effectiveDraws: anyNumber,
});

export const testKind: Kind<MonteCarloTest> = {
  schema: z.object({
    settings: z.object({ statistic: z.string(), draws: count, seed: z.int() }),
    nullFormula: z.string(),
    nullCoefficients: numbers,
    refitted: z.boolean(),
    statistics: z.array(ranking.extend({ name: z.string(), label: z.string(), adjusted: ranking.nullish() })),
    notes: texts,
  }),
  isResult: true,
  detail: ({ settings }) => settings.statistic,
};

const panel = z.object({
  id: z.custom<GoodnessPanelId>((id) => typeof id === "string"),
  title: z.string(),
  kind: z.enum(["distribution", "statistics"]),
  labelTitle: z.string(),
  valueTitle: z.string(),
  points: z.array(envelope.extend({ label: z.string(), observed: anyNumber, p: anyNumber })),
  p: anyNumber,
  byConstruction: z.string().optional(),
});

const residual = z.object({
  tail: count,
  head: count,
  tailLabel: z.string(),
  headLabel: z.string(),
  observed: anyNumber,
  expected: anyNumber,
  residual: anyNumber,
});

const nextSteps = z.object({
  changes: z.array(remedySchema.extend({ reason: z.string() })),
  candidates: z.array(
    z.object({
      term: z.string(),
      label: z.string(),
      group: z.custom<TermGroup>((group) => typeof group === "string"),
      formula: z.string(),
      z: anyNumber,
      p: anyNumber,
      isCalledFor: z.boolean(),
      reason: z.string(),
    }),
  ),
  notes: texts,
});

export const goodnessKind: Kind<AdvisedGoodness> = {
  schema: z.object({
    settings: z.object({ draws: count, seed: z.int(), threshold: anyNumber }),
    panels: z.array(panel),
    distances: z
      .object({ counts: anyNumber, strengths: anyNumber, degrees: anyNumber, sharedPartners: anyNumber })
      .optional(),
    distanceLimit: anyNumber.optional(),
    alike: z.boolean().optional(),
    residuals: z.array(residual),
    next: nextSteps.optional(),
    notes: texts,
  }),
  isResult: true,
  detail: ({ settings }) => counted(settings.draws, "draw"),
  fits: ({ residuals }, { actorCount }) =>
    residuals.every(({ tail, head }) => Math.max(tail, head) < actorCount),
};
