import { warningsOf } from "../../../src-engine/assess/cautions.ts";
import { counted } from "../../../src-engine/network/wording.ts";
import { eachJson } from "../output/each-output.ts";
import { columns, paragraphs } from "../output/layout.ts";
import { type OutputFlags, printResult } from "../output/output.ts";
import type { TaskFiles } from "./task-files.ts";
import type { BatchModel, Failures } from "./tasks.ts";

/** Some tasks died, and running the batch again may finish them. */
const EXIT_FAILED_TASKS = 4;

interface BatchState {
  readonly project: string;
  readonly seed: number;
  readonly models: readonly BatchModel[];
  /** One per model; null until all its fits are finished. */
  readonly storedAs: readonly (string | null)[];
  readonly failures: Failures;
  readonly files: TaskFiles;
  readonly finishedBefore: number;
}

export function printBatch(flags: OutputFlags, state: BatchState): void {
  const { project, seed, storedAs, failures, files, finishedBefore } = state;
  const models = state.models.map(({ name, tasks }, at) => {
    const fits = tasks.flatMap(({ key, network }) => {
      const outcome = files.result(key);
      return outcome ? { network, outcome } : [];
    });
    const failed = tasks.flatMap(({ key, network }) =>
      failures.has(key) ? { model: name, network, reason: failures.get(key)! } : [],
    );
    const noAnswer = fits.flatMap(({ network, outcome }) =>
      outcome.converged ? [] : `${name} on ${network}: ${outcome.problem.message}`,
    );
    const warned = fits.filter(({ outcome }) => outcome.converged && warningsOf(outcome).length > 0).length;
    const counts = [
      fits.length - noAnswer.length,
      warned,
      noAnswer.length,
      failed.length,
      tasks.length - fits.length - failed.length,
    ];
    // A meta-analysis of some of the networks would pass for that of all.
    const json = { name, storedAs: storedAs[at], ...(flags.json && storedAs[at] !== null && eachJson(fits)) };
    return {
      json,
      failed,
      noAnswer,
      waiting: counts[4],
      row: [name, storedAs[at] ?? "", ...counts.map(String)],
    };
  });
  const failed = models.flatMap((model) => model.failed);
  const noAnswer = models.flatMap((model) => model.noAnswer);
  const waiting = models.reduce((total, model) => total + model.waiting, 0);
  const list = (title: string, lines: readonly string[]): string | false =>
    lines.length > 0 && [title, ...lines.map((line) => `  ${line}`)].join("\n");
  if (failed.length > 0) process.exitCode = EXIT_FAILED_TASKS;
  printResult(
    flags,
    { project, seed, finishedBefore, waiting, failed, models: models.map(({ json }) => json) },
    () =>
      paragraphs(
        columns(
          [
            ["Model", "Stored as", "Fitted", "With warnings", "No answer", "Failed", "To do"],
            ...models.map(({ row }) => row),
          ],
          2,
        ),
        list("No answer:", noAnswer),
        list(
          "Failed:",
          failed.map(({ model, network, reason }) => `${model} on ${network}: ${reason}`),
        ),
        failed.length > 0 &&
          `Run the batch again to repeat ${counted(failed.length, "failed task")}. Finished fits are kept.`,
        waiting > 0 && "Add --status to see how far it is, and to collect what has finished.",
        `Project: ${project}. Seed: ${seed}.`,
      ),
  );
}
