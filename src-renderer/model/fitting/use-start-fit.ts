import { useEffect, useRef } from "react";
import { navigate } from "../../app/navigation.ts";
import { reportError, toast } from "../../controls/index.ts";
import { type JobStatus, isActiveJob, jobEnd, service, useWorkspace } from "../../service/index.ts";
import type { Draft } from "../draft.ts";

export const fitJobs = (jobs: readonly JobStatus[], ownerId: number): JobStatus[] =>
  jobs.filter(({ kind, parentId }) => (kind === "fit" || kind === "each") && parentId === ownerId);

/** A finished fit is shown at once, unless the user has gone on to something else. With `setId`, it is to each network of that set. */
export function useStartFit(networkId: number, draft: Draft, setId?: number): (name: string) => void {
  const shown = useRef<Draft | null>(null);
  useEffect(() => {
    shown.current = draft;
    return () => void (shown.current = null);
  }, [draft]);

  async function run(name: string): Promise<void> {
    const { formula, reference, scale, constraints, offsetCoefficients } = draft;
    const { method, precision, logLikelihood, errors, acceptLocal, seed } = draft;
    const model = { formula, reference, scale, constraints, offsetCoefficients };
    // An earlier refusal would stay on the screen, as if it were of this fit.
    for (const { id, state } of fitJobs(useWorkspace.getState().jobs, networkId))
      if (state === "failed") await service.jobs.dismiss({ id });
    const { itemId: fitId } = await jobEnd(
      await service.jobs.start({
        ...(setId === undefined
          ? { kind: "fit", model: { ...model, networkId } }
          : { kind: "each", setId, model }),
        name,
        settings: { method, precision, logLikelihood, errors, acceptLocal, ...(seed !== null && { seed }) },
      }),
    );
    if (fitId === null) return;
    const { outline, jobs } = useWorkspace.getState();
    // The stored name differs from the one asked for, if another fit had that.
    const stored = outline.find(({ id }) => id === fitId);
    if (!stored) return;
    const hasFailed = stored.failed;
    const show = (): void =>
      navigate(
        setId === undefined
          ? { view: hasFailed ? "diagnostics" : "results", fitId }
          : { view: "each", eachId: fitId },
      );
    if (shown.current?.formula === formula && !fitJobs(jobs, setId ?? networkId).some(isActiveJob))
      return show();
    toast(`“${stored.name}” ${hasFailed ? "has no answer" : "is fitted"}.`, {
      tone: hasFailed ? "warning" : "good",
      action: { label: "Show", onAction: show },
    });
  }

  return (name) => void run(name).catch(reportError);
}
