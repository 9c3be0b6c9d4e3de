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

export function printNotes(notes: readonly string[]): void {
  for (const note of notes) process.stderr.write(`Note: ${printable(note)}\n`);
}

/** Writes a command's one result. Infinite numbers become null in JSON. */
export function printResult(flags: OutputFlags, json: object, text: () => string): void {
  process.stdout.write(`${flags.json ? JSON.stringify(json) : printable(text())}\n`);
}
