import { actorsWhere } from "../../network/actors.ts";
import type { Attribute } from "../../network/network.ts";
import { TieBuffer } from "../../network/tie-buffer.ts";
import { counted, quoted } from "../../network/wording.ts";
import {
  type Draft,
  type Reading,
  type Source,
  distinctNames,
  fileError,
  layoutOf,
  placeOf,
  withActors,
} from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { amountEvidence } from "../table/amounts.ts";
import { typedAttribute } from "../text/attribute-values.ts";
import {
  NumberReader,
  type NumberStyle,
  isMissingMark,
  looksLikeNumber,
  plainNumber,
} from "../text/numbers.ts";
import {
  VALUE_NAME,
  type ValueChoice,
  areLogical,
  areTimes,
  canBeValues,
  chooseValues,
  detectedValue,
  tieColumnsOf,
} from "../value-choice.ts";

/** An attribute of the nodes or of the edges, as text by position. */
export interface Field {
  readonly name: string;
  /** As the file declares it, if it does. */
  readonly kind?: Attribute["kind"];
  fallback?: string;
  readonly texts: (string | undefined)[];
}

export interface GraphNode {
  readonly id: string;
  readonly line: number;
  label?: string;
  x?: number;
  y?: number;
  absent?: boolean;
}

/** Collects a file that lists nodes and edges by id, in any order: GraphML, GEXF, GML, VNA, JSON or R. */
export class GraphBuilder {
  name: string | null = null;
  firstModeSize: number | null = null;
  readonly nodes: GraphNode[] = [];
  readonly nodeFields: Field[] = [];
  readonly edgeFields: Field[] = [];
  /** Ends are numbers of mention, and the value is the line. */
  readonly edges = new TieBuffer();
  readonly absentEdges = new Set<number>();
  readonly missingEdges = new Set<number>();
  private readonly source: Source;
  private readonly placeOfLine: (line: number) => string;
  private readonly mentions = new Map<string, number>();
  private readonly nodeOfMention: (number | undefined)[] = [];

  constructor(source: Source, placeOfLine = (line: number): string => placeOf(source, line)) {
    this.source = source;
    this.placeOfLine = placeOfLine;
  }

  addField(fields: Field[], name: string, kind?: Field["kind"]): Field {
    const field = { name, kind, texts: [] };
    checkLimit("attributes", fields.push(field), this.source.name);
    return field;
  }

  /** Programs often leave a key undeclared, or declare it for the wrong kind of element. */
  addUndeclaredField(owner: "node" | "edge", name: string, line: number, kind?: Field["kind"]): Field {
    this.source.notes.push(
      `${placeOf(this.source, line)}: ${quoted(name)} is not declared for ${owner}s, and is read as it stands.`,
    );
    return this.addField(owner === "node" ? this.nodeFields : this.edgeFields, name, kind);
  }

  nodeWithId(id: string): number | undefined {
    return this.nodeOfMention[this.mention(id)];
  }

  addNode(id: string | undefined, line: number): GraphNode {
    if (id === undefined) throw this.error(line, "this node has no id.");
    if (this.nodeWithId(id) !== undefined) throw this.error(line, `two nodes have the id ${quoted(id)}.`);
    this.nodeOfMention[this.mention(id)] = this.nodes.push({ id, line }) - 1;
    return this.nodes.at(-1)!;
  }

  addEdge(from: string | undefined, to: string | undefined, bothWays: boolean, line: number): void {
    if (from === undefined || to === undefined)
      throw this.error(line, "an edge needs a source and a target.");
    this.edges.add(this.mention(from), this.mention(to), line, bothWays);
  }

  /** Takes the labels from a field of the nodes, if there is one of these names. */
  takeLabels(...names: RegExp[]): Field | undefined {
    const field = names
      .map((name) => this.nodeFields.find((each) => name.test(each.name) && each.texts.some(Boolean)))
      .find(Boolean);
    this.nodes.forEach((node, at) => (node.label ||= field?.texts[at]));
    return field;
  }

  /** Takes the layout from two fields of the nodes. */
  takeLayout(x: Field | undefined, y: Field | undefined): void {
    this.nodes.forEach((node, at) => {
      node.x ??= Number(x?.texts[at] || NaN);
      node.y ??= Number(y?.texts[at] || NaN);
    });
  }

  error(line: number, cause: string): Error {
    return fileError(this.placeOfLine(line), cause);
  }

