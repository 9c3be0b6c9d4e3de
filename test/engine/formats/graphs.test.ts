import { expect, test } from "vitest";
import { read } from "./support.ts";

const graphml = (keys, body, direction = "directed") =>
  `<graphml>${keys}\n<graph edgedefault="${direction}">${body}</graph></graphml>`;
const key = (id, owner, name, type, inner = "") =>
  `<key id="${id}" for="${owner}" attr.name="${name}" attr.type="${type}">${inner}</key>`;
const NODES = '<node id="a"/><node id="b"/><node id="c"/>';

test("GraphML gives a network for each numeric tie attribute, with defaults, the weight first", async () => {
  const keys =
    key("d", "edge", "calls", "int") +
    key("w", "edge", "weight", "double", "<default>2</default>") +
    key("s", "edge", "note", "string");
  const text = graphml(
    keys,
    `<edge source="a" target="b"><data key="d">7</data></edge>${NODES}<edge source="b" target="c"><data key="w">5</data></edge>`,
  );
  expect((await read(text)).all).toEqual([
    ["weight", "a>b:2 b>c:5"],
    ["calls", "a>b:7"],
  ]);
  expect((await read(text, { valueColumn: "calls" })).all).toHaveLength(1);
  expect((await read(text, { countRows: true })).ties).toBe("a>b:1 b>c:1");
});

test("a GraphML edge may differ from the default direction", async () => {
  const body = `${NODES}<edge source="a" target="b"/><edge source="b" target="c" directed="true"/>`;
  expect((await read(graphml("", body, "undirected"))).ties).toBe("a>b:1 b>a:1 b>c:1");
});

test("two GraphML keys of one name are one attribute", async () => {
  const body = `${NODES}<edge source="a" target="b"><data key="i">2</data></edge><edge source="b" target="c"><data key="f">0.5</data></edge>`;
  expect(
    (await read(graphml(key("i", "edge", "weight", "long") + key("f", "edge", "weight", "double"), body)))
      .all,
  ).toEqual([[null, "a>b:2 b>c:0.5"]]);
});

test("igraph's type attribute gives the modes, and the actors are put in their order", async () => {
  const node = (id, type) => `<node id="${id}"><data key="t">${type}</data></node>`;
  const body = `${node("e", true)}${node("a", false)}${node("b", false)}<edge source="e" target="a"/><edge source="b" target="e"/>`;
  expect(await read(graphml(key("t", "node", "type", "boolean"), body))).toMatchObject({
    firstModeSize: 2,
    ties: "a-e:1 b-e:1",
  });
});

test("yEd keeps labels and places within its drawings", async () => {
  const node = (id, x) =>
    `<node id="n${x}"><data key="g"><y:ShapeNode><y:Geometry x="${x}" y="5"/><y:NodeLabel>${id}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>`;
  const text = graphml(
    '<key id="g" for="node" yfiles.type="nodegraphics"/>',
    `${node("Ann", 0)}${node("Bob", 9)}<edge source="n0" target="n9"/>`,
  );
  expect(await read(text)).toMatchObject({ ties: "Ann>Bob:1", attributes: [], layout: { x: [0, 9] } });
});

test("GEXF's values over time add up, or are taken at one time", async () => {
  const text = `<gexf><graph defaultedgetype="directed" mode="dynamic">
    <attributes class="node"><attribute id="0" title="age" type="integer"><default>18</default></attribute></attributes>
    <attributes class="edge"><attribute id="weight" title="Weight" type="float"/></attributes>
    <nodes><node id="a"><attvalues><attvalue for="0" value="30"/></attvalues></node><node id="b"/><node id="c" start="2"/></nodes>
    <edges><edge source="a" target="b"><attvalues><attvalue for="weight" value="2" start="1" end="1"/><attvalue for="weight" value="3" start="2" end="3"/></attvalues></edge>
    <edge source="b" target="c"><spells><spell start="3" end="3"/></spells></edge></edges></graph></gexf>`;
  expect(await read(text)).toMatchObject({ ties: "a>b:5 b>c:1", values: { age: [30, 18, 18] } });
  expect(await read(text, { time: 1 })).toMatchObject({ ties: "a>b:2", actorCount: 2 });
  expect((await read(text, { time: 3 })).ties).toBe("a>b:3 b>c:1");
});

test("GML has comments, entities, nested lists, and no direction unless it says so", async () => {
  const text =
    '# x\nCreator "me"\ngraph [ node [ id 5 label "Zo&euml; &amp; [co]" graphics [ x 1 y 2 ] ] # y\nnode [ id 7 size 3 graphics [ x 3 y 4 Line [ ] ] ] edge [ source 7 target 5 weight 2 ] ]';
  expect(await read(text)).toMatchObject({
    ties: "Zoë & [co]-7:2",
    values: { size: [null, 3] },
    layout: { x: [1, 3], y: [2, 4] },
  });
  expect((await read(text.replace("edge [", "directed 1 edge ["))).ties).toBe("7>Zoë & [co]:2");
});

test("VNA has quoted labels, a relation to a column, and properties that are only for drawing", async () => {
  const text =
    '*Node data\nID, role\n"Ann Lee", boss\nBob, clerk\n*Node properties\nID color\nBob 255\n*Tie data\nFROM TO talk help\n"Ann Lee" Bob 3 0\nBob "Ann Lee" 1 2\n*Tie properties\nFROM TO size\nBob "Ann Lee" 9';
  expect(await read(text)).toMatchObject({
    all: [
      ["talk", "Ann Lee>Bob:3 Bob>Ann Lee:1"],
      ["help", "Bob>Ann Lee:2"],
    ],
    attributes: [{ name: "role", values: ["boss", "clerk"] }],
  });
});

test.each([
  [graphml("", `${NODES}\n<edge source="a" target="x"/>`), 'line 3: no node has the id "x"'],
  [graphml("", `${NODES}\n<node id="a"/>`), "line 3: two nodes"],
  [graphml("", "\n<hyperedge/>"), "line 3: a hyperedge"],
  [
    graphml(
      key("w", "edge", "weight", "int"),
      `${NODES}\n<edge source="a" target="b"><data key="w">x</data></edge>`,
    ),
    'line 3: "x" is not a number',
  ],
  [graphml("", NODES).slice(0, -12), "line 2: the XML is damaged"],
  ["graph [\nnode [ id 1 ]\nnode [ id 2 ]\nedge [ source 1 target 2", "line 4"],
  ["*tie data\nfrom to n\na b 1\na c", "line 4"],
])("%j is refused", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
