import type { Fit } from "../../../src-engine/estimate/fit-result.ts";
import type { jobsCalls } from "../contract/jobs.ts";
import type { Handlers } from "./handler.ts";

export const jobsHandlers: Handlers<typeof jobsCalls> = {
  start: (request, { jobs }) => jobs.start(request),
  estimates: ({ id }, { jobs }) => jobs.earlyResult(id) as Fit | null,
  cancel: ({ id }, { jobs }) => jobs.cancel(id),
  retry: ({ id }, { jobs }) => jobs.retry(id),
  dismiss: ({ id }, { jobs }) => jobs.dismiss(id),
};
