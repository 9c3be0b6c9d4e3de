import { z } from "zod";
import { goodnessJob, nextWaveJob, simulationJob, testJob } from "./assess.ts";
import { eachJob } from "./each.ts";
import { fitJob, refitJob } from "./fit.ts";
import type { AnyJobKind } from "./job-kind.ts";
import { recommendJob } from "./recommend.ts";

const REGISTRY = {
  fit: fitJob,
  refit: refitJob,
  recommend: recommendJob,
  each: eachJob,
  test: testJob,
  goodness: goodnessJob,
  simulation: simulationJob,
  "next-wave": nextWaveJob,
} satisfies Record<string, AnyJobKind>;

type Registry = typeof REGISTRY;
export type JobKindName = keyof Registry;

/** `{ kind: "fit", ...its input }` */
export type JobRequest = {
  [Name in JobKindName]: { kind: Name } & z.input<Registry[Name]["input"]>;
}[JobKindName];

export const JOB_KINDS: Readonly<Record<JobKindName, AnyJobKind>> = REGISTRY;

const requests = Object.entries<AnyJobKind>(JOB_KINDS).map(([name, { input }]) =>
  input.safeExtend({ kind: z.literal(name) }),
);

export const jobRequestSchema = z.discriminatedUnion("kind", requests as never) as z.ZodType as z.ZodType<
  JobRequest,
  JobRequest
>;
