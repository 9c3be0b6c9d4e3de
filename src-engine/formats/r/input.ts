import type { ByteReader } from "../byte-reader.ts";

/** The three ways in which R writes numbers and strings. */
export interface RInput {
  integer(): number;
  double(): number;
  string(length: number): Uint8Array;
  /** Passes over a raw vector. */
  skip(length: number): void;
}

export const NA_INTEGER = -(2 ** 31);

export function binaryInput(reader: ByteReader): RInput {
  return {
    integer: () => reader.signed(4),
    double: () => reader.double(),
    string: (length) => reader.bytes(length),
    skip: (length) => void reader.bytes(length),
  };
}

const ESCAPES: Record<string, number> = { n: 10, t: 9, v: 11, b: 8, r: 13, f: 12, a: 7 };
const SPECIAL: Record<string, number> = { NA: NaN, NaN, Inf: Infinity, "-Inf": -Infinity };

/** `ascii = NA` writes doubles as C's `%a` does. */
function hexadecimalNumber(word: string): number {
  const [, sign, whole, fraction = "", exponent] =
    /^(-?)0x([\da-f]+)(?:\.([\da-f]*))?p([-+]?\d+)$/i.exec(word) ?? [];
  return (sign ? -1 : 1) * (parseInt(whole + fraction, 16) / 16 ** fraction.length) * 2 ** Number(exponent);
}

/** `ascii = TRUE`: one item to a line. */
export function asciiInput(reader: ByteReader): RInput {
  const decoder = new TextDecoder();
  const line = (): string => decoder.decode(reader.until(10)).trim();
  const number = (word: string): number => {
    if (Object.hasOwn(SPECIAL, word)) return SPECIAL[word];
    const value = word.includes("x") ? hexadecimalNumber(word) : Number(word || NaN);
    if (Number.isNaN(value)) throw reader.error("the file is damaged: a number should stand here.");
    return value;
  };
  return {
    integer: () => {
      const value = number(line());
      return Number.isNaN(value) ? NA_INTEGER : value | 0;
    },
    double: () => number(line()),
    string: (length) => {
      const text = line().replace(/\\([0-7]{1,3}|.)/g, (_, code: string) =>
        String.fromCharCode(/^[0-7]/.test(code) ? parseInt(code, 8) : (ESCAPES[code] ?? code.charCodeAt(0))),
      );
      if (text.length !== length) throw reader.error("the file is damaged: a text has the wrong length.");
      return Uint8Array.from(text, (character) => character.charCodeAt(0));
    },
    skip: (length) => {
      for (let at = 0; at < length; at++) line();
    },
  };
}
