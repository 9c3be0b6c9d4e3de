import { quoted } from "../../network/wording.ts";
import type { Source } from "../draft.ts";
import { canonicalName, chosenEncoding, decodeStrictly } from "./decode.ts";

/** Decodes the names and labels within a binary file. */
export class StoredText {
  private readonly source: Source;
  private readonly encoding: string;
  private hasGuessed = false;

  /** `declared` is the file's own word, such as `UTF-8`, `CP1250` or `latin1`. */
  constructor(source: Source, declared = "") {
    this.source = source;
    // A file that says ASCII was written where nobody had set a locale.
    const label = /ascii|ansi/i.test(declared) ? "" : (CODE_PAGES[declared.replace(/^cp/i, "")] ?? declared);
    this.encoding = chosenEncoding(source) ?? canonicalName(label) ?? "utf-8";
  }

  /** `marked` is the encoding of this text alone, where the file gives one. */
  decode(bytes: Uint8Array, marked?: string): string {
    if (bytes.length < 200 && bytes.every((byte) => byte < 0x80)) return String.fromCharCode(...bytes);
    const text = decodeStrictly(bytes, marked ?? this.encoding);
    if (text !== null) return text;
    const guess = decodeStrictly(bytes, "windows-1252")!;
    if (!this.hasGuessed) {
      this.source.notes.push(
        `${this.source.name}: some text is not ${marked ?? this.encoding}, and was read as Windows-1252, such as ${quoted(guess)}. If that is wrong, choose the encoding (--encoding).`,
      );
    }
    this.hasGuessed = true;
    return guess;
  }
}

/** Windows' numbers for the pages that have other names on the web. */
const CODE_PAGES: Partial<Record<string, string>> = {
  874: "windows-874",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  28591: "latin1",
  28592: "latin2",
  65001: "utf-8",
};
