import { expect, test } from "vitest";
import { checkDamage } from "./damage.ts";
import { SAMPLE_SHEET, SAMPLE_TIES, read } from "./support.ts";

const NAMES = ["Ann", "Bob", "Zoë", "Dan"];
const nodes = (make) => NAMES.map((name, at) => make(name, 20 + at, at));
const links = (make) => SAMPLE_SHEET.slice(1).map((row) => make(...row));
const plainLinks = links((source, target, weight) => ({ source, target, weight }));

const FORMS = {
  "NetworkX's links": {
    directed: true,
    graph: {},
    nodes: nodes((id, age) => ({ age, id })),
    links: plainLinks,
  },
  "NetworkX's edges": { directed: true, nodes: nodes((id, age) => ({ age, id })), edges: plainLinks },
  "d3's positions": {
    nodes: nodes((name, age) => ({ name, age })),
    links: links((from, to, value) => ({ source: NAMES.indexOf(from), target: NAMES.indexOf(to), value })),
  },
  "d3's names": { nodes: nodes((name, age, id) => ({ id, name, age })), links: plainLinks },
  "vis.js": {
    nodes: nodes((label, age, at) => ({ id: at + 1, label, age })),
    edges: links((from, to, value) => ({ from: NAMES.indexOf(from) + 1, to: NAMES.indexOf(to) + 1, value })),
  },
  Cytoscape: {
    elements: {
      nodes: nodes((id, age) => ({ data: { id, age } })),
      edges: plainLinks.map((data) => ({ data })),
    },
  },
  graphology: {
    options: { type: "directed" },
    nodes: nodes((key, age) => ({ key, attributes: { age } })),
    edges: links((source, target, weight) => ({ source, target, attributes: { weight } })),
  },
  "the JSON Graph Format": {
    graph: {
      nodes: Object.fromEntries(nodes((id, age) => [id, { metadata: { age } }])),
      edges: links((source, target, weight) => ({ source, target, metadata: { weight } })),
    },
  },
};

test.each(Object.keys(FORMS))("%s", async (form) => {
  const { ties, values } = await read(JSON.stringify(FORMS[form], null, 1));
  expect([ties, values.age]).toEqual([SAMPLE_TIES, [20, 21, 22, 23]]);
});

test("a bare list of links", async () => {
  expect((await read(JSON.stringify(plainLinks))).ties).toBe(SAMPLE_TIES);
});

test("what Python writes: NaN, escapes, long ids, a name and two modes", async () => {
  const { ties, name, firstModeSize } =
    await read(String.raw`{"directed": false, "graph": {"name": "a \"b\""},
    "nodes": [{"id": 9007199254740993, "bipartite": 0}, {"id": 9007199254740992, "bipartite": 0}, {"id": "Zo\u00eb", "bipartite": 1}],
    "links": [{"source": "Zoë", "target": 9007199254740993, "weight": 2.0}, {"source": 9007199254740992, "target": "Zoë", "weight": NaN}]}`);
  expect([name, firstModeSize]).toEqual(['a "b"', 2]);
  expect(ties).toBe("9007199254740993-Zoë:2 9007199254740992-Zoë:NA");
});

test("ends that could be ids or positions get a note", async () => {
  const { ties, notes } = await read(
    '{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 0, "target": 1}]}',
  );
  expect(ties).toBe("0>1:1");
  expect(notes).toContain("NetworkX before 2.0 meant their positions");
});

test.each([
  ['{"nodes": [],\n"links": [{"source": 1 "target": 2}]}', "line 2: the JSON is damaged"],
  [
    '{"nodes": [{"id": "a"}],\n"links": [\n{"source": "a", "target": "b"}]}',
    'line 3: no node has the id "b"',
  ],
  ['{"name": "tallynet"}', 'line 1: this JSON has no list of "links" or "edges"'],
  ["[".repeat(100_000), "too many levels of nesting"],
])("refusal %#", (text, cause) => expect(read(text)).rejects.toThrow(cause));

test.each(["NetworkX's links", "d3's positions", "the JSON Graph Format"])(
  "damage to %s gives a sound network or an error with its place",
  (form) => checkDamage(JSON.stringify(FORMS[form], null, 1)),
);