  finish(): Reading {
    const { nodes, source } = this;
    checkLimit("attribute values", nodes.length * this.nodeFields.length, source.name);
    const style: NumberStyle = { chosen: source.options.decimalMark, likely: "point" };
    const fields = this.edgeFields.map((field) => ({
      name: field.name,
      numeric: isNumeric(field),
      logical: areLogical(givenTexts(field.texts)),
      looksLike: holdsTimes(field) ? "times" : undefined,
    }));
    const choices = chooseValues(fields, source);
    checkLimit("actors over all networks", choices.length * nodes.length, source.name);
    const actors = {
      actorCount: nodes.length,
      firstModeSize: this.firstModeSize,
      labels: nodes.map(({ id, label }) => label || id),
      attributes: this.attributes(style),
      layout: layoutOf(
        nodes.map(({ x }) => x ?? NaN),
        nodes.map(({ y }) => y ?? NaN),
      ),
    };
    const present = actorsWhere(nodes.length, (node) => !nodes[node].absent);
    const drafts = choices.map((choice): Draft => {
      const notes = choice.note ? [choice.note] : [];
      const name = [this.name, choice.networkName].filter((part) => part !== null).join(", ") || null;
      const tieColumns = tieColumnsOf(fields, choice.field, (field) =>
        this.ties({ field, networkName: fields[field].name, note: null }, style, []),
      );
      const draft = { ...actors, name, ties: this.ties(choice, style, notes), notes, tieColumns };
      return present.length < nodes.length ? withActors(draft, present) : draft;
    });
    const valueColumns = fields.filter(canBeValues).map(({ name }) => name);
    return {
      drafts,
      detected: {
        valueColumns,
        ...detectedValue(
          choices,
          fields.map(({ name }) => name),
        ),
      },
    };
  }

  private mention(id: string): number {
    let mention = this.mentions.get(id);
    if (mention === undefined) {
      this.mentions.set(id, (mention = this.mentions.size));
      checkLimit("actors", this.nodeOfMention.push(undefined), this.source.name);
    }
    return mention;
  }

  private attributes(style: NumberStyle): Attribute[] {
    const names = distinctNames(this.nodeFields.map(({ name }) => name));
    const place = (node: number): string => this.placeOfLine(this.nodes[node].line);
    return this.nodeFields.map(({ kind, texts, fallback }, at): Attribute => {
      const filled = this.nodes.map((_, node) => texts[node] ?? fallback ?? "");
      if (kind === "categorical")
        return { name: names[at], kind, values: filled.map((text) => text || null) };
      if (
        kind === "numeric" &&
        filled.every((text) => plainNumber(text) !== undefined || text === "" || isMissingMark(text))
      ) {
        return { name: names[at], kind, values: filled.map((text) => plainNumber(text) ?? null) };
      }
      return typedAttribute(names[at], filled, style, place, this.source.notes);
    });
  }

  private ties(
    { field: position, networkName }: ValueChoice,
    style: NumberStyle,
    notes: string[],
  ): TieBuffer {
    const { edges } = this;
    const field = position === null ? undefined : this.edgeFields[position];
    // An edge without the only value is still a tie. One without one of several belongs to the others.
    const unstated = !field || networkName === null || /^weight$/i.test(field.name) ? 1 : 0;
    const numbers = new NumberReader(givenTexts(field?.texts ?? []), style);
    const ties = new TieBuffer();
    let unstatedCount = 0;
    let edge = 0;
    const place = (): string => this.placeOfLine(edges.values[edge]);
    const nodeOf = (mention: number): number => {
      const node = this.nodeOfMention[mention];
      if (node !== undefined) return node;
      throw fileError(place(), `no node has the id ${quoted([...this.mentions.keys()][mention])}.`);
    };
    for (; edge < edges.length; edge++) {
      const [tail, head] = [nodeOf(edges.tails[edge]), nodeOf(edges.heads[edge])];
      if (this.absentEdges.has(edge)) continue;
      const text = this.missingEdges.has(edge) ? "NA" : field?.texts[edge] || field?.fallback;
      if (field && !text) unstatedCount++;
      ties.add(tail, head, text ? numbers.value(text, place) : unstated, edges.bothWays[edge] === 1);
    }
    if (field && unstatedCount > 0)
      notes.push(`${counted(unstatedCount, "tie")} without ${quoted(field.name)} counted as ${unstated}.`);
    return ties;
  }
}

function givenTexts(texts: Field["texts"]): string[] {
  return texts.filter((text): text is string => Boolean(text));
}

function holdsTimes({ name, texts }: Field): boolean {
  const sample = givenTexts(texts.slice(0, 5000));
  return areTimes(sample) && amountEvidence(name, sample, false) <= 0;
}

function isNumeric({ name, kind, texts, fallback }: Field): boolean {
  const sample = givenTexts(texts).slice(0, 5000);
  if (sample.length === 0) return fallback !== undefined && kind === "numeric";
  if (kind === "numeric" || (kind === undefined && VALUE_NAME.test(name))) return true;
  if (kind === "categorical" && !VALUE_NAME.test(name)) return false;
  const numberCount = sample.filter(looksLikeNumber).length;
  return numberCount > sample.filter((text) => !isMissingMark(text)).length - numberCount;
}

/** The kind of attribute that a type of GraphML or GEXF stands for. */
export function kindOfType(type = "string"): Attribute["kind"] {
  return /^(int|integer|long|short|byte|float|double|bigdecimal|biginteger)$/i.test(type)
    ? "numeric"
    : "categorical";
}

/** Several graphs of one file, as one reading. */
export function finishGraphs(graphs: readonly GraphBuilder[]): Reading {
  const readings = graphs.map((graph, at) => {
    if (graphs.length > 1) graph.name ??= `graph ${at + 1}`;
    return graph.finish();
  });
  return { drafts: readings.flatMap(({ drafts }) => drafts), detected: readings[0]?.detected };
}
