import { type Reading, type Source, fileError, placeOf } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { type Json, JsonNumber, JsonObject, parseJson } from "../text/json.ts";
import { type Field, GraphBuilder, finishGraphs } from "./graph-builder.ts";

const END_KEYS = [
  ["source", "target"],
  ["from", "to"],
];

function textOf(value: Json | undefined): string | undefined {
  if (value instanceof JsonNumber) return value.text;
  return typeof value === "string" || typeof value === "boolean" ? String(value) : undefined;
}

/** A key in any case. */
function keyLike(object: JsonObject, ...names: string[]): string | undefined {
  const keys = [...object.keys()];
  return names.map((name) => keys.find((key) => key.toLowerCase() === name)).find(Boolean);
}

function within(value: Json | undefined, ...names: string[]): Json | undefined {
  return value instanceof JsonObject ? value.get(keyLike(value, ...names) ?? "") : undefined;
}

/** NetworkX names a node of a grid by a pair, pandas writes 2 as 2.0, and d3 puts the node itself at a link's end. */
function idOf(value: Json | undefined): string | undefined {
  if (Array.isArray(value)) return value.map(idOf).join(", ");
  if (value instanceof JsonObject) return idOf(within(value, "id", "name", "index"));
  return value instanceof JsonNumber ? value.text.replace(/\.0+$/, "") : textOf(value);
}

/** Cytoscape, graphology and the JSON Graph Format each keep the attributes one level down. */
function flattened(object: JsonObject): JsonObject {
  for (const name of ["data", "attributes", "metadata", "position"]) {
    const inner = object.get(name);
    if (inner instanceof JsonObject)
      for (const [key, value] of inner) if (!object.has(key)) object.set(key, value);
  }
  return object;
}

/** Objects in a list, or under their ids. A bare value is a node with that id. */
function recordsOf(list: Json | undefined, line: number): JsonObject[] {
  const record = (value: Json, id: Json = value): JsonObject => {
    const object = value instanceof JsonObject ? flattened(value) : Object.assign(new JsonObject(), { line });
    return id === object || object.has("id") ? object : object.set("id", id);
  };
  if (list instanceof JsonObject) return Array.from(list, ([id, value]) => record(value, id));
  return Array.isArray(list) ? list.map((value) => record(value)) : [];
}

function addFields(
  builder: GraphBuilder,
  fields: Field[],
  records: readonly JsonObject[],
  own: readonly unknown[],
): void {
  const known = new Map<string, Field>();
  const withText = new Set<string>();
  for (const record of records)
    for (const [name, value] of record) if (typeof value === "string") withText.add(name);
  records.forEach((record, at) => {
    for (const [name, value] of record) {
      const text = value === null ? "NA" : textOf(value);
      if (text === undefined || own.includes(name)) continue;
      // Some programs write every number in quotes, so only the lack of any text settles the kind.
      const kind = value instanceof JsonNumber && !withText.has(name) ? "numeric" : undefined;
      if (!known.has(name)) known.set(name, builder.addField(fields, name, kind));
      known.get(name)!.texts[at] = text;
    }
  });
}

/** Links name their ends by the nodes' ids or names, or, in older d3 and NetworkX, by position from 0. */
function findIdKey(
  nodes: readonly JsonObject[],
  ends: readonly (Json | undefined)[],
  source: Source,
): string | undefined {
  const keys = ["id", "key", "name", "label"].flatMap((name) => (nodes[0] && keyLike(nodes[0], name)) || []);
  const fitting = keys.find((key) => {
    const ids = new Set(nodes.map((node) => idOf(node.get(key))));
    return ends.every((end) => ids.has(idOf(end)));
  });
  const arePositions = ends.every((end) => /^\d+$/.test(idOf(end) ?? "") && Number(idOf(end)) < nodes.length);
  const [key] = fitting === undefined && arePositions ? [] : [fitting ?? keys[0]];
  const idKey = key ?? keys.find((name) => /^(id|key)$/i.test(name));
  const isNumbered = (node: JsonObject): boolean => /^\d+$/.test(idOf(node.get(idKey!)) ?? "");
  if (
    arePositions &&
    ends.length > 0 &&
    idKey &&
    nodes.every(isNumbered) &&
    nodes.some((node, at) => idOf(node.get(idKey)) !== String(at))
  ) {
    source.notes.push(
      key
        ? `${source.name}: the links' ends are read as the nodes' ids. NetworkX before 2.0 meant their positions.`
        : `${source.name}: the links' ends are not all ids of nodes, so they are read as positions from 0.`,
    );
  }
  return key;
}

function readGraph(whole: JsonObject, source: Source): GraphBuilder {
  const graph = (within(whole, "elements") as Json | undefined) ?? whole;
  const [nodeList, linkList] = [within(graph, "nodes", "vertices"), within(graph, "links", "edges")];
  if (!Array.isArray(linkList)) {
    throw fileError(
      placeOf(source, whole.line),
      'this JSON has no list of "links" or "edges". Save the network as node-link data, GraphML or CSV.',
    );
  }
  const [nodes, links] = [nodeList, linkList].map((list) => recordsOf(list, whole.line));
  const builder = new GraphBuilder(source);
  builder.name =
    textOf(within(whole, "name", "label") ?? within(within(whole, "graph", "attributes", "data"), "name")) ||
    null;
  const endKeys =
    END_KEYS.map((pair) => pair.map((name) => links[0] && keyLike(links[0], name))).find((pair) =>
      pair.every(Boolean),
    ) ?? [];
  const ends = links.flatMap((link) => [0, 1].map((side) => link.get(endKeys[side] ?? "")));
  const idKey = findIdKey(nodes, ends, source);
  for (const [at, node] of nodes.entries())
    builder.addNode(idKey ? idOf(node.get(idKey)) : String(at), node.line);
  const isUndirected =
    (within(whole, "directed") ?? within(within(whole, "options"), "type") !== "undirected") === false;
  links.forEach((link, at) => {
    const pair = [idOf(ends[2 * at]), idOf(ends[2 * at + 1])];
    const isMutual = link.get("undirected") === true || (link.get("directed") ?? !isUndirected) === false;
    builder.addEdge(pair[0], pair[1], isMutual, link.line);
    if (nodeList === undefined)
      for (const id of pair) if (builder.nodeWithId(id!) === undefined) builder.addNode(id, link.line);
  });
  addFields(builder, builder.nodeFields, nodes, [idKey]);
  addFields(builder, builder.edgeFields, links, [...endKeys, "directed", "undirected"]);
  builder.takeLabels(/^label$/i, /^name$/i, ...(idKey ? [] : [/^id$/i]));
  builder.takeLayout(
    ...(["x", "y"].map((axis) => builder.nodeFields.find(({ name }) => name === axis)) as [Field?, Field?]),
  );
  return builder;
}

/** Node-link data, as NetworkX, d3, Cytoscape, graphology and the JSON Graph Format have it. */
export function readJson(text: string, source: Source): Reading {
  const top = parseJson(text, source);
  const isGraph = (value: Json | undefined): boolean =>
    within(value, "links", "edges", "elements") !== undefined;
  let graphs = [isGraph(top) ? top : (within(top, "graphs", "graph") ?? top)].flat();
  // A bare list of links.
  if (Array.isArray(top) && !isGraph(top[0]))
    graphs = [Object.assign(new JsonObject([["links", top]]), { line: 1 })];
  checkLimit("networks", graphs.length, source.name);
  return finishGraphs(
    graphs.map((graph) =>
      readGraph(graph instanceof JsonObject ? graph : Object.assign(new JsonObject(), { line: 1 }), source),
    ),
  );
}
