import { strToU8, zipSync } from "fflate";
import { allNotes, importFiles } from "../../../src-engine/formats/import.ts";
import { actorLabel } from "../../../src-engine/network/network.ts";

export const file = (content, name = "file", options?) => ({
  name,
  bytes: typeof content === "string" ? new TextEncoder().encode(content) : content,
  options,
});

/** Ties as `a>b:2` or `a-b:2`, then missing dyads as `a>b:NA`. */
export function tiesOf(network) {
  const text = ({ tails, heads }, at, value) =>
    `${actorLabel(network, tails[at])}${network.directed ? ">" : "-"}${actorLabel(network, heads[at])}:${value}`;
  return [
    ...Array.from(network.ties.values, (value, at) => text(network.ties, at, value)),
    ...Array.from(network.missing.tails, (_, at) => text(network.missing, at, "NA")),
  ].join(" ");
}

export const attributesOf = ({ attributes }) =>
  Object.fromEntries(attributes.map(({ name, values }) => [name, values]));

/** The first network's fields, with every network's name and ties, and all notes as one text. */
export async function read(content, options = {}, ...others) {
  const result = await importFiles([file(content), ...others], options);
  const networks = result.networks.map(({ network }) => network);
  return {
    ...networks[0],
    ties: networks[0] && tiesOf(networks[0]),
    values: networks[0] && attributesOf(networks[0]),
    all: networks.map((network) => [network.name, tiesOf(network)]),
    notes: allNotes(result).join("\n"),
    report: result.networks[0]?.report,
    detected: result.files[0].detected,
  };
}

/** A cell is text, a number, null, or `{ xml }` for what follows `<c r="…"`. */
export function workbookParts(sheets) {
  const names = Object.keys(sheets);
  const strings = [];
  const cell = (value, column, row) => {
    const start = `<c r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (value === null) return "";
    if (typeof value === "string") return `${start} t="s"><v>${strings.push(value) - 1}</v></c>`;
    return typeof value === "number" ? `${start}><v>${value}</v></c>` : `${start}${value.xml}</c>`;
  };
  const sheetXml = (rows) =>
    `<worksheet><sheetData>${rows.map((cells, row) => `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row)).join("")}</row>`).join("")}</sheetData></worksheet>`;
  const link = (id, type, target) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`;
  return {
    ...Object.fromEntries(names.map((name, at) => [`xl/sheet${at}.xml`, sheetXml(sheets[name])])),
    "xl/strings.xml": `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    "xl/workbook.xml": `<workbook xmlns:r="r"><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="s${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => link(`s${at}`, "worksheet", `sheet${at}.xml`)).join("")}${link("t", "sharedStrings", "/xl/strings.xml")}${link("y", "styles", "styles.xml")}</Relationships>`,
  };
}

export const zipped = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
    mtime: "2020-02-02",
  });
export const workbook = (sheets) => zipped(workbookParts(sheets));

/** The same directed network in each format. */
export const SAMPLE_TIES = "Ann>Bob:3 Ann>Zoë:1.5 Bob>Ann:1 Zoë>Dan:12";
const SAMPLE_ROWS = [
  ["Ann", "Bob", 3],
  ["Ann", "Zoë", 1.5],
  ["Bob", "Ann", 1],
  ["Zoë", "Dan", 12],
];
const ACTORS = ["Ann", "Bob", "Zoë", "Dan"];
const each = (items, write) => items.map(write).join("\n");
export const SAMPLES = {
  pajek:
    '*Network Advice\n*Vertices 4\n1 "Ann" 0.1 0.2\n2 "Bob" 0.3 0.4\n3 "Zoë" 0.5 0.5\n4 "Dan" 0.9 0.1\n*Arcs\n1 2 3\n1 3 1.5\n2 1\n3 4 12\n*Partition team\n*Vertices 4\n1\n1\n2\n2\n',
  dl: "dl n=4 format=fullmatrix\nlabels:\nAnn Bob Zoë Dan\ndata:\n0 3 1.5 0\n1 0 0 0\n0 0 0 12\n0 0 0 0\n",
  dlList: `dl n=4 format=edgelist1\nlabels embedded\ndata:\n${each(SAMPLE_ROWS, (row) => row.join(" "))}\n`,
  vna: `*node data\nid age\nAnn 30\nBob 41\nZoë 25\nDan 60\n*tie data\nfrom to talk\n${each(SAMPLE_ROWS, (row) => row.join(" "))}\n`,
  edges: `source,target,weight\n${each(SAMPLE_ROWS, (row) => row.join(","))}\n`,
  matrix: ",Ann,Bob,Zoë,Dan\nAnn,0,3,1.5,0\nBob,1,0,0,0\nZoë,0,0,0,12\nDan,0,0,0,0\n",
  graphml: `<?xml version="1.0" encoding="UTF-8"?>\n<graphml>\n<key id="w" for="edge" attr.name="weight" attr.type="double"/>\n<graph edgedefault="directed">\n${each(ACTORS, (id) => `<node id="${id}"/>`)}\n${each(SAMPLE_ROWS, ([from, to, value]) => `<edge source="${from}" target="${to}"><data key="w">${value}</data></edge>`)}\n</graph>\n</graphml>\n`,
  gexf: `<gexf>\n<graph defaultedgetype="directed">\n<nodes>\n${each(ACTORS, (id) => `<node id="${id}"/>`)}\n</nodes>\n<edges>\n${each(SAMPLE_ROWS, ([from, to, value]) => `<edge source="${from}" target="${to}" weight="${value}"/>`)}\n</edges>\n</graph>\n</gexf>\n`,
  gml: `graph [\ndirected 1\n${each(ACTORS, (label, id) => `node [ id ${id} label "${label}" ]`)}\n${each(SAMPLE_ROWS, ([from, to, value]) => `edge [ source ${ACTORS.indexOf(from)} target ${ACTORS.indexOf(to)} value ${value} ]`)}\n]\n`,
};
export const SAMPLE_SHEET = [["source", "target", "weight"], ...SAMPLE_ROWS];

