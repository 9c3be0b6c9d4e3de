import { expect, test } from "vitest";
import { importFiles } from "../../../src-engine/formats/import.ts";
import { file, read, tiesOf } from "./support.ts";

test.each([
  ["a bare header", "dl n 2 data:\n0 1\n2 0", "1>2:1 2>1:2"],
  ["commas", "DL N=3, FORMAT=FULLMATRIX\nLABELS:\na,b,c\nDATA:\n0,1,0\n0,0,2\n0,0,0", "a>b:1 b>c:2"],
  ["decimal commas", "dl n=2\ndata:\n0 1,5\n2 0", "1>2:1.5 2>1:2"],
  ["no diagonal", "dl n=3 diagonal = absent\ndata:\n1 2\n3 4\n5 6", "1>2:1 1>3:2 2>1:3 2>3:4 3>1:5 3>2:6"],
  ["a lower half", "dl n=3 format=lowerhalf\ndata:\n0\n1 0\n2 3 0", "1-2:1 1-3:2 2-3:3"],
  [
    "a lower half without diagonal",
    "dl n=3 format=lowerhalf diagonal absent\ndata:\n1\n2 3",
    "1-2:1 1-3:2 2-3:3",
  ],
  ["an upper half", "dl n=3 format=upperhalf diagonal=absent\ndata:\n1 2\n3", "1-2:1 1-3:2 2-3:3"],
  [
    "embedded labels, with the columns in another order",
    "dl n=2 labels embedded\ndata:\nb a\na 1 0\nb 0 2",
    "a>b:1 b>a:2",
  ],
  [
    "embedded row labels",
    "dl nr=2 nc=3\nrow labels embedded\ncol labels:\nx y z\ndata:\na 1 0 0\nb 0 0 2",
    "a-x:1 b-z:2",
  ],
  [
    "labels that are keywords",
    'dl n=4\nlabels:\nn data\n"format = x" title\nformat=edgelist1\ndata:\n1 2\n3 4',
    "n>data:1 format = x>title:1",
  ],
  ["labels with spaces, a line each", "dl n=2\nlabels:\nAnn Lee\nBob\ndata:\n0 1\n0 0", "Ann Lee>Bob:1"],
  ["missing values", "dl n=3\ndata:\n0 . 1\nNA 0 1e38\n0 0 0", "1>3:1 1>2:NA 2>1:NA 2>3:NA"],
  ["an edge list with labels", "dl n=3 format=edgelist1\nlabels embedded:\ndata:\nb a 2\na c", "b>a:2 a>c:1"],
  [
    "a two-mode edge list",
    "dl nr=2 nc=2 format=edgelist2\nlabels embedded\ndata:\na a 2\nb x",
    "a-a:2 b-x:1",
  ],
  ["a node list", "dl n=3 format=nodelist1\ndata:\n1 2 3\n3 2", "1>2:1 1>3:1 3>2:1"],
  ["a node list by counts", "dl n=3 format=nodelist1b\ndata:\n2 2 3\n0\n1 2", "1>2:1 1>3:1 3>2:1"],
  ["a two-mode node list", "dl nr=2, nc=3 format = nodelist2\ndata:\n1 1 3\n2 2", "1-3:1 1-5:1 2-4:1"],
  ["a ranked list", "dl n=3 format=rankedlist1\ndata:\n1 3 2", "1>2:2 1>3:1"],
])("DL with %s", async (_, text, ties) => {
  expect((await read(text)).ties).toBe(ties);
});

test.each([
  "dl n=2 nm=2\nmatrix labels:\nx y\ndata:\n0 1\n0 0\n0 0\n3 0",
  "dl n=2 nm=2 format=edgelist1\nlevel labels:\nx y\ndata:\n1 2\n!\n2 1 3",
  "dl n=2 nm=2 format=edgearray1\nmatrix labels:\nx y\ndata:\n1 2 1 0\n2 1 0 3",
])("several matrices in %j", async (text) => {
  expect((await read(text)).all).toEqual([
    ["x", "1>2:1"],
    ["y", "2>1:3"],
  ]);
});

test("a DL matrix whose rows are a network's actors is their attributes", async () => {
  const table = file("dl nr=2 nc=3\nrow labels:\nb a\ncolumn labels:\nage kids cars\ndata:\n30 0 .\n40 2 1");
  const network = await read("dl n=2\nlabels:\na b\ndata:\n0 1\n0 0", {}, table);
  expect(network.values).toEqual({ age: [40, 30], kids: [2, 0], cars: [1, null] });
});

test.each([
  ["dl n=3\ndata:\n0 1 1\n1 0 1", "line 4: the data end too early"],
  ["dl n=2\ndata:\n0 1\n1 0\n1", "line 5: there are more data"],
  [
    "dl n=5\ndata:\n0 1 1 1 1\n1 0 1 1 1\n1 1 0 1 1\n1 1 1 0\n1 1 1 1 0 0",
    "line 7: row 4 ends within this line",
  ],
  ["dl n=3\nlabels:\na b\ndata:\n", "line 2: there are 2 labels"],
  ["dl n=2 format=edgelist1\ndata:\n1 3", "line 3: actor 3 does not exist"],
  ["dl n=2 format=edgelist1 labels embedded\ndata:\na b\nb c", 'line 4: "c" would be one actor more'],
  ["dl n=2\nformat=blockmatrix\ndata:\n", 'line 2: Tallynet does not read the DL format "blockmatrix"'],
  ["dl n=2\nformat=matrics\ndata:\n0 1\n1 0", "line 2"],
])("%j is refused", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

const ascii = (text) => [...text].map((letter) => letter.charCodeAt(0));

test("a data set's first size counts the columns, and 1e38 is missing", async () => {
  const labels = [..."xyzab"].flatMap((label) => [2, 0, ...ascii(label), 0]);
  const header = [
    5,
    ...ascii("V6404"),
    ...Array(8).fill(0),
    3,
    0,
    7,
    2,
    0,
    3,
    0,
    0,
    0,
    2,
    0,
    0,
    0,
    0,
    1,
    1,
    ...labels,
  ];
  const cells = new Uint8Array(Float32Array.of(0, 0.1, 0, 1e38, 0, 4).buffer);
  const pair = [file(cells, "n.##d"), file(Uint8Array.from(header), "n.##h")];
  expect((await importFiles(pair)).networks.map(({ network }) => tiesOf(network))).toEqual([
    "a-y:0.1 b-z:4 b-x:NA",
  ]);
  await expect(importFiles([pair[1]])).rejects.toThrow("together with n.##d");
  await expect(importFiles([file(cells.subarray(4), "n.##d"), pair[1]])).rejects.toThrow(
    "should have 24 bytes",
  );
});

test("the oldest data sets have no date, and labels of a fixed length", async () => {
  const labels = [..."abab"].flatMap((label) => [1, ...ascii(label), ...Array(8).fill(0)]);
  const header = Uint8Array.of(1, 2, 0, 2, 0, 2, 0, 0, 1, 1, ...labels);
  const { networks } = await importFiles([file(header, "N.##H"), file(Uint8Array.of(0, 5, 0, 0), "N.##D")]);
  expect(tiesOf(networks[0].network)).toBe("a>b:5");
});
