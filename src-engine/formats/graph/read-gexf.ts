import { quoted } from "../../network/wording.ts";
import type { Reading, Source } from "../draft.ts";
import { plainNumber } from "../text/numbers.ts";
import { type XmlAttributes, type XmlVisitor, parseXml } from "../text/xml.ts";
import { type Interval, TimeFilter } from "../time.ts";
import { type Field, GraphBuilder, kindOfType } from "./graph-builder.ts";

/** A node or an edge whose end tag has not come yet. */
interface OpenElement {
  readonly owner: "node" | "edge";
  readonly position: number;
  readonly intervals: Interval[];
  /** The fields whose value is given time by time. */
  readonly timed: Set<Field>;
}

class GexfVisitor implements XmlVisitor {
  readonly builder: GraphBuilder;
  readonly times: TimeFilter;
  hasDates = false;
  private readonly fields = { node: new Map<string, Field>(), edge: new Map<string, Field>() };
  private readonly elements: OpenElement[] = [];
  private declaring: "node" | "edge" = "node";
  private lastField: Field | undefined;
  private weight: Field | undefined;
  private defaultType = "undirected";

  constructor(source: Source) {
    this.builder = new GraphBuilder(source);
    this.times = new TimeFilter(source);
  }

  open(name: string, attributes: XmlAttributes, parent: string, line: number): void {
    const { builder } = this;
    const element = this.elements.at(-1);
    if (name === "graph") this.defaultType = attributes.defaultedgetype ?? this.defaultType;
    else if (name === "attributes") this.declaring = /^edge$/i.test(attributes.class ?? "") ? "edge" : "node";
    else if (name === "attribute") this.addAttribute(attributes);
    else if (name === "node") {
      builder.addNode(attributes.id, line).label = attributes.label?.trim();
      this.enter("node", builder.nodes.length - 1, attributes);
    } else if (name === "edge") {
      builder.addEdge(
        attributes.source,
        attributes.target,
        !/^directed$/i.test(attributes.type ?? this.defaultType),
        line,
      );
      if (attributes.weight !== undefined)
        this.weightField().texts[builder.edges.length - 1] = attributes.weight.trim();
      this.enter("edge", builder.edges.length - 1, attributes);
    } else if (!element) return;
    else if (name === "attvalue") this.setValue(element, attributes, line);
    else if (name === "spell" || name === "slice") element.intervals.push(...this.intervalsOf(attributes));
    else if (name === "position" && parent === "node") {
      // In GEXF the y axis points up.
      Object.assign(builder.nodes[element.position], { x: Number(attributes.x), y: -Number(attributes.y) });
    }
  }

  close(name: string, text: string): void {
    if (name === "default" && this.lastField) this.lastField.fallback = text.trim();
    if (name !== "node" && name !== "edge") return;
    const { position, intervals } = this.elements.pop()!;
    if (this.times.includes(intervals)) return;
    if (name === "node") this.builder.nodes[position].absent = true;
    else this.builder.absentEdges.add(position);
  }

  private enter(owner: OpenElement["owner"], position: number, attributes: XmlAttributes): void {
    this.elements.push({ owner, position, intervals: this.intervalsOf(attributes), timed: new Set() });
  }

  private weightField(): Field {
    return (this.weight ??= this.builder.addField(this.builder.edgeFields, "weight", "numeric"));
  }

  private addAttribute({ id = "", title = id, type }: XmlAttributes): void {
    const { builder, declaring } = this;
    this.lastField =
      declaring === "edge" && /^weight$/i.test(title)
        ? this.weightField()
        : builder.addField(
            declaring === "node" ? builder.nodeFields : builder.edgeFields,
            title,
            kindOfType(type),
          );
    this.fields[declaring].set(id, this.lastField);
  }

  private intervalsOf({
    start,
    startopen,
    end,
    endopen,
    timestamp,
    timestamps,
    intervals,
  }: XmlAttributes): Interval[] {
    const time = (text: string | undefined, unbounded: number): number => {
      if (!text || /inf/i.test(text)) return unbounded;
      this.hasDates ||= plainNumber(text.trim()) === undefined;
      return plainNumber(text.trim()) ?? unbounded;
    };
    const between = (from?: string, to?: string): Interval => [time(from, -Infinity), time(to, Infinity)];
    if (intervals)
      return intervals.split(";").map((each) => between(...each.replace(/[<>[\]()]/g, "").split(",", 2)));
    const moments = (timestamps ?? timestamp)?.replace(/[<>[\]]/g, "").split(",");
    if (moments) return moments.map((moment) => between(moment, moment));
    return (start ?? startopen ?? end ?? endopen) ? [between(start ?? startopen, end ?? endopen)] : [];
  }

  private setValue({ owner, position, timed }: OpenElement, attributes: XmlAttributes, line: number): void {
    const id = attributes.for ?? attributes.id ?? "";
    const field =
      this.fields[owner].get(id) ??
      (owner === "edge" && id === "weight"
        ? this.weightField()
        : this.builder.addUndeclaredField(owner, id, line));
    this.fields[owner].set(id, field);
    const text = attributes.value?.trim() ?? "";
    const intervals = this.intervalsOf(attributes);
    const present = this.times.includes(intervals);
    if (owner === "node" || field.kind !== "numeric" || intervals.length === 0) {
      if (present) field.texts[position] = text;
      return;
    }
    // An edge's values over time add up, like repeated lines.
    const value = plainNumber(text);
    if (value === undefined) throw this.builder.error(line, `${quoted(text)} is not a number.`);
    field.texts[position] = String(
      (timed.has(field) ? Number(field.texts[position]) : 0) + (present ? value : 0),
    );
    timed.add(field);
  }
}

export function readGexf(text: string, source: Source): Reading {
  const visitor = new GexfVisitor(source);
  parseXml(text, source.name, visitor);
  const reading = visitor.builder.finish();
  if (visitor.hasDates)
    source.notes.push(`${source.name}: its dates are not used. The ties of all dates are added up.`);
  return { ...reading, detected: { ...reading.detected, ...visitor.times.finish() } };
}
