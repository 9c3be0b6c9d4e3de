/** Digits in groups of three. `toLocaleString` would load the locale data, which slows a short run. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** Text from a file, cut short and without control characters, for use in a message. */
export function quoted(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 57)}…` : text).replace(/\p{Cc}/gu, " ")}"`;
}

export function listed(names: readonly string[], most = 5): string {
  const shown = names.slice(0, most).map(quoted).join(", ");
  return names.length > most ? `${shown} and ${grouped(names.length - most)} more` : shown;
}
