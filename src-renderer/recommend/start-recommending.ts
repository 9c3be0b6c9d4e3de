import { currentPlace, navigate } from "../app/navigation.ts";
import { reportError, toast } from "../controls/index.ts";
import { usualNameIn } from "../model/usual-name.ts";
import { templatesFor } from "../model/templates.ts";
import { getItem, jobEnd, service, useWorkspace } from "../service/index.ts";

async function run(networkId: number, pinned: string): Promise<void> {
  const { itemId: fitId } = await jobEnd(await service.jobs.start({ kind: "recommend", networkId, pinned }));
  if (fitId === null) return;
  const [fit, network] = await Promise.all([getItem(fitId, "fit"), getItem(networkId, "network")]);
  const { formula, reference, scale = "count" } = fit.content;
  const { outline, jobs } = useWorkspace.getState();
  // What the model holds is known only now.
  const name = usualNameIn(
    { outline: outline.filter(({ id }) => id !== fitId), jobs },
    networkId,
    { formula, reference, scale },
    templatesFor(network.content.network),
  );
  await service.items.rename({ id: fitId, name });
  const show = (): void => navigate({ view: "results", fitId });
  const place = currentPlace();
  if (place.view === "recommend" && place.networkId === networkId) show();
  else {
    const isComplete = fit.content.converged && fit.content.selection?.isComplete;
    toast(isComplete ? `“${name}” is recommended.` : `The search was stopped at “${name}”.`, {
      tone: isComplete ? "good" : "info",
      action: { label: "Show", onAction: show },
    });
  }
}

/** Shows the search, and then its result, unless the user has gone on to something else. */
export function startRecommending(networkId: number, pinned = ""): void {
  navigate({ view: "recommend", networkId });
  run(networkId, pinned).catch(reportError);
}
