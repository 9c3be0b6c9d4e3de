import { type Source, fileError } from "./draft.ts";
import type { FormatName, InputFile } from "./options.ts";
import { MISSING_DYAD_COMMENT } from "./pajek/syntax.ts";

const UNREADABLE: readonly (readonly [signature: string, advice: string])[] = [
  [
    "\xd0\xcf\x11\xe0",
    "this is an old or encrypted Office file. Save it as xlsx without a password, or as CSV.",
  ],
  ["7z\xbc\xaf", "this is a 7-Zip archive. Unpack it first."],
  ["Rar!\x1a", "this is a RAR archive. Unpack it first."],
  ["SQLite format 3", "this is a database or a project, not a network file."],
  ["%PDF-", "this is a PDF document, not a network file."],
];

const SIGNATURES = [
  ["xlsx", /^PK\x03\x04/],
  ["ucinet", /^\x05(DATE:|V\d{4})/],
  ["r", /^(RD[ABX]\d\r?\n|X\n\0\0\0|B\n[\x02\x03]\0|A\r?\n[23]\r?\n\d{6})/],
  ["stata", /^(<stata_dta>|[f-s][\x01\x02]\x01)/],
  ["spss", /^\$FL[23]/],
] as const;

export type BinaryFormat = (typeof SIGNATURES)[number][0];
export type TextFormat = Exclude<FormatName, BinaryFormat>;

export const isBinary = (format: FormatName): format is BinaryFormat =>
  SIGNATURES.some(([binary]) => binary === format);

/** The first bytes, as characters. */
export const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 16));

/** An office document counts as a zip here. */
export function recogniseArchive(bytes: Uint8Array): "zip" | "tar" | undefined {
  if (/^PK(\x03\x04|\x05\x06)/.test(startOf(bytes))) return "zip";
  return /^ustar(\0|  \0)/.test(startOf(bytes.subarray(257))) ? "tar" : undefined;
}

/** The format of a binary file; undefined for text. */
export function recogniseBytes({ name, bytes }: InputFile): BinaryFormat | undefined {
  const start = startOf(bytes);
  if (/\.##[hd]$/i.test(name)) return "ucinet";
  for (const [format, signature] of SIGNATURES) if (signature.test(start)) return format;
  for (const [signature, advice] of UNREADABLE)
    if (start.startsWith(signature)) throw fileError(name, advice);
  return undefined;
}

export function recogniseText(text: string, source: Source): TextFormat {
  const head = text.slice(0, 200_000);
  if (/^\s*(\{\s*"|\[\s*[[{])/.test(head)) return "json";
  if (/^[ \t]*<[?!a-z]/im.test(head)) {
    if (/<(\w+:)?graphml[\s>]/i.test(head)) return "graphml";
    if (/<(\w+:)?gexf[\s>]/i.test(head)) return "gexf";
    if (/^\s*<(\?xml|!doctype|html)/i.test(head)) {
      throw fileError(source.name, "this is XML or a web page, but neither GraphML nor GEXF.");
    }
  }
  if (/^[ \t]*\*[ \t]*(node[ \t]+(data|properties)|tie[ \t]+data)/im.test(head)) return "vna";
  if (/^[ \t]*\*[ \t]*(vertices|(arcs|edges)(list)?|matrix)\b/im.test(head)) return "pajek";
  if (head.startsWith(MISSING_DYAD_COMMENT)) return "pajek";
  if (/^[ \t]*dl\b[\s,:]*(n[rcm]?[\s=]+\d|n[rcm]?\s*=|format\b|title\b)/im.test(head)) return "dl";
  if (/^\s*dl\s/i.test(head) && /\bdata\s*:/i.test(text)) return "dl";
  if (/(^|[" \t])graph\s*\[/im.test(head) && /\b(node|edge)\s*\[/i.test(head)) return "gml";
  const start = head
    .slice(0, 20_000)
    .replace(/^[ \t]*(#|\/\/).*$/gm, "")
    .trimStart();
  if (/^graph\s*\[/i.test(start)) return "gml";
  if (/^%+\s*MatrixMarket\b/i.test(start)) return "mtx";
  if (/^(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{/i.test(start))
    throw fileError(
      source.name,
      "this is Graphviz DOT, which Tallynet does not read. Convert it to GML with gv2gml.",
    );
  return "csv";
}
