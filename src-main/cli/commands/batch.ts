import { Command, InvalidArgumentError, Option } from "commander";
import type { BatchFlags } from "../batch/run-batch.ts";
import type { RunFlags } from "../options/options.ts";
import { repeated } from "../options/values.ts";

const PLAN_HELP = `
A plan is JSON. Its fields are the options of \`tallynet fit\`, and its paths start from its folder:

  { "seed": 1,
    "data": [{ "file": "games.csv", "split-by": "year", "own-actors": true, "value": "goals" }],
    "models": [{ "name": "Mean", "model": "sum" },
               { "name": "Home", "model": "sum + edgecov(home)", "reference": "Geometric" }] }

The same command resumes a batch, and repeats only the tasks that have no result.`;

function sbatchOption(text: string): string {
  if (!/^--[a-z]/.test(text))
    throw new InvalidArgumentError("Expected a long option of sbatch, as in --sbatch=--time=2:00:00.");
  return text;
}

export const batchCommand = new Command("batch")
  .description("fit many models to many networks, here or on a Slurm cluster")
  .argument("<plan>", "a JSON file of data and models")
  .optionsGroup("Storing:")
  .option("--project <project>", "collect the results here (default: as the plan says, or PLAN.tallynet)")
  .option("--work <folder>", "keep each task's files here (default: PLAN.batch)")
  .option("--status", "start nothing: tell how far the batch is, and collect what has finished")
  .optionsGroup("Slurm:")
  .option("--slurm", "submit the fits as a job array; --threads is then the cores for each (default: 1)")
  .addOption(
    new Option("--sbatch <option>", "pass an option to sbatch, as in --sbatch=--mem=4G; may be repeated")
      .argParser(repeated(sbatchOption))
      .implies({ slurm: true }),
  )
  .option("--no-wait", "return once the fits are submitted")
  .addHelpText("after", PLAN_HELP)
  .action(async (plan: string, flags: BatchFlags) =>
    (await import("../batch/run-batch.ts")).runBatch(plan, flags),
  );

/** What the job script of `batch --slurm` runs. */
export const batchTaskCommand = new Command("batch-task")
  .arguments("<folder> <submission> <index>")
  .action(async (folder: string, submission: string, index: string, flags: RunFlags) =>
    (await import("../batch/run-task.ts")).runTask(folder, submission, index, flags),
  );
