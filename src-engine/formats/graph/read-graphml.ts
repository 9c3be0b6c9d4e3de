import { type Reading, type Source, fileError, placeOf } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { type XmlAttributes, type XmlVisitor, parseXml } from "../text/xml.ts";
import { type Field, GraphBuilder, finishGraphs, kindOfType } from "./graph-builder.ts";
import { OWN_KEYS } from "./own-keys.ts";

interface Key {
  readonly id: string;
  readonly owner: string;
  /** Undefined for a key that holds drawings, as yEd's do. */
  readonly name: string | undefined;
  readonly kind: Field["kind"];
  fallback?: string;
}

/** The `<data>` element that is being read. */
interface Datum {
  readonly key: Key;
  readonly line: number;
}

class Graph {
  readonly builder: GraphBuilder;
  private readonly fields = { node: new Map<string, Field>(), edge: new Map<string, Field>() };

  constructor(keys: readonly Key[], source: Source) {
    this.builder = new GraphBuilder(source);
    for (const { id, owner, name, kind, fallback } of keys) {
      for (const each of ["node", "edge"] as const) {
        if (name === undefined || (owner !== each && owner !== "all")) continue;
        const list = each === "node" ? this.builder.nodeFields : this.builder.edgeFields;
        // NetworkX declares one key for the whole weights and another for the fractional ones.
        const field =
          list.find((known) => known.name === name && known.kind === kind) ??
          this.builder.addField(list, name, kind);
        field.fallback ??= fallback;
        this.fields[each].set(id, field);
      }
    }
  }

  setValue(owner: "node" | "edge", { key, line }: Datum, position: number, text: string): void {
    if (key.name === undefined || (text === "" && !this.fields[owner].has(key.id))) return;
    const field =
      this.fields[owner].get(key.id) ?? this.builder.addUndeclaredField(owner, key.name, line, key.kind);
    this.fields[owner].set(key.id, field);
    field.texts[position] = text;
  }

  settleOwnKeys(): GraphBuilder {
    const { builder } = this;
    const withdraw = (field: Field | undefined): Field | undefined => {
      if (field) builder.nodeFields.splice(builder.nodeFields.indexOf(field), 1);
      return field;
    };
    const own = (id: string): Field | undefined => withdraw(this.fields.node.get(id));
    const named = (name: string): Field | undefined =>
      builder.nodeFields.find((field) => field.name === name);
    const labels = own(OWN_KEYS.label);
    if (labels) builder.nodes.forEach((node, at) => (node.label = labels.texts[at]));
    else if (builder.takeLabels(/^label$/i, /^name$/i)?.name === "label") withdraw(named("label"));
    builder.takeLayout(own(OWN_KEYS.x) ?? named("x"), own(OWN_KEYS.y) ?? named("y"));
    const modes = this.fields.node.get(OWN_KEYS.mode)?.texts ?? [];
    const split = modes.indexOf("1");
    if (split > 0 && modes.lastIndexOf("0") < split) {
      own(OWN_KEYS.mode);
      builder.firstModeSize = split;
    }
    return builder;
  }
}

class GraphmlVisitor implements XmlVisitor {
  readonly graphs: Graph[] = [];
  readonly ids: (string | undefined)[] = [];
  private readonly source: Source;
  private readonly keys: Key[] = [];
  private readonly keyOfId = new Map<string, Key>();
  /** Graphs nest within nodes, and each has its own default direction. */
  private readonly undirected: boolean[] = [];
  private readonly openNodes: number[] = [];
  private inEdge = false;
  private datum: Datum | undefined;

  constructor(source: Source) {
    this.source = source;
  }

  open(name: string, attributes: XmlAttributes, parent: string, line: number): void {
    const refuse = (cause: string): Error => fileError(placeOf(this.source, line), cause);
    if (name === "key") this.addKey(attributes);
    if (name === "graph") this.openGraph(attributes);
    if (name === "hyperedge")
      throw refuse("a hyperedge joins more than two actors, and has no place in a network of dyads.");
    const builder = this.graphs.at(-1)?.builder;
    if (!builder) return;
    if (name === "node" && parent === "graph") {
      builder.addNode(attributes.id, line);
      this.openNodes.push(builder.nodes.length - 1);
    } else if (name === "edge" && parent === "graph") {
      const { source, target, directed } = attributes;
      builder.addEdge(
        source,
        target,
        directed === undefined ? this.undirected.at(-1)! : /^(false|0)$/i.test(directed),
        line,
      );
      this.inEdge = true;
    } else if (name === "data") {
      const id = attributes.key ?? "";
      this.datum = { key: this.keyOfId.get(id) ?? { id, owner: "all", name: id, kind: undefined }, line };
    } else if (name === "geometry" && this.openNodes.length > 0) {
      Object.assign(builder.nodes[this.openNodes.at(-1)!], {
        x: Number(attributes.x),
        y: Number(attributes.y),
      });
    }
  }

  close(name: string, text: string, parent: string): void {
    if (name === "default" && parent === "key") this.keys.at(-1)!.fallback = text.trim();
    const graph = this.graphs.at(-1);
    if (!graph) return;
    const node = this.openNodes.at(-1);
    if (name === "graph") this.undirected.pop();
    else if (name === "node" && parent === "graph") this.openNodes.pop();
    else if (name === "edge") this.inEdge = false;
    else if (name === "nodelabel" && node !== undefined) graph.builder.nodes[node].label ||= text.trim();
    else if (name !== "data" || !this.datum) return;
    else if (parent === "edge" && this.inEdge)
      graph.setValue("edge", this.datum, graph.builder.edges.length - 1, text.trim());
    else if (parent === "node" && node !== undefined) graph.setValue("node", this.datum, node, text.trim());
    else if (this.datum.key.id === OWN_KEYS.name) graph.builder.name = text;
  }

  private addKey(attributes: XmlAttributes): void {
    const { id = "", "attr.name": name, "attr.type": type } = attributes;
    const drawing = attributes["yfiles.type"] !== undefined;
    const owner = attributes.for?.toLowerCase() ?? "all";
    const key = {
      id,
      owner,
      name: drawing ? undefined : (name ?? id),
      kind: type === undefined ? undefined : kindOfType(type),
    };
    checkLimit("attributes", this.keys.push(key), this.source.name);
    this.keyOfId.set(id, key);
  }

  private openGraph({ id, edgedefault = "" }: XmlAttributes): void {
    if (this.undirected.length === 0) {
      checkLimit("networks", this.graphs.push(new Graph(this.keys, this.source)), this.source.name);
      this.ids.push(id);
    }
    this.undirected.push(/^undirected$/i.test(edgedefault));
  }
}

export function readGraphml(text: string, source: Source): Reading {
  const visitor = new GraphmlVisitor(source);
  parseXml(text, source.name, visitor);
  const builders = visitor.graphs.map((graph) => graph.settleOwnKeys());
  if (builders.length > 1) builders.forEach((builder, at) => (builder.name ??= visitor.ids[at] ?? null));
  return finishGraphs(builders);
}
