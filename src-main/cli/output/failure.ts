import { CommanderError } from "commander";
import { type Problem, type Remedy, TallynetError, isInputError } from "../../../src-engine/errors.ts";
import { shellWord } from "../../../src-engine/report/replication/shell-word.ts";
import { printable } from "./output.ts";

const EXIT_INTERNAL = 1;
const EXIT_INPUT = 2;
export const EXIT_NO_ANSWER = 3;

type Failure = Omit<Problem, "code"> & { readonly code: Problem["code"] | "internal" };

function toFailure(error: unknown): Failure {
  if (error instanceof TallynetError) return error.problem;
  if (error instanceof CommanderError) {
    const cause = error.code === "commander.help" ? "name a command." : error.message.replace(/^error: /, "");
    return { code: "usage", message: cause[0].toUpperCase() + cause.slice(1).replaceAll("\n", " ") };
  }
  return { code: "internal", message: error instanceof Error ? error.message : String(error) };
}

export function describeRemedy({ label, formula, reference, scale, acceptLocal }: Remedy): string[] {
  const flags = [
    formula && `--model ${shellWord(formula)}`,
    reference && `--reference ${shellWord(reference)}`,
    scale && `--scale ${scale}`,
    acceptLocal && "--accept-local",
  ].filter(Boolean);
  return flags.length > 0 ? [`${label}: ${flags.join(" ")}`] : [];
}

export const exitCodeOf = (code: Problem["code"]): number =>
  isInputError(code) ? EXIT_INPUT : EXIT_NO_ANSWER;

/** Tells the user what went wrong, and returns the exit code. */
export function reportFailure(error: unknown, json: boolean): number {
  const failure = toFailure(error);
  const lines = [
    `Error (${failure.code}): ${failure.message}`,
    ...(failure.remedies ?? []).flatMap(describeRemedy).map((line) => `  ${line}`),
  ];
  if (error instanceof CommanderError) lines.push("Add --help to see the commands and their options.");
  if (failure.code === "internal" && error instanceof Error) lines.push(error.stack ?? "");
  process.stderr.write(`${printable(lines.join("\n"))}\n`);
  if (json) process.stdout.write(`${JSON.stringify({ error: failure })}\n`);
  return failure.code === "internal" ? EXIT_INTERNAL : exitCodeOf(failure.code);
}

/** Runs a step that reads a formula, and adds to its error a mark under the place at fault. */
export function pointingInto<Result>(formula: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    const span = error instanceof TallynetError ? error.problem.span : undefined;
    if (span) {
      const marks = " ".repeat(span.from) + "^".repeat(Math.max(1, span.to - span.from));
      process.stderr.write(`  ${formula.replace(/\p{Cc}/gu, " ")}\n  ${marks}\n`);
    }
    throw error;
  }
}
