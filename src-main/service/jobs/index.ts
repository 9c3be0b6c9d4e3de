import { z } from "zod";
import { goodnessJob, simulationJob, testJob } from "./assess.ts";
import { eachJob } from "./each.ts";
import { fitJob, refitJob } from "./fit.ts";
import type { JobKind } from "./job-kind.ts";

const REGISTRY = {
  fit: fitJob,
  refit: refitJob,
  each: eachJob,
  test: testJob,
  goodness: goodnessJob,
  simulation: simulationJob,
} satisfies Record<string, JobKind>;

type Registry = typeof REGISTRY;
export type JobKindName = keyof Registry;

/** `{ kind: "fit", ...its input }` */
export type JobRequest = {
  [Name in JobKindName]: { kind: Name } & z.input<Registry[Name]["input"]>;
}[JobKindName];

export const JOB_KINDS: Readonly<Record<JobKindName, JobKind>> = REGISTRY;

const requests = Object.entries<JobKind>(JOB_KINDS).map(([name, { input }]) =>
  input.safeExtend({ kind: z.literal(name) }),
);

export const jobRequestSchema = z.discriminatedUnion("kind", requests as never) as z.ZodType as z.ZodType<
  JobRequest,
  JobRequest
>;
