import { listed } from "../../network/wording.ts";
import { type Reading, type Source, fileError } from "../draft.ts";
import { type Column, cellText } from "../frames/frame.ts";
import { type Field, GraphBuilder } from "../graph/graph-builder.ts";
import { checkLimit } from "../limits.ts";
import { columnOf, columnOfScalars, columnsOf } from "./columns.ts";
import {
  R_NULL,
  type RValue,
  attributeOf,
  classesOf,
  dimensionsOf,
  entriesOf,
  itemOf,
  itemsOf,
  numbersOf,
} from "./value.ts";

/** What statnet, igraph and sna each keep in their own way. */
interface Graph {
  readonly actorCount: number;
  readonly directed: boolean;
  readonly firstModeSize?: number;
  /** Counted from 1. */
  readonly tails: readonly number[];
  readonly heads: readonly number[];
  readonly labels: Column | null | undefined;
  readonly actorColumns: readonly Column[];
  readonly tieColumns: readonly Column[];
  readonly missing?: readonly boolean[];
  /** A matrix of two columns. */
  readonly layout?: RValue;
  readonly unread?: readonly string[];
}

function countOf(value: RValue | undefined, source: Source): number {
  const [count] = numbersOf(value);
  if (!Number.isInteger(count) || count < 1) throw fileError(source.name, "it has no actors.");
  checkLimit("actors", count, source.name);
  return count;
}

function readGraph(graph: Graph, source: Source): Reading {
  const { actorCount, labels, tails, heads, unread = [] } = graph;
  const builder = new GraphBuilder(source, (row) => `${source.name}, row ${row}`);
  builder.firstModeSize = graph.firstModeSize ?? null;
  const isDrawn = String(dimensionsOf(graph.layout ?? R_NULL)) === `${actorCount},2`;
  const places = isDrawn ? numbersOf(graph.layout) : [];
  for (let actor = 0; actor < actorCount; actor++) {
    const node = builder.addNode(String(actor + 1), actor + 1);
    node.label = cellText(labels?.values[actor] ?? "").normalize();
    [node.x, node.y] = [places[actor], places[actorCount + actor]];
  }
  tails.forEach((tail, tie) => {
    builder.addEdge(String(tail), String(heads[tie]), !graph.directed, tie + 1);
    if (graph.missing?.[tie]) builder.missingEdges.add(tie);
  });
  const addFields = (fields: Field[], columns: readonly Column[], gap: string): void => {
    for (const { name, kind, values } of columns) {
      const { texts } = builder.addField(fields, name, kind);
      for (const value of values) texts.push(value === null ? gap : cellText(value));
    }
  };
  addFields(builder.nodeFields, graph.actorColumns, "");
  const isUsed = ({ values }: Column): boolean => values.some((value) => value !== null);
  addFields(builder.edgeFields, graph.tieColumns.filter(isUsed), "NA");
  const named = (name: string): Field | undefined => builder.nodeFields.find((field) => field.name === name);
  builder.takeLayout(named("x"), named("y"));
  const reading = builder.finish();
  if (unread.length === 0) return reading;
  const note = `Attributes that are not one plain value each are left out: ${listed(unread)}.`;
  return { ...reading, drafts: reading.drafts.map((draft) => ({ ...draft, notes: [...draft.notes, note] })) };
}

/** statnet keeps a list of attributes with each vertex and each edge. */
function columnsOfRecords(records: readonly RValue[], unread: string[], source: Source): Column[] {
  const byName = new Map<string, RValue[]>();
  records.forEach((record, row) => {
    for (const [name, value] of entriesOf(record)) {
      if (!byName.has(name)) {
        checkLimit("attribute values", (byName.size + 1) * records.length, source.name);
        byName.set(
          name,
          records.map(() => R_NULL),
        );
      }
      byName.get(name)![row] = value;
    }
  });
  return Array.from(byName).flatMap(([name, scalars]) => {
    const column = columnOfScalars(name, scalars);
    if (!column) unread.push(name);
    return column ?? [];
  });
}

