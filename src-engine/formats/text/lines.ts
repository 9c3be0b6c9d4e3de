import type { TallynetError } from "../../errors.ts";
import { type Source, fileError, placeOf } from "../draft.ts";
import { checkLimit } from "../limits.ts";

/** Walks through the lines that are not blank, without holding them all. */
export class Lines {
  /** The current line, trimmed. */
  text = "";
  number = 0;
  readonly source: Source;
  private readonly content: string;
  private start = 0;
  private held = false;

  constructor(content: string, source: Source) {
    this.content = content;
    this.source = source;
  }

  next(): boolean {
    if (this.held) {
      this.held = false;
      return true;
    }
    while (this.start < this.content.length) {
      const found = this.content.indexOf("\n", this.start);
      const end = found < 0 ? this.content.length : found;
      this.text = this.content.slice(this.start, end).trim();
      this.start = end + 1;
      this.number++;
      if (this.text !== "") return true;
    }
    return false;
  }

  /** Makes `next` give the current line again. */
  hold(): void {
    this.held = true;
  }

  get place(): string {
    return placeOf(this.source, this.number);
  }

  error(cause: string): TallynetError {
    return fileError(this.place, cause);
  }

  /** The current line's words, with their quotes. An open quote runs to the end of the line. */
  words(pattern = SPACED_WORD): string[] {
    if (this.text.length < 1_000_000) return this.text.match(pattern) ?? [];
    const words: string[] = [];
    for (const [word] of this.text.matchAll(pattern))
      checkLimit("cells in a row", words.push(word), this.source.name);
    return words;
  }
}

export const SPACED_WORD = /"[^"]*"?|[^\s"]\S*/g;
export const SPACED_OR_COMMA_WORD = /"[^"]*"?|'[^']*'(?![^\s,])|[^\s,"][^\s,]*/g;

/** A word without its quotes, and with characters written as `&#34;` restored. */
export function unquote(word: string): string {
  const quote = word[0] === '"' || (word[0] === "'" && word.endsWith("'")) ? word[0] : "";
  const bare = quote ? word.slice(1, word.length > 1 && word.endsWith(quote) ? -1 : undefined).trim() : word;
  if (!bare.includes("&#")) return bare;
  return bare.replace(/&#(\d{1,7}|x[\da-f]{1,6});/gi, (reference, digits: string) => {
    const code = Number(`0${digits}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : reference;
  });
}
