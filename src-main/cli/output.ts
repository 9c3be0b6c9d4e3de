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

/** Writes a command's one result. Infinite numbers become null in JSON. */
export function printResult(flags: OutputFlags, json: object, text: () => string): void {
  process.stdout.write(`${flags.json ? JSON.stringify(json) : printable(text())}\n`);
}
