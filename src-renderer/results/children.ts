import { useMemo, useState } from "react";
import { reportError } from "../controls/index.ts";
import { type ItemKind, type ItemSummary, type JobRequest, service, useWorkspace } from "../service/index.ts";

/** The items of one kind below another, oldest first. */
export function useChildren(parentId: number, kind: ItemKind): readonly ItemSummary[] {
  const outline = useWorkspace((state) => state.outline);
  return useMemo(
    () => outline.filter((item) => item.parentId === parentId && item.kind === kind),
    [outline, parentId, kind],
  );
}

export interface ChildChoice {
  readonly items: readonly ItemSummary[];
  readonly chosenId: number | null;
  readonly choose: (id: number) => void;
}

/** One of a fit's stored results: the newest, unless another has been chosen since it arrived. */
export function useChosenChild(parentId: number, kind: ItemKind): ChildChoice {
  const items = useChildren(parentId, kind);
  const newestId = items.at(-1)?.id ?? null;
  const [choice, setChoice] = useState<{ id: number; newestId: number | null }>();
  const stands = choice?.newestId === newestId && items.some(({ id }) => id === choice.id);
  return { items, chosenId: stands ? choice.id : newestId, choose: (id) => setChoice({ id, newestId }) };
}

/** An empty seed field asks for a drawn seed. */
export function optionalSeed(seed: number): number | undefined {
  return Number.isNaN(seed) ? undefined : seed;
}

export function startJob(request: JobRequest): void {
  service.jobs.start(request).catch(reportError);
}
