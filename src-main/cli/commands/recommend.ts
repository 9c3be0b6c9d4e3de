import { Command, Option } from "commander";
import { STAGES } from "../../../src-engine/estimate/selection.ts";
import { addImportOptions } from "../options/import-options.ts";
import { FILE_HELP, addStoreOptions, covariateOption, fixOption } from "../options/options.ts";
import type { RecommendFlags } from "../running/recommending.ts";

export const recommendCommand = new Command("recommend")
  .description("find a model that suits the data, step by step")
  .argument("<file>", FILE_HELP)
  .optionsGroup("Search:")
  .option("--pin <terms>", "the terms of a hypothesis, which are kept whatever the data say")
  .addOption(new Option("--stop-after <stage>", "the last stage to search").choices(STAGES))
  .addOption(covariateOption())
  .addOption(fixOption())
  .action(async (file: string, flags: RecommendFlags) =>
    (await import("../running/recommending.ts")).runRecommend(file, flags),
  );

addStoreOptions(addImportOptions(recommendCommand.optionsGroup("Data:")), "last fit and its check");
