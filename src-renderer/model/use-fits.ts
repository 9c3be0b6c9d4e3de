import { useEffect, useRef } from "react";
import { navigate } from "../app/navigation.ts";
import { reportError, toast } from "../controls/index.ts";
import { type JobStatus, isActiveJob, jobEnd, service, useWorkspace } from "../service/index.ts";
import type { Draft } from "./draft.ts";

export interface Fits {
  /** The network's fits that are queued or running. */
  readonly active: readonly JobStatus[];
  /** The last one, if it ended without anything to store. */
  readonly failed: JobStatus | undefined;
  readonly start: (name: string) => void;
}

const ownJobs = (jobs: readonly JobStatus[], networkId: number): JobStatus[] =>
  jobs.filter(({ kind, parentId }) => kind === "fit" && parentId === networkId);

/** A finished fit is shown at once, unless the user has gone on to something else. */
export function useFits(networkId: number, draft: Draft): Fits {
  const jobs = ownJobs(
    useWorkspace((state) => state.jobs),
    networkId,
  );
  const shown = useRef<Draft | null>(null);
  useEffect(() => {
    shown.current = draft;
    return () => void (shown.current = null);
  }, [draft]);

  async function run(name: string): Promise<void> {
    const { formula, reference, constraints, offsetCoefficients, method, precision, logLikelihood, seed } =
      draft;
    const { itemId: fitId, title } = await jobEnd(
      await service.jobs.start({
        kind: "fit",
        name,
        model: { networkId, formula, reference, constraints, offsetCoefficients },
        settings: { method, precision, logLikelihood, ...(seed !== null && { seed }) },
      }),
    );
    if (fitId === null) return;
    const { outline, jobs: all } = useWorkspace.getState();
    const hasFailed = outline.find(({ id }) => id === fitId)?.failed;
    const show = (): void => navigate({ view: hasFailed ? "diagnostics" : "results", fitId });
    if (shown.current?.formula === formula && !ownJobs(all, networkId).some(isActiveJob)) return show();
    toast(`“${title}” ${hasFailed ? "has no answer" : "is fitted"}.`, {
      tone: hasFailed ? "warning" : "good",
      action: { label: "Show", onAction: show },
    });
  }

  const last = jobs.at(-1);
  return {
    active: jobs.filter(isActiveJob),
    failed: last?.failure ? last : undefined,
    start: (name) => void run(name).catch(reportError),
  };
}
