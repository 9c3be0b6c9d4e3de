import { expect, test } from "vitest";
import { startService } from "../../support/service.ts";
import { unequalActors } from "../../support/unequal-actors.ts";

test(
  "a search that is stopped keeps its last model, and passes its caution on",
  { tags: "slow" },
  async () => {
    const { service, seen, until, reach } = await startService();
    await service.project.ensure({ name: "Study" });
    const network = unequalActors({ actors: 120, spread: 0.6, seed: 1 });
    const { id: networkId } = await service.items.addNetwork({ name: "Advice", network });
    const job = await service.jobs.start({ kind: "recommend", networkId, seed: 1 });
    await until(() => seen.jobs[0]?.hasEstimates).toBe(true);
    await service.jobs.cancel({ id: job.id });
    const {
      id: fromFitId,
      content,
      model,
    } = await service.items.get({ id: (await reach(job, "done")).itemId });
    const { formula, reference, scale } = content.selection.steps.at(-1);
    expect(content).toMatchObject({ converged: true, formula, selection: { isComplete: false } });
    expect(model).toMatchObject({ formula, reference, scale });

    const edited = { networkId, formula: "sum + equalto(2)" };
    const next = await service.jobs.start({ kind: "fit", name: "More", model: edited, fromFitId });
    const { selection } = (await service.items.get({ id: (await reach(next, "done")).itemId })).content;
    expect(selection).toMatchObject({ isEdited: true, chosen: ["sum", "equalto(2)"] });
  },
);
