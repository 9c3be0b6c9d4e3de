import { quoted } from "../../network/wording.ts";
import { type Reading, type Source, fileError, placeOf } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { unquote } from "../text/lines.ts";
import { type Field, GraphBuilder, finishGraphs } from "./graph-builder.ts";

const NAMED_CHARACTERS = new Map(
  Object.entries({
    quot: '"',
    amp: "&",
    lt: "<",
    gt: ">",
    apos: "'",
    szlig: "ß",
    oslash: "ø",
    Oslash: "Ø",
    aelig: "æ",
    AElig: "Æ",
  }),
);
const ACCENTS = new Map(
  Object.entries({
    grave: "\u0300",
    acute: "\u0301",
    circ: "\u0302",
    tilde: "\u0303",
    uml: "\u0308",
    ring: "\u030a",
    cedil: "\u0327",
  }),
);

/** GML is ASCII, with HTML's names for other characters. */
function gmlText(word: string): string {
  return unquote(word).replace(/&([a-z])([a-z]{1,6});/gi, (entity, letter: string, rest: string) => {
    return ACCENTS.has(rest)
      ? (letter + ACCENTS.get(rest)).normalize()
      : (NAMED_CHARACTERS.get(letter + rest) ?? entity);
  });
}

class Tokens {
  line = 1;
  readonly source: Source;
  private readonly text: string;
  private readonly pattern = /\n|#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/g;

  constructor(text: string, source: Source) {
    this.text = text;
    this.source = source;
    // Whatever stands above the graph says who made the file.
    this.pattern.lastIndex = Math.max(text.search(/(?<=^|[" \t])graph\s*\[/im), 0);
    this.line = text.slice(0, this.pattern.lastIndex).split("\n").length;
  }

  next(): string | undefined {
    for (let match = this.pattern.exec(this.text); match; match = this.pattern.exec(this.text)) {
      const [token] = match;
      if (token === "\n") this.line++;
      else if (token[0] !== '"' && token[0] !== "#") return token;
      else if (token[0] === '"') {
        if (token.length < 2 || !token.endsWith('"')) throw this.error("a quote is not closed.");
        for (let at = token.indexOf("\n"); at >= 0; at = token.indexOf("\n", at + 1)) this.line++;
        return token;
      }
    }
    this.pattern.lastIndex = this.text.length;
    return undefined;
  }

  /** Visits each key of a list, up to its closing bracket. A value of "[" opens a list, for the visitor to read. */
  readList(depth: number, visit: (key: string, value: string) => void): void {
    checkLimit("levels of nesting", depth, this.source.name);
    for (let key = this.next(); depth === 0 ? key !== undefined : key !== "]"; key = this.next()) {
      if (key === undefined) throw this.error("the file ends before a closing ].");
      if (!/^[\p{L}_]/u.test(key)) throw this.error(`${quoted(key)} stands where a key should be.`);
      const value = this.next();
      if (value === undefined || value === "]") throw this.error(`${quoted(key)} has no value.`);
      visit(key, value);
    }
  }

  skipList(depth: number): void {
    this.readList(depth, (_, value) => value === "[" && this.skipList(depth + 1));
  }

  error(cause: string): Error {
    return fileError(placeOf(this.source, this.line), cause);
  }
}

/** The plain values of a node or an edge, with the coordinates from its graphics. */
function readElement(
  tokens: Tokens,
  ownKeys: RegExp,
): { own: Map<string, string>; others: Map<string, string> } {
  const own = new Map<string, string>();
  const others = new Map<string, string>();
  tokens.readList(2, (key, value) => {
    if (value !== "[") {
      if (ownKeys.test(key)) own.set(key.toLowerCase(), gmlText(value));
      else checkLimit("attributes", others.set(key, gmlText(value)).size, tokens.source.name);
    } else if (key.toLowerCase() !== "graphics") tokens.skipList(3);
    else {
      tokens.readList(3, (inner, text) => {
        if (text === "[") tokens.skipList(4);
        else if (/^[xy]$/i.test(inner)) own.set(inner.toLowerCase(), text);
      });
    }
  });
  return { own, others };
}

function readGraph(tokens: Tokens): GraphBuilder {
  const builder = new GraphBuilder(tokens.source);
  const known = { node: new Map<string, Field>(), edge: new Map<string, Field>() };
  let directed = tokens.source.options.directed === true;
  tokens.readList(1, (written, value) => {
    const key = written.toLowerCase();
    const { line } = tokens;
    if (value !== "[") {
      if (key === "directed") directed = /^"?(1|true)/i.test(value);
      return;
    }
    if (key !== "node" && key !== "edge") return tokens.skipList(2);
    const { own, others } = readElement(tokens, key === "node" ? /^id$/i : /^(source|target)$/i);
    if (key === "edge") builder.addEdge(own.get("source"), own.get("target"), false, line);
    else {
      const node = builder.addNode(own.get("id"), line);
      if (own.has("x")) Object.assign(node, { x: Number(own.get("x")), y: Number(own.get("y")) });
    }
    const [fields, count] =
      key === "node"
        ? [builder.nodeFields, builder.nodes.length]
        : [builder.edgeFields, builder.edges.length];
    for (const [name, text] of others) {
      if (!known[key].has(name)) known[key].set(name, builder.addField(fields, name));
      known[key].get(name)!.texts[count - 1] = text;
    }
  });
  builder.edges.bothWays.fill(directed ? 0 : 1);
  builder.takeLabels(/^label$/i, /^name$/i);
  builder.takeLayout(known.node.get("x"), known.node.get("y"));
  return builder;
}

export function readGml(text: string, source: Source): Reading {
  const tokens = new Tokens(text, source);
  const graphs: GraphBuilder[] = [];
  tokens.readList(0, (key, value) => {
    if (value !== "[") return;
    if (key.toLowerCase() === "graph") checkLimit("networks", graphs.push(readGraph(tokens)), source.name);
    else tokens.skipList(1);
  });
  return finishGraphs(graphs);
}