function readNetwork(value: RValue, source: Source): Reading {
  const settings = itemOf(value, "gal");
  const actorCount = countOf(itemOf(settings, "n"), source);
  // A deleted edge leaves a NULL.
  const edges = itemsOf(itemOf(value, "mel")).filter(({ type }) => type !== "null");
  const [tails, heads] = ["outl", "inl"].map((side) =>
    edges.map((edge) => {
      const ends = numbersOf(itemOf(edge, side));
      if (ends.length !== 1) throw fileError(source.name, "it has hyperedges, which are not dyads.");
      return ends[0];
    }),
  );
  const vertices = itemsOf(itemOf(value, "val"));
  if (vertices.length !== actorCount || itemOf(value, "mel").type !== "list")
    throw fileError(
      source.name,
      "it lacks the vertices and edges of a network. In R, pass it through as.network().",
    );
  const unread: string[] = [];
  const ofActors = columnsOfRecords(vertices, unread, source);
  const records = edges.map((edge) => itemOf(edge, "atl"));
  const firstMode = itemOf(settings, "bipartite");
  if (classesOf(value).includes("networkDynamic"))
    source.notes.push(`${source.name}: a tie that is active at any time is present.`);
  return readGraph(
    {
      actorCount,
      directed: numbersOf(itemOf(settings, "directed"))[0] === 1,
      firstModeSize: (firstMode.type !== "logical" && numbersOf(firstMode)[0]) || undefined,
      tails,
      heads,
      labels: ofActors.find(({ name }) => name === "vertex.names"),
      actorColumns: ofActors.filter(({ name }) => name !== "na" && name !== "vertex.names"),
      tieColumns: columnsOfRecords(records, unread, source).filter(({ name }) => name !== "na"),
      missing: records.map((record) => numbersOf(itemOf(record, "na"))[0] === 1),
      unread,
    },
    source,
  );
}

/** The ninth item of an igraph: its version, then the attributes of the graph, its vertices and its edges. */
const igraphAttributes = (value: RValue): readonly (RValue | undefined)[] =>
  itemsOf(itemsOf(value)[8]).slice(1);

function readIgraph(value: RValue, source: Source): Reading {
  const [size, directed, from, to] = itemsOf(value);
  const actorCount = countOf(size, source);
  const [tails, heads] = [from, to].map((ends) => numbersOf(ends).map((end) => end + 1));
  const [ofGraph = R_NULL, ofVertices, ofEdges] = igraphAttributes(value);
  if (
    to?.type !== from?.type ||
    tails.length !== heads.length ||
    ofGraph.type !== "list" ||
    from.type === "other"
  )
    throw fileError(source.name, "it lacks the edges of an igraph. In R, export it with write_graph().");
  const unread: string[] = [];
  const columns = columnsOf(ofVertices, actorCount, unread);
  return readGraph(
    {
      actorCount,
      directed: numbersOf(directed)[0] === 1,
      tails,
      heads,
      labels:
        columns.find(({ name }) => name === "name") ?? columns.find(({ name }) => /^label$/i.test(name)),
      actorColumns: columns.filter(({ name }) => name !== "name"),
      tieColumns: columnsOf(ofEdges, tails.length, unread),
      layout: itemOf(ofGraph, "layout"),
      unread,
    },
    source,
  );
}

/** From statnet's `as.edgelist` or sna's `as.edgelist.sna`: a matrix that knows its number of actors. */
function readEdgeMatrix(value: RValue, source: Source): Reading {
  const [length, width] = dimensionsOf(value);
  const column = (at: number): number[] => numbersOf(value).slice(at * length, (at + 1) * length);
  const weights = width > 2 ? columnOf("weight", { type: "double", values: column(2) }) : null;
  const firstMode = attributeOf(value, "bipartite");
  return readGraph(
    {
      actorCount: countOf(attributeOf(value, "n"), source),
      directed: numbersOf(attributeOf(value, "directed"))[0] !== 0,
      firstModeSize: (firstMode.type !== "logical" && numbersOf(firstMode)[0]) || undefined,
      tails: column(0),
      heads: column(1),
      labels: columnOf("", attributeOf(value, "vnames")),
      actorColumns: [],
      tieColumns: weights ? [weights] : [],
    },
    source,
  );
}

/** The reader of an object that lists its own actors and ties, if it is one. */
export function graphReaderOf(value: RValue): ((value: RValue, source: Source) => Reading) | undefined {
  const classes = classesOf(value);
  if (classes.includes("network")) return readNetwork;
  if (classes.includes("igraph")) return readIgraph;
  const [length, width, depth] = dimensionsOf(value);
  const listsEdges = (width === 2 || width === 3) && !depth && numbersOf(value).length === length * width;
  return listsEdges && value.attributes?.has("n") ? readEdgeMatrix : undefined;
}

/** The attributes of the network as a whole, where covariates are kept. */
export function networkAttributesOf(value: RValue): [string, RValue][] {
  return entriesOf(classesOf(value).includes("igraph") ? igraphAttributes(value)[0] : itemOf(value, "gal"));
}
