import { type ItemSummary, type JobStatus, isActiveJob } from "../service/index.ts";
import type { Draft } from "./draft.ts";
import { usualModelName } from "./model-name.ts";
import type { Template } from "./templates.ts";

/** The name of a new fit, beside those that are stored or under way. */
export function usualNameIn(
  { outline, jobs }: { outline: readonly ItemSummary[]; jobs: readonly JobStatus[] },
  networkId: number,
  draft: Pick<Draft, "formula" | "reference" | "scale">,
  templates: readonly Template[],
): string {
  const fits = [
    ...outline,
    ...jobs.filter(isActiveJob).map((job) => ({ ...job, name: job.title, detail: "" })),
  ]
    .filter(
      ({ kind }) => kind === (outline.find(({ id }) => id === networkId)?.kind === "set" ? "each" : "fit"),
    )
    .map(({ name, detail, parentId }) => ({ name, formula: detail, isOwn: parentId === networkId }));
  return usualModelName(draft, templates, fits, outline.find(({ id }) => id === networkId)?.name ?? "");
}
