import type { Fit } from "../../../src-engine/estimate/fit-result.ts";
import { type SelectionStep, type Stage, selectionInWords } from "../../../src-engine/estimate/selection.ts";
import { likenessTable } from "../../../src-engine/report/assessment-tables.ts";
import { RECOMMENDED_NAME, recommendModel, recommendedItems } from "../../study/recommend.ts";
import { loadSpec } from "../input/load-model.ts";
import type { ModelFlags, RunFlags, StoreFlags } from "../options/options.ts";
import { adviceText } from "../output/advice-output.ts";
import { pointingInto } from "../output/failure.ts";
import { fitJson, fitText } from "../output/fit-output.ts";
import { paragraphs, wrap } from "../output/layout.ts";
import { printNotes, printResult, printable } from "../output/output.ts";
import { tablesText } from "../tables/tables.ts";
import { announceFit, checkName, withSession } from "./fitting.ts";

export interface RecommendFlags extends ModelFlags, RunFlags, StoreFlags {
  readonly pin?: string;
  readonly stopAfter?: Stage;
}

const stepText = ({ title, reason }: SelectionStep, at: number): string =>
  `${at + 1}. ${title}\n${wrap(reason, "   ")}`;

export async function runRecommend(file: string, flags: RecommendFlags): Promise<void> {
  checkName(flags);
  const { pin: pinned = "", stopAfter, project } = flags;
  await withSession(flags, async (session) => {
    const { spec, chosen, notes } = await loadSpec(file, { ...flags, model: pinned.trim() ? pinned : "sum" });
    const store = project === undefined ? null : await import("./store.ts");
    await store?.checkProject(project!);
    printNotes(notes);
    session.startWorkers();
    const onStep = ({ selection }: Fit): void => {
      const { steps } = selection!;
      if (!flags.quiet) session.tell(printable(stepText(steps.at(-1)!, steps.length - 1)));
    };
    const { seed } = session;
    const found = await session
      .run((context) => recommendModel(spec, { seed, pinned, stopAfter }, { ...context, onStep }))
      .catch((error: unknown) =>
        pointingInto(pinned, () => {
          throw error;
        }),
      );
    const { model, fit, goodness } = found;
    announceFit(fit);
    const subject = { model, chosen, notes };
    const items = recommendedItems(flags.name ?? RECOMMENDED_NAME, found);
    const storedAs = await store?.storeInProject(project!, subject, items, 0);
    const selection = fit.selection!;
    const json = {
      formula: fit.formula,
      reference: fit.reference,
      scale: model.scale,
      fit: fitJson(fit, notes),
      distances: goodness?.distances ?? null,
      distanceLimit: goodness?.distanceLimit ?? null,
      alike: goodness?.alike ?? null,
      steps: selection.steps,
      histogram: selection.histogram,
      notes: [...new Set([selectionInWords(selection), ...notes, ...fit.notes])],
      storedAs,
    };
    // On a terminal, the steps have just been shown.
    const isShown = !flags.quiet && process.stdout.isTTY && process.stderr.isTTY;
    printResult(flags, json, () =>
      paragraphs(
        !isShown && selection.steps.map(stepText).join("\n"),
        fitText(fit, subject),
        goodness && tablesText([likenessTable(goodness, "the model")!]),
        goodness && adviceText(goodness, "the model"),
      ),
    );
  });
}
