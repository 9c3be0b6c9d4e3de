import { Command } from "commander";
import { VERSION } from "../version.ts";
import { addCommonOptions } from "./options/options.ts";

export function programOf(commands: readonly Command[], hidden: readonly Command[] = []): Command {
  const program = new Command("tallynet")
    .description("Exponential-family random graph models for networks whose ties are counts.")
    .version(VERSION, "-V, --version", "show the version")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [command]", "show the options of a command")
    .option("--json", "write one JSON object to standard output")
    .enablePositionalOptions()
    .hook("preAction", (_, command) => {
      if (program.opts().json) command.setOptionValue("json", true);
    })
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  for (const command of [...commands, ...hidden])
    program.addCommand(addCommonOptions(command.copyInheritedSettings(program)), {
      hidden: hidden.includes(command),
    });
  return program;
}
