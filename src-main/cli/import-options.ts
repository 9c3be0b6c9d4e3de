import { type Command, Option } from "commander";
import { repeated } from "./values.ts";

export interface ImportFlags {
  readonly network?: string;
  readonly attributes?: readonly string[];
  readonly directed?: boolean;
  readonly undirected?: boolean;
}

export function addImportOptions(command: Command): Command {
  return command
    .option(
      "--network <name>",
      "which network: a position from 1, or a part of its name (default: the first)",
    )
    .option("--attributes <file>", "actor attributes, joined by label; may be repeated", repeated(String))
    .addOption(new Option("--directed", "override the direction that was detected").conflicts("undirected"))
    .option("--undirected", "likewise");
}
