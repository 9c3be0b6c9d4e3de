import { type Command, Option } from "commander";
import type { FitFlags } from "./options.ts";

export function addEachOption(command: Command, help: string): Command {
  return command
    .optionsGroup("Model:")
    .addOption(new Option("--each", help).conflicts(["pool", "waves", "refit", "drawsOut"]));
}

/** Gives a command that starts from a fit its action, and `--each`, which repeats that for several networks. */
export function actOnOneOrEach<Flags extends FitFlags>(
  command: Command,
  run: (file: string, flags: Flags, command: Command) => Promise<void>,
  { simulates = true } = {},
): void {
  addEachOption(command, "on each of several networks; with --fit, on those of a stored `fit --each`").action(
    async (file: string, flags: Flags) =>
      flags.each
        ? (await import("../running/repeat-for-each.ts")).repeatForEach(
            file,
            flags,
            (own) => run(file, own, command),
            simulates,
          )
        : run(file, flags, command),
  );
}
