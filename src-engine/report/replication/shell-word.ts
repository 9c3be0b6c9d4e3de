const BARE = /^[\w./:=-]+$/;
/** Between double quotes, these mean the same to sh, cmd and PowerShell. */
export const PORTABLE = /^[\w ./:=+*^~,;()[\]<>|&'#?@{}-]+$/;

/** Quotes a text so that a shell passes it on as one argument. */
export function shellWord(text: string): string {
  // zsh looks up a word that starts with "=" as a program.
  if (BARE.test(text) && !text.startsWith("=") && !/^-.*[.:]/.test(text)) return text;
  return PORTABLE.test(text) ? `"${text}"` : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}
