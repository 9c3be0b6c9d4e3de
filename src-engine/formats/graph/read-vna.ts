import { counted, listed, quoted } from "../../network/wording.ts";
import type { Reading, Source } from "../draft.ts";
import { Lines, SPACED_OR_COMMA_WORD, SPACED_WORD, unquote } from "../text/lines.ts";
import { type Field, GraphBuilder } from "./graph-builder.ts";

/** Visits the rows of a section, none longer than its header, and those of ties none shorter. Values are separated by tabs, spaces or commas. */
function readRows(
  lines: Lines,
  keyCount: number,
  start: (names: string[]) => (cells: string[]) => void,
): void {
  const inSection = (): boolean => {
    if (!lines.next()) return false;
    if (lines.text[0] === "*") lines.hold();
    return lines.text[0] !== "*";
  };
  if (!inSection()) return;
  const word = lines.text.includes(",") ? SPACED_OR_COMMA_WORD : SPACED_WORD;
  const names = lines.words(word).map(unquote);
  if (names.length < keyCount) throw lines.error("this header needs the columns FROM and TO.");
  const visit = start(names);
  while (inSection()) {
    // Labels with spaces and empty cells are safe between tabs.
    const splits = [
      lines.words(word),
      lines.text.split("\t", names.length + 1),
      lines.words(SPACED_OR_COMMA_WORD),
    ];
    const cells = splits.find(({ length }) => length === names.length) ?? splits[0];
    if (cells.length > names.length || (keyCount > 1 && cells.length < names.length)) {
      throw lines.error(
        `this line has ${counted(cells.length, "value")}, and the header names ${names.length}.`,
      );
    }
    visit(cells.map((cell) => unquote(cell.trim())));
  }
}

export function readVna(text: string, source: Source): Reading {
  const lines = new Lines(text, source);
  const builder = new GraphBuilder(source);
  const nodeOf = (id: string): number =>
    builder.nodeWithId(id) ?? (builder.addNode(id, lines.number), builder.nodes.length - 1);
  const fieldOf = (fields: Field[], name: string): Field =>
    fields.find((field) => field.name === name) ?? builder.addField(fields, name);

  const readNodes = (keeps: (name: string) => boolean): void => {
    const seen = new Set<string>();
    readRows(lines, 1, (names) => {
      const fields = names.map((name, at) =>
        at > 0 && keeps(name) ? fieldOf(builder.nodeFields, name) : undefined,
      );
      return (cells) => {
        if (seen.has(cells[0])) throw lines.error(`${quoted(cells[0])} is listed twice.`);
        seen.add(cells[0]);
        const node = nodeOf(cells[0]);
        fields.forEach((field, at) => field && (field.texts[node] = cells[at]));
      };
    });
  };
  const strangers: string[] = [];
  const readTies = (): void => {
    const declared = builder.nodes.length > 0;
    readRows(lines, 2, (names) => {
      const fields = names.slice(2).map((name) => fieldOf(builder.edgeFields, name));
      return ([from, to, ...values]) => {
        for (const id of [from, to]) {
          if (declared && builder.nodeWithId(id) === undefined) strangers.push(id);
          nodeOf(id);
        }
        builder.addEdge(from, to, false, lines.number);
        values.forEach((value, at) => (fields[at].texts[builder.edges.length - 1] = value));
      };
    });
  };

  while (lines.next()) {
    if (lines.text[0] !== "*") continue;
    const section = lines.text.toLowerCase().replace(/[^a-z]/g, "");
    if (section === "nodedata") readNodes(() => true);
    // The other properties say how NetDraw draws a node or a tie.
    else if (section === "nodeproperties") readNodes((name) => /^[xy]$/i.test(name));
    else if (section === "tiedata") readTies();
    else if (section !== "tieproperties")
      throw lines.error(`${quoted(lines.text)} is not a section of a VNA file.`);
  }
  if (strangers.length > 0)
    source.notes.push(`${source.name}: the ties name actors that the nodes do not: ${listed(strangers)}.`);
  const [x, y] = [/^x$/i, /^y$/i].map((name) => builder.nodeFields.find((field) => name.test(field.name)));
  builder.takeLayout(x, y);
  return builder.finish();
}
