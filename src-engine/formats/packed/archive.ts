import { ByteReader } from "../byte-reader.ts";
import type { InputFile } from "../options.ts";
import type { Allowance } from "./output.ts";
import { Zip } from "./zip.ts";

export interface Member {
  readonly name: string;
  read(): InputFile["bytes"];
}

const BLOCK = 512;

function tarMembers(bytes: Uint8Array, place: string): Member[] {
  const reader = new ByteReader(bytes, place);
  const members: Member[] = [];
  const textOf = (field: Uint8Array): string => new TextDecoder().decode(field).replace(/\0[^]*/, "");
  let longName: string | undefined;
  for (let header = reader.bytes(BLOCK); header[0] !== 0; header = reader.bytes(BLOCK)) {
    // The checksum counts its own field as spaces.
    const sum = header.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
    if (sum !== parseInt(textOf(header.subarray(148, 156)), 8)) throw reader.error("the archive is damaged.");
    const content = reader.bytes(parseInt(textOf(header.subarray(124, 136)), 8));
    reader.bytes(-content.length & (BLOCK - 1));
    const type = textOf(header.subarray(156, 157));
    const folder = textOf(header.subarray(257, 263)) === "ustar" ? textOf(header.subarray(345, 500)) : "";
    const name = longName ?? (folder && `${folder}/`) + textOf(header.subarray(0, 100));
    if (type === "0" || type === "") members.push({ name, read: () => content });
    if (type === "x") longName = /^\d+ path=(.*)$/m.exec(textOf(content))?.[1];
    else longName = type === "L" ? textOf(content) : undefined;
  }
  return members;
}

/** Null for an office document, which is a zip too. */
function zipMembers(bytes: Uint8Array, place: string, allowance: Allowance): Member[] | null {
  const zip = new Zip(bytes, place, "archive");
  if (["xl/workbook.xml", "[Content_Types].xml", "mimetype"].some((path) => zip.has(path))) return null;
  return zip.paths.map((name) => ({ name, read: () => zip.readBytes(name, allowance) }));
}

/** Folders, and what macOS and Excel leave beside a file. */
const NOT_CONTENT = /\/$|(^|\/)(__MACOSX\/|\.[^./]|~\$)/;

/** The files of a zip or tar archive. */
export function membersOf(
  kind: "zip" | "tar",
  bytes: Uint8Array,
  place: string,
  allowance: Allowance,
): Member[] | null {
  const members = kind === "tar" ? tarMembers(bytes, place) : zipMembers(bytes, place, allowance);
  return members && members.filter(({ name }) => !NOT_CONTENT.test(name));
}

/** Papers, pictures and programs, which come with data and could pass for tables. */
export function isAccompaniment(name: string): boolean {
  return /(^|\/)((read[ _-]?me|codebook|meta\.)[^/]*|(licen[cs]e|copying|citation)(\.(txt|cff))?)$|\.(md|rst|rtf|pdf|docx?|pptx?|html?|tex|bib|log|png|jpe?g|gif|svg|r|rmd|qmd|rproj|py|ipynb|do|sps|m|sh|ya?ml)$/i.test(
    name,
  );
}
