import { type ItemSummary, useWorkspace } from "../service/index.ts";
import { type Place, closeDialog, currentDialog, currentPlace, navigate, usePlace } from "./navigation.ts";

export const NETWORK_TABS = [
  { value: "network", label: "Network" },
  { value: "describe", label: "Describe" },
  { value: "structure", label: "Structure" },
  { value: "recommend", label: "Recommend" },
  { value: "model", label: "Model" },
] as const;

export const SET_TABS = [
  { value: "set", label: "Networks" },
  { value: "set-describe", label: "Describe" },
  { value: "each-model", label: "Model for each" },
] as const;

export const FIT_TABS = [
  { value: "results", label: "Results" },
  { value: "diagnostics", label: "Diagnostics" },
  { value: "goodness", label: "Goodness of fit" },
  { value: "simulate", label: "Simulate" },
  { value: "replicate", label: "Replicate" },
] as const;

export function itemIdOf(place: Place): number | null {
  if ("networkId" in place) return place.networkId;
  if ("fitId" in place) return place.fitId;
  if ("setId" in place) return place.setId;
  if ("eachId" in place) return place.eachId;
  if ("simulationId" in place) return place.simulationId;
  return "tableId" in place ? place.tableId : null;
}

export function findItem(id: number | null): ItemSummary | undefined {
  return useWorkspace.getState().outline.find((item) => item.id === id);
}

export function useCurrentItem(): ItemSummary | undefined {
  const id = itemIdOf(usePlace());
  return useWorkspace(({ outline }) => outline.find((item) => item.id === id));
}

/** Going from one fit or network to the next keeps the tab, so that they are easy to compare. */
export function showItem({ id, kind, failed, parentId }: ItemSummary): void {
  const { view } = currentPlace();
  if (kind === "network")
    navigate({ view: NETWORK_TABS.find(({ value }) => value === view)?.value ?? "network", networkId: id });
  else if (kind === "fit")
    navigate({
      view: failed ? "diagnostics" : (FIT_TABS.find(({ value }) => value === view)?.value ?? "results"),
      fitId: id,
    });
  else if (kind === "simulation") navigate({ view: "simulation", simulationId: id });
  else if (kind === "set") navigate({ view: "set", setId: id });
  else if (kind === "each") navigate({ view: "each", eachId: id });
  else if (kind === "table") navigate({ view: "table", tableId: id });
  else navigate({ view: kind === "goodness" ? "goodness" : "results", fitId: parentId! });
}

/** Keeps the window on something that exists, as projects are opened and items deleted. */
export function followWorkspace(): () => void {
  return useWorkspace.subscribe(({ project, outline }, before) => {
    const isAnotherProject = project?.path !== before.project?.path;
    const id = itemIdOf(currentPlace());
    if (!isAnotherProject && (id === null || findItem(id))) return;
    // An import makes a project when there is none, and must stay open meanwhile.
    if (currentDialog()?.dialog !== "import") closeDialog();
    const gone = isAnotherProject ? undefined : before.outline.find((item) => item.id === id);
    const next =
      findItem(gone?.parentId ?? null) ?? outline.find(({ kind }) => kind === "network" || kind === "set");
    navigate({ view: "welcome" });
    if (next) showItem(next);
  });
}
