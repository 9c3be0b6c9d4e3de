import { quoted } from "../../network/wording.ts";
import { type Source, fileError, placeOf } from "../draft.ts";
import { checkLimit } from "../limits.ts";

/** A number as it is written, because an identifier may have more digits than a double holds. */
export class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export class JsonObject extends Map<string, Json> {
  line = 0;
}

export type Json = null | boolean | string | JsonNumber | JsonObject | Json[];

const WORDS = new Map<string, Json>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Python writes the last two, which JSON does not have. */
const NUMBER = /^(-?\d+(\.\d+)?([eE][-+]?\d+)?|NaN|-?Infinity)$/;

/** `JSON.parse` rounds long numbers, refuses Python's NaN, and does not tell on which line a thing stands. */
class JsonParser {
  private readonly text: string;
  private readonly source: Source;
  private readonly token = /\n|[[\]{}:,"]|[^\s[\]{}:,"]+/g;
  private readonly stringEnd = /\\[^]|["\n]/g;
  private line = 1;
  private objectCount = 0;

  constructor(text: string, source: Source) {
    this.text = text;
    this.source = source;
  }

  whole(): Json {
    const value = this.value(this.next(), 0);
    const rest = this.next();
    if (rest !== "") throw this.unexpected(rest, "the end of the file");
    return value;
  }

  /** Empty at the end. */
  private next(): string {
    for (let match = this.token.exec(this.text); match; match = this.token.exec(this.text)) {
      if (match[0] !== "\n") return match[0];
      this.line++;
    }
    this.token.lastIndex = this.text.length;
    return "";
  }

  private value(token: string, depth: number): Json {
    if (token === '"') return this.string();
    if (NUMBER.test(token)) return new JsonNumber(token);
    if (WORDS.has(token)) return WORDS.get(token)!;
    if (token !== "[" && token !== "{") throw this.unexpected(token, "a value");
    checkLimit("levels of nesting", depth, this.source.name);
    checkLimit("objects", ++this.objectCount, this.source.name);
    if (token === "[") {
      const items: Json[] = [];
      this.items("]", (first) =>
        checkLimit("objects", items.push(this.value(first, depth + 1)), this.source.name),
      );
      return items;
    }
    const object = new JsonObject();
    object.line = this.line;
    this.items("}", (first) => {
      if (first !== '"') throw this.unexpected(first, "a name in quotes");
      const [key, colon] = [this.string(), this.next()];
      if (colon !== ":") throw this.unexpected(colon, "a colon");
      checkLimit("objects", object.set(key, this.value(this.next(), depth + 1)).size, this.source.name);
    });
    return object;
  }

  private items(close: string, read: (first: string) => void): void {
    for (let token = this.next(); token !== close;) {
      read(token);
      token = this.next();
      if (token === ",") token = this.next();
      else if (token !== close) throw this.unexpected(token, `a comma or ${close}`);
    }
  }

  private string(): string {
    const start = (this.stringEnd.lastIndex = this.token.lastIndex);
    let match = this.stringEnd.exec(this.text);
    const isPlain = match?.[0] === '"';
    while (match?.[0][0] === "\\") match = this.stringEnd.exec(this.text);
    if (match?.[0] !== '"') throw this.error("a quote is not closed.");
    this.token.lastIndex = match.index + 1;
    if (isPlain) return this.text.slice(start, match.index);
    try {
      return JSON.parse(this.text.slice(start - 1, match.index + 1));
    } catch {
      throw this.error("a text has a backslash that JSON does not allow.");
    }
  }

  private unexpected(token: string, wanted: string): Error {
    return this.error(
      `${token === "" ? "the file ends" : `${quoted(token)} stands`} where ${wanted} should be.`,
    );
  }

  private error(cause: string): Error {
    return fileError(placeOf(this.source, this.line), `the JSON is damaged: ${cause}`);
  }
}

export function parseJson(text: string, source: Source): Json {
  return new JsonParser(text, source).whole();
}
