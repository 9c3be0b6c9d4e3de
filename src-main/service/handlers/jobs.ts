import type { jobsCalls } from "../contract/jobs.ts";
import type { Handlers } from "./handler.ts";

export const jobsHandlers: Handlers<typeof jobsCalls> = {
  start: (request, { jobs }) => jobs.start(request),
  cancel: ({ id }, { jobs }) => jobs.cancel(id),
  retry: ({ id }, { jobs }) => jobs.retry(id),
  dismiss: ({ id }, { jobs }) => jobs.dismiss(id),
};