const CHOICES = "1>2:1 1>3:1 1>4:1 2>1:1 3>2:1 3>4:1 4>1:1";
/** Kinds of table that people keep, each with its ties. */
export const TABLES = {
  "a nomination sheet": [
    "id,age,friend1,friend2,friend3\n1,12,2,3,4\n2,13,1,0,0\n3,12,4,2,0\n4,14,1,0,0",
    CHOICES,
  ],
  "a nomination sheet from pandas": [
    "ego,alter1,alter2,alter3\n1,2,3.0,4.0\n2,1,0.0,\n3,4,2.0,\n4,1,,",
    CHOICES,
  ],
  "an adjacency list": ["1,2,3,4\n2,1\n3,4,2\n4,1", CHOICES],
  "an adjacency list that begins with a short row": [
    "Ann,Bob\nBob,Ann,Cy,Zoë\nCy,Zoë,Ann\nZoë",
    "Ann>Bob:1 Bob>Ann:1 Bob>Cy:1 Bob>Zoë:1 Cy>Ann:1 Cy>Zoë:1",
  ],
  "an edge list from pandas": [",0,1\n0,1,2\n1,1,3\n2,1,4\n3,2,1\n4,3,2\n5,3,4\n6,4,1", CHOICES],
  "an edge list with its ends further right": [
    "league,season,home,away,goals\nA,1999,Ann,Bob,2\nA,1999,Bob,Zoë,4\nA,2000,Zoë,Ann,1\nA,2000,Ann,Bob,3",
    "Ann>Bob:5 Bob>Zoë:4 Zoë>Ann:1",
  ],
  "cells with several actors": [
    "from,to\nAnn,Bob | Zoë\nBob,Ann\nZoë,Bob",
    "Ann>Bob:1 Ann>Zoë:1 Bob>Ann:1 Zoë>Bob:1",
  ],
  "every pair with yes or no": ["from,to,met\nAnn,Bob,yes\nAnn,Zoë,no\nBob,Zoë,yes", "Ann>Bob:1 Bob>Zoë:1"],
  "a matrix of marks": [",Ann,Bob,Zoë\nAnn,,x,\nBob,,,X\nZoë,x,,", "Ann>Bob:1 Bob>Zoë:1 Zoë>Ann:1"],
  "two numbered modes": ["user,movie\n1,1\n1,2\n2,2\n3,1", "1-1:1 1-2:1 2-2:1 3-1:1"],
  "KONECT's file": [
    "% sym positive\n% 3 3 3\n1 2 3 1247658439\n2 1 1 1247658459\n2 3 2 1247658479",
    "1-2:4 2-3:2",
  ],
  "SNAP's file, with each pair twice": [
    "# Undirected graph: a.txt\n# Nodes: 3 Edges: 2\n# FromNodeId ToNodeId\n0 1\n1 0\n1 2\n2 1",
    "0-1:1 1-2:1",
  ],
  "a line of counts, and a comment": [
    "5 4\n1 2 7\n2 3 1\n# checked\n3 4 2\n4 1 2",
    "1>2:7 2>3:1 3>4:2 4>1:2",
  ],
  "NetworkX's dictionaries": [
    "Ann Bob {'weight': 4}\nBob Zoë {}\nZoë Ann {'weight': np.float64(2.0)}",
    "Ann>Bob:4 Bob>Zoë:1 Zoë>Ann:2",
  ],
  "Matrix Market's entries": [
    "%%MatrixMarket matrix coordinate integer general\n% c\n3 3 2\n1 2 5\n3 1 2",
    "1>2:5 3>1:2",
  ],
  "Matrix Market's array": ["%%MatrixMarket matrix array real general\n2 2\n0\n3\n7\n0", "1>2:7 2>1:3"],
};
