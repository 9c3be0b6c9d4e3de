import { Command, Option } from "commander";
import { wholeNumber } from "../../src-main/cli/options/values.ts";
import { realStudy } from "./real.ts";
import { simulatedStudy } from "./simulated.ts";

const command = new Command("npm run bench:recommend --")
  .description("Runs recommend on real networks, and on simulated ones whose effects are known.")
  .addOption(new Option("--only <study>", "(default: both)").choices(["real", "simulated"]))
  .option("--cases <id,…>", "networks of real-networks.json (default: all)", (text) => text.split(","))
  .option("--networks <n>", "simulated networks for each row", wholeNumber(1), 100)
  .option("--seed <n>", "of the searches on real networks", "1")
  .parse();
const { only, cases, networks, seed } = command.opts<{
  only?: string;
  cases?: string[];
  networks: number;
  seed: string;
}>();

const isRealMet = only === "simulated" || realStudy(cases, seed, (message) => command.error(message));
const isSimulatedMet = only === "real" || (await simulatedStudy(networks));
if (!isRealMet || !isSimulatedMet) process.exitCode = 1;
