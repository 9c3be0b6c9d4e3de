import { SaxesParser } from "saxes";
import { TallynetError } from "../../errors.ts";
import { fileError } from "../draft.ts";
import { checkLimit } from "../limits.ts";

export type XmlAttributes = Readonly<Record<string, string | undefined>>;

/** Element names are in lower case, without their prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: XmlAttributes, parent: string, line: number): void;
  /** `text` is the element's content, up to its first child. */
  close?(name: string, text: string, parent: string): void;
}

/** A parser to write text to, in one piece or many, and then close. It never expands a declared entity. */
export function xmlParser(
  fileName: string,
  visitor: XmlVisitor,
): { write(text: string): unknown; close(): unknown } {
  const parser = new SaxesParser();
  const open: string[] = [];
  const leadingTexts: (string | undefined)[] = [];
  let text = "";
  const place = (): string => `${fileName}, line ${parser.line}`;
  parser.on("error", ({ message }) => {
    throw fileError(place(), `the XML is damaged: ${message.replace(/^\d+:\d+: /, "").slice(0, 200)}`);
  });
  parser.on("doctype", (doctype) => {
    if (!doctype.includes("<!ENTITY")) return;
    throw new TallynetError(
      "limit",
      `${place()}: the file declares XML entities, which are refused, as they can expand without bound.`,
    );
  });
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("opentag", ({ name, attributes }) => {
    const local = name.slice(name.indexOf(":") + 1).toLowerCase();
    visitor.open?.(local, attributes, open.at(-1) ?? "", parser.line);
    if (open.length > 0) leadingTexts[open.length - 1] ??= text;
    leadingTexts[open.length] = undefined;
    checkLimit("levels of nesting", open.push(local), fileName);
    text = "";
  });
  parser.on("closetag", () => {
    const name = open.pop()!;
    visitor.close?.(name, leadingTexts[open.length] ?? text, open.at(-1) ?? "");
    text = "";
  });
  return parser;
}

export function parseXml(text: string, fileName: string, visitor: XmlVisitor): void {
  const parser = xmlParser(fileName, visitor);
  // The declaration has done its work, and the parser would refuse a blank line above it.
  const declaration = /^(\s*)<\?xml[^>]*>/i.exec(text);
  if (declaration) parser.write(declaration[0].replace(/[^\n]/g, ""));
  parser.write(text.slice(declaration?.[0].length ?? 0));
  parser.close();
}
