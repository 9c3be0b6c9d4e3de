import { TallynetError } from "../../errors.ts";
import { quoted } from "../../network/wording.ts";
import { type Source, fileError, placeOf } from "../draft.ts";
import { decodeCodePage, guessCodePage } from "./code-page.ts";

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero half of each digit and separator.
  const head = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= head.length / 8 || Math.min(...zeros) > head.length / 20) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

export function canonicalName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export function decodeStrictly(bytes: Uint8Array, encoding: string): string | null {
  if (encoding === "windows-1250" || encoding === "windows-1252") return decodeCodePage(bytes, encoding);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) {
    if (text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n")) line++;
  }
  return line;
}

/** A code page's letters almost never form valid UTF-8, so a file with many such forms is UTF-8 with a flaw. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const letters = new TextDecoder().decode(bytes.subarray(0, 1_000_000)).match(/\P{ASCII}/gu) ?? [];
  return letters.filter((letter) => letter === "\ufffd").length < letters.length / 2;
}

function legacyEncoding(bytes: Uint8Array, source: Source): string {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = canonicalName(/^\s*<\?xml[^>]*encoding=["']([^"']+)/.exec(start)?.[1] ?? "utf-8");
  if (declared && !declared.startsWith("utf-")) return declared;
  if (isMostlyUtf8(bytes)) return "utf-8";
  const { page, rival } = guessCodePage(bytes);
  const shown = (label: string): string =>
    label.startsWith("w") ? label.replace("w", "W") : label.toUpperCase();
  const name = shown(page);
  source.notes.push(
    rival
      ? `${source.name} does not say its encoding. It was read as ${name}, which gives ${quoted(rival.example[0])} where ${shown(rival.page)} gives ${quoted(rival.example[1])}. If that is wrong, choose the encoding (--encoding).`
      : `${source.name} is not UTF-8, and was read as ${name}. If its labels look wrong, choose the encoding (--encoding).`,
  );
  return page;
}

export function chosenEncoding({ options: { encoding } }: Source): string | undefined {
  if (encoding === undefined) return undefined;
  const name = canonicalName(encoding);
  if (name !== undefined) return name;
  throw new TallynetError("usage", `${quoted(encoding)} is not an encoding. Try utf-8 or windows-1252.`);
}

function toText(bytes: Uint8Array, source: Source): { text: string; encoding: string } {
  let encoding = chosenEncoding(source) ?? markedEncoding(bytes);
  let text = decodeStrictly(bytes, encoding ?? "utf-8");
  if (text === null && encoding === undefined) {
    encoding = legacyEncoding(bytes, source);
    text = decodeStrictly(bytes, encoding);
  }
  if (text !== null) return { text, encoding: encoding ?? "utf-8" };
  const damaged = new TextDecoder(encoding).decode(bytes);
  throw fileError(
    placeOf(source, lineAt(damaged, damaged.indexOf("\ufffd"))),
    `this is not valid ${encoding}. The file is damaged, or has another encoding (--encoding).`,
  );
}

/** The file's text, with every line ending in `\n` and no byte-order marks. */
export function decode(bytes: Uint8Array, source: Source): { text: string; encoding: string } {
  const { text, encoding } = toText(bytes, source);
  // DOS programs end a file with Ctrl-Z, and some pad it with zeros.
  let end = text.length;
  while (end > 0 && "\0\x1a\r\n".includes(text[end - 1])) end--;
  const binary = text.indexOf("\0");
  if (binary >= 0 && binary < end) {
    throw fileError(
      placeOf(source, lineAt(text, binary)),
      "this is not text. The file is damaged, or in a format or encoding that Tallynet does not read.",
    );
  }
  return { text: replaceInPieces(text.slice(0, end)), encoding };
}

/** One `replace` over millions of matches needs gigabytes for its list of parts. */
function replaceInPieces(text: string): string {
  if (!text.includes("\r") && !text.includes("\ufeff")) return text;
  const pieces: string[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + 65_536;
    for (let extra = 0; extra < 2 && text[end - 1] === "\r"; extra++) end++;
    const lines = text.slice(start, end).split(/\r\r\n|\r\n?/);
    pieces.push(lines.join("\n").replaceAll("\ufeff", ""));
  }
  return pieces.join("");
}
