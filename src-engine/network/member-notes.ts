import { listed } from "./wording.ts";

/** The notes of several networks, each said once, and with those that it is about unless it is about all. */
export function mergeNotes(
  members: readonly { readonly name: string; readonly notes: readonly string[] }[],
): string[] {
  const about = new Map<string, string[]>();
  for (const { name, notes } of members) {
    for (const note of new Set(notes)) about.set(note, [...(about.get(note) ?? []), name]);
  }
  return [...about].map(([note, names]) =>
    names.length === members.length ? note : `${listed(names)}: ${note}`,
  );
}
