import type { ModeCheck } from "../../../src-engine/estimate/fit-result.ts";

export interface OutputFlags {
  readonly json?: boolean;
}

/** Shows control characters as escapes, so that a label from a file cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

const told = new Set<string>();

/** Several steps may pass on the same note, which is printed once. */
export function printNotes(notes: readonly string[]): void {
  for (const note of notes) {
    if (!told.has(note)) process.stderr.write(`Note: ${printable(note)}\n`);
    told.add(note);
  }
}

/** For warnings that a file has no room for. */
export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`${printable(warning)}\n`);
}

/** What the reader of a result must know of the fit that it rests on. */
interface Basis {
  readonly modeCheck: ModeCheck | null;
  readonly warnings: readonly string[];
}

let basis: Basis | undefined;

/** From here on the command's result carries these, so that no command can forget them. */
export function restResultOn(fit: Basis): void {
  basis = fit;
  for (const warning of fit.warnings) told.add(warning);
}

export interface HeldResult {
  readonly json: object;
  readonly text: () => string;
}

let held: HeldResult[] | undefined;

/** Runs a command, and returns its result where that would have been printed. */
export async function holdResult(run: () => Promise<void>): Promise<HeldResult> {
  const results = (held = [] as HeldResult[]);
  try {
    await run();
    return results[0];
  } finally {
    held = basis = undefined;
  }
}

/** Writes a command's one result. Numbers that are not finite become null in JSON. */
export function printResult(flags: OutputFlags, json: object, text: () => string): void {
  const warnings = (basis?.warnings ?? []).map((warning) => printable(`Warning: ${warning}\n`));
  if (held)
    return void held.push({
      json: { ...json, ...basis },
      text: () => [text(), ...warnings].join("\n\n").trimEnd(),
    });
  // They stay with the text wherever it goes, and are still seen if that is not the terminal.
  if (flags.json || !process.stdout.isTTY) process.stderr.write(warnings.join(""));
  const output = flags.json
    ? `${JSON.stringify({ ...json, ...basis })}\n`
    : [`${printable(text())}\n`, ...warnings].join("\n");
  process.stdout.write(output);
}
