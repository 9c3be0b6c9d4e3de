import type { Span } from "../../errors.ts";
import { formulaError } from "./syntax.ts";

export interface Token {
  readonly kind: "number" | "text" | "name" | "symbol" | "end";
  /** Without quotes and escapes. */
  readonly value: string;
  readonly span: Span;
}

// A formula pasted from a paper or a word processor has typographic quotes, dashes and tildes.
const DOUBLE_QUOTES = '"“”„″';
const SINGLE_QUOTES = "'‘’‚′";
const PLAIN_SYMBOLS: Readonly<Record<string, string>> = { "−": "-", "–": "-", "∼": "~", "˜": "~", "∗": "*" };
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

const BLANK = /(?:[\s\u200b]|#.*)+/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?L?/y;
const SYMBOL = /[=!<>]=|%(?:in|\/)?%|[-+*/^:~(),=<>!&|$]/y;
const ASCII_NAME = /[A-Za-z._][\w.]*(?![\w.\u00aa-\uffff])/y;

function matchAt(pattern: RegExp, source: string, position: number): string | undefined {
  pattern.lastIndex = position;
  return pattern.exec(source)?.[0];
}

// Compiling the Unicode classes takes a millisecond, which most formulas need not spend.
function matchName(source: string, position: number): string | undefined {
  return matchAt(ASCII_NAME, source, position) ?? matchAt(/[\p{L}._][\p{L}\p{M}\d._]*/uy, source, position);
}

function closesQuote(source: string, opening: string, position: number): boolean {
  const character = source[position];
  if ("\"'`".includes(opening)) return character === opening;
  if (DOUBLE_QUOTES.includes(opening)) return DOUBLE_QUOTES.includes(character);
  // Before a letter it is an apostrophe, as in ‘Mr. Hi’s’.
  return SINGLE_QUOTES.includes(character) && !/\w/.test(source.charAt(position + 1));
}

function readQuoted(source: string, from: number): Token {
  const opening = source[from];
  let value = "";
  for (let position = from + 1; position < source.length; position++) {
    if (closesQuote(source, opening, position)) {
      return { kind: opening === "`" ? "name" : "text", value, span: { from, to: position + 1 } };
    }
    value += source[position] === "\\" ? (ESCAPES[source[++position]] ?? source[position]) : source[position];
  }
  throw formulaError(`The quote ${opening} is never closed.`, { from, to: source.length });
}

function readToken(source: string, from: number): Token {
  const character = source[from];
  const token = (kind: Token["kind"], value: string): Token => ({
    kind,
    value,
    span: { from, to: from + value.length },
  });
  if (`${DOUBLE_QUOTES}${SINGLE_QUOTES}\``.includes(character)) return readQuoted(source, from);
  const symbol = PLAIN_SYMBOLS[character] ?? matchAt(SYMBOL, source, from);
  if (symbol) return token("symbol", symbol);
  const number = matchAt(NUMBER, source, from);
  if (number) return token("number", number);
  const name = matchName(source, from);
  if (name) return token("name", name);
  if (character === "%")
    throw formulaError("Of R's operators with %, a formula has %in%, %% and %/%.", { from, to: from + 1 });
  const stray = token("symbol", String.fromCodePoint(source.codePointAt(from)!));
  throw formulaError(`A formula cannot have ${stray.value} outside of quotes.`, stray.span);
}

/** The last token is always of the kind "end". */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  for (;;) {
    const position = end + (matchAt(BLANK, source, end)?.length ?? 0);
    if (position >= source.length)
      return [...tokens, { kind: "end", value: "", span: { from: end, to: end } }];
    const token = readToken(source, position);
    tokens.push(token);
    end = token.span.to;
  }
}
