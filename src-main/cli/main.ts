import { type Command, CommanderError } from "commander";
import { reportFailure } from "./output/failure.ts";
import { programOf } from "./program-of.ts";

// A reader such as `head` may leave before the output ends, which is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

/** A short fit would spend a twentieth of its time on defining the other commands. */
async function chooseProgram(): Promise<Command> {
  if (process.argv[2] === "fit") return programOf([(await import("./commands/fit.ts")).fitCommand]);
  return (await import("./program.ts")).createProgram();
}

chooseProgram()
  .then((program) => program.parseAsync())
  .catch((error: unknown) => {
    const showedHelp = error instanceof CommanderError && error.exitCode === 0;
    // Read from the raw arguments, as the failure may be that they cannot be parsed.
    if (!showedHelp) process.exitCode = reportFailure(error, process.argv.includes("--json"));
  });
