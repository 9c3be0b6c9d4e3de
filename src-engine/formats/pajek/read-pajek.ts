import { actorsWhere, pickValues } from "../../network/actors.ts";
import type { Attribute } from "../../network/network.ts";
import { TieBuffer } from "../../network/tie-buffer.ts";
import { counted, quoted } from "../../network/wording.ts";
import {
  type Draft,
  type Reading,
  type Source,
  distinctNames,
  tableOfAttributes,
  withActors,
} from "../draft.ts";
import { rowsByPosition } from "../join-attributes.ts";
import { checkLimit } from "../limits.ts";
import { possibleSplits } from "../modes.ts";
import { Lines, unquote } from "../text/lines.ts";
import { spacedNumberReader } from "../text/numbers.ts";
import { TimeFilter } from "../time.ts";
import { type PajekInput, nextDataLine } from "./syntax.ts";
import { readMatrix, readMissingDyad, readTieLines } from "./ties.ts";
import { type Vertices, readValues, readVertices } from "./vertices.ts";

interface Relation {
  name: string | null;
  readonly ties: TieBuffer;
}

interface PajekNetwork {
  readonly name: string | null;
  readonly vertices: Vertices;
  /** By number; null is the relation of sections that give none. */
  readonly relations: Map<number | null, Relation>;
}

const TIE_KEYWORDS = ["arcs", "edges", "arcslist", "edgeslist", "matrix"];
const SKIPPED_KEYWORDS = ["permutation", "cluster", "hierarchy", "description"];
const KEYWORDS = ["network", "vertices", "partition", "vector", ...TIE_KEYWORDS, ...SKIPPED_KEYWORDS];

class PajekFile {
  readonly networks: PajekNetwork[] = [];
  readonly attributes: Attribute[] = [];
  private readonly input: PajekInput;
  /** The line that says what the next `*Vertices` belongs to. */
  private opening: { keyword: string; name: string | null } | null = null;
  private relationCount = 0;
  private actorTotal = 0;
  /** The lines above the first section. Their comments on missing dyads are read with the first ties. */
  private readonly preamble: Lines;

  constructor(input: PajekInput, text: string) {
    this.input = input;
    this.preamble = new Lines(text, input.lines.source);
  }

  read(holdsOnlyValues: boolean): void {
    const { lines } = this.input;
    const { name } = lines.source;
    if (holdsOnlyValues) this.opening = { keyword: /\.vec$/i.test(name) ? "vector" : "partition", name };
    if (nextDataLine(lines))
      lines.source.notes.push(`${lines.place}: the text above the first * line is ignored.`);
    while (nextDataLine(lines));
    while (lines.next()) {
      const [, word, rest] = /^\*\s*([a-z]*)\s*(.*)$/is.exec(lines.text)!;
      const keyword = KEYWORDS.find((known) => word.length >= 3 && known.startsWith(word.toLowerCase()));
      if (!keyword) throw lines.error(`${quoted(lines.text)} is not a section that Tallynet reads.`);
      if (keyword === "vertices") this.readVertices(rest);
      else if (TIE_KEYWORDS.includes(keyword)) this.readTies(keyword, rest);
      else this.open(keyword, rest);
    }
    if (this.opening && !SKIPPED_KEYWORDS.includes(this.opening.keyword)) {
      throw lines.error(`the file ends before the *Vertices of its last ${this.opening.keyword}.`);
    }
  }

  private open(keyword: string, rest: string): void {
    const { lines } = this.input;
    if (SKIPPED_KEYWORDS.includes(keyword)) {
      lines.source.notes.push(`${lines.place}: the ${keyword} is not used.`);
      while (nextDataLine(lines));
    } else if (nextDataLine(lines)) throw lines.error(`*Vertices is missing before this line.`);
    if (keyword !== "description") this.opening = { keyword, name: unquote(rest) || null };
  }

  private readVertices(rest: string): void {
    const { input } = this;
    const { keyword, name } = this.opening ?? { keyword: "network", name: null };
    this.opening = null;
    if (keyword === "network") {
      const vertices = readVertices(input, rest);
      this.networks.push({ name, vertices, relations: new Map() });
      this.countNetwork(vertices);
    } else if (SKIPPED_KEYWORDS.includes(keyword)) while (nextDataLine(input.lines));
    else {
      this.attributes.push(
        readValues(input, rest, name ?? keyword, keyword === "vector" ? "numeric" : undefined),
      );
      checkLimit("attributes", this.attributes.length, input.lines.place);
    }
  }

