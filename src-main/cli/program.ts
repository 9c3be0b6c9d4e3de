import type { Command } from "commander";
import { batchCommand, batchTaskCommand } from "./commands/batch.ts";
import { compareCommand } from "./commands/compare.ts";
import { convertCommand } from "./commands/convert.ts";
import { describeCommand } from "./commands/describe.ts";
import { diagnoseCommand } from "./commands/diagnose.ts";
import { dyadsCommand } from "./commands/dyads.ts";
import { effectsCommand } from "./commands/effects.ts";
import { fitCommand } from "./commands/fit.ts";
import { gofCommand } from "./commands/gof.ts";
import { infoCommand } from "./commands/info.ts";
import { listCommand } from "./commands/list.ts";
import { recommendCommand } from "./commands/recommend.ts";
import { replicateCommand } from "./commands/replicate.ts";
import { showCommand } from "./commands/show.ts";
import { reportCommand } from "./commands/report.ts";
import { simulateCommand } from "./commands/simulate.ts";
import { statsCommand } from "./commands/stats.ts";
import { structureCommand } from "./commands/structure.ts";
import { tableCommand } from "./commands/table.ts";
import { termsCommand } from "./commands/terms.ts";
import { testCommand } from "./commands/test.ts";
import { programOf } from "./program-of.ts";

/** In the order of the help. Each loads its work with `import()`, so that a run pays only for its own. */
const COMMANDS: readonly Command[] = [
  infoCommand,
  convertCommand,
  describeCommand,
  structureCommand,
  statsCommand,
  recommendCommand,
  fitCommand,
  effectsCommand,
  batchCommand,
  diagnoseCommand,
  simulateCommand,
  testCommand,
  gofCommand,
  dyadsCommand,
  replicateCommand,
  showCommand,
  compareCommand,
  tableCommand,
  reportCommand,
  listCommand,
  termsCommand,
];

export function createProgram(): Command {
  return programOf(COMMANDS, [batchTaskCommand]);
}
