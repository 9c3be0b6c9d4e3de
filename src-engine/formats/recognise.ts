import { type Source, fileError } from "./draft.ts";
import type { FormatName, InputFile } from "./options.ts";
import { MISSING_DYAD_COMMENT } from "./pajek/syntax.ts";

const UNREADABLE: readonly (readonly [signature: string, advice: string])[] = [
  [
    "\xd0\xcf\x11\xe0",
    "this is an old or encrypted Office file. Save it as xlsx without a password, or as CSV.",
  ],
  ["\x1f\x8b", "this is a compressed file. Unpack it first; save an R data file as CSV."],
  ["SQLite format 3", "this is a database or a project, not a network file."],
  ["%PDF-", "this is a PDF document, not a network file."],
];

/** The format of a binary file; undefined for text. */
export function recogniseBytes({ name, bytes }: InputFile): "xlsx" | "ucinet" | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  if (start.startsWith("PK\x03\x04")) return "xlsx";
  if (/\.##[hd]$/i.test(name) || (bytes[0] === 5 && /^.(DATE:|V\d{4})/.test(start))) return "ucinet";
  for (const [signature, advice] of UNREADABLE)
    if (start.startsWith(signature)) throw fileError(name, advice);
  return undefined;
}

export function recogniseText(text: string, source: Source): Exclude<FormatName, "xlsx" | "ucinet"> {
  const head = text.slice(0, 200_000);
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
  if (/^\s*(\{\s*"|\[\s*[[{])/.test(head))
    throw fileError(source.name, "this is JSON. Save it as GraphML or CSV.");
  return "csv";
}