  private countNetwork({ actorCount }: Vertices): void {
    checkLimit("networks", ++this.relationCount, this.input.lines.place);
    checkLimit("actors over all networks", (this.actorTotal += actorCount), this.input.lines.place);
  }

  private readTies(keyword: string, rest: string): void {
    const network = this.networks.at(-1);
    if (!network || this.opening?.keyword === "network")
      throw this.input.lines.error("*Vertices must come before the ties.");
    const { vertices, relations } = network;
    const relationOf = (number: number | null): Relation => {
      if (!relations.has(number)) {
        if (relations.size > 0) this.countNetwork(vertices);
        relations.set(number, { name: null, ties: new TieBuffer() });
      }
      return relations.get(number)!;
    };
    const header = /^:\s*(\d+)\s*(.*)$/.exec(rest);
    let own = header ? Number(header[1]) : null;
    // Matrices that follow one another are relations, though they have no numbers.
    if (!header && keyword === "matrix" && relations.get(null)?.ties.length) own = relations.size + 1;
    if (header) relationOf(own).name ??= unquote(header[2]) || null;
    const section = {
      vertices,
      bothWays: keyword.startsWith("edges"),
      tiesOf: (number?: number): TieBuffer => relationOf(number ?? own).ties,
    };
    while (nextDataLine(this.preamble, () => readMissingDyad(this.preamble, section)));
    if (keyword === "matrix") readMatrix(this.input, section);
    else readTieLines(this.input, section, keyword.endsWith("list"));
  }
}

/** A project does not say which network a partition is for, so its length decides. */
function attributesFor(
  { vertices, relations }: PajekNetwork,
  file: PajekFile,
  used: Set<Attribute>,
): Attribute[] {
  const [relation] = relations.values();
  const split = relation && possibleSplits(relation);
  const fitting = file.attributes.flatMap((attribute) => {
    const { length } = attribute.values;
    const { actorCount } = vertices;
    if (length !== actorCount && file.networks.some((other) => other.vertices.actorCount === length))
      return [];
    const firstModeSize =
      vertices.firstModeSize ?? (split && split.least === split.most ? split.least : null);
    const rows = rowsByPosition({ actorCount, firstModeSize }, length);
    if (rows) used.add(attribute);
    return rows ? [pickValues(attribute, rows)] : [];
  });
  const names = distinctNames(fitting.map(({ name }) => name));
  return fitting.map((attribute, at) => ({ ...attribute, name: names[at] }));
}

function draftsOf({ name, vertices, relations }: PajekNetwork, attributes: readonly Attribute[]): Draft[] {
  const { absent, ...actors } = vertices;
  if (relations.size === 0) relations.set(null, { name: null, ties: new TieBuffer() });
  return [...relations].map(([number, relation]) => {
    const numbered = `${name === null ? "" : `${name}, `}relation ${number ?? 1}`;
    const ownName = relation.name ?? (relations.size > 1 ? numbered : name);
    const draft = { ...actors, name: ownName, attributes, ties: relation.ties, notes: [] };
    if (absent.size === 0) return draft;
    return withActors(
      draft,
      actorsWhere(actors.actorCount, (actor) => !absent.has(actor)),
    );
  });
}

export function readPajek(text: string, source: Source): Reading {
  const input = {
    lines: new Lines(text, source),
    numbers: spacedNumberReader(text, source.options.decimalMark),
    times: new TimeFilter(source),
  };
  const file = new PajekFile(input, text);
  // A .clu or .vec file is *Vertices and then one number to a line.
  const onlyVertices = !/^[ \t]*\*[ \t]*(arc|edg|mat|net|par|vec)/im.test(text);
  file.read(onlyVertices && /^[ \t]*[-+.\d][^\s]*[ \t]*$/m.test(text));
  if (file.networks.length === 0) {
    return {
      drafts: [],
      tables: file.attributes.map((values) => tableOfAttributes(source.name, [values], null)),
    };
  }

  const used = new Set<Attribute>();
  const actorTotal = file.networks.reduce((total, { vertices }) => total + vertices.actorCount, 0);
  checkLimit("attribute values", actorTotal * file.attributes.length, source.name);
  const drafts = file.networks.flatMap((network) => draftsOf(network, attributesFor(network, file, used)));
  for (const { name, values } of file.attributes.filter((attribute) => !used.has(attribute))) {
    source.notes.push(
      `${source.name}: ${quoted(name)} has ${counted(values.length, "value")}, and fits no network.`,
    );
  }
  if (onlyVertices) source.notes.push(`${source.name} has no *Arcs or *Edges. It may have been cut short.`);
  return { drafts, detected: { decimalMark: input.numbers.mark, ...input.times.finish() } };
}
