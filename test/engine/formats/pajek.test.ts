import { expect, test } from "vitest";
import { importNetwork } from "../../../src-engine/formats/import.ts";
import { file, read } from "./support.ts";

test.each([
  ["arcs and edges together", "*Vertices 3\n*Arcs\n1 2 2\n*Edges\n2 3 5", "1>2:2 2>3:5 3>2:5"],
  ["an empty *Edges after *Arcs", "*Vertices 3\n*Arcs\n1 2\n*Edges\n", "1>2:1"],
  ["arcs both ways with equal values", "*Vertices 3\n*Arcs\n1 2 4\n2 1 4", "1-2:4"],
  ["lists", "*Vertices 3\n*Arcslist\n1 2 3\n2\n*Edgeslist\n3 2", "1>2:1 1>3:1 2>3:1 3>2:1"],
  ["a matrix that wraps", "*Vertices 3\n*Matrix\n0 1\n2\n0 0\n0\n3 0\n0", "1>2:1 1>3:2 3>1:3"],
  ["a two-mode matrix", "*Vertices 5 2\n*Matrix\n1 0 2\n0 3 0", "1-3:1 1-5:2 2-4:3"],
  [
    "drawing parameters",
    '*Vertices 2\n1 a 0.1 0.2 0.5 box ic Red\n2 b ic Blue\n*Arcs\n1 2 7 c Red l "x 9"\n2 1 c Blue w 4',
    "a>b:7 b>a:1",
  ],
  ["numeric labels without quotes", "*vertices 2\n\n1 20\n\n2 10 0.5 0.5\n*arcs\n\n1 2", "20>10:1"],
  ["labels with spaces and no quotes", "*Vertices 2\n1 Ann Lee 0.1 0.1\n2 Bob\n*Arcs\n1 2", "Ann Lee>Bob:1"],
  ["vertices out of order, and some not listed", '*Vertices 3\n3 "c"\n1 "a"\n*Arcs\n1 2\n2 3', "a>2:1 2>c:1"],
  [
    "brackets, stars and per cent signs in labels",
    '*Vertices 2\n1 "[1-2] *"\n2 "50 %"\n*Arcs\n1 2 % why',
    "[1-2] *>50 %:1",
  ],
  ["decimal commas", "*Vertices 2\n*Arcs\n1 2 2,5", "1>2:2.5"],
])("%s", async (_, text, ties) => {
  expect((await read(text)).ties).toBe(ties);
});

test("relations and networks keep their names, and are chosen by a part of one", async () => {
  const text =
    '*Network a.b [2] (c)\n*Vertices 2\n*Arcs\n1 2\n*Network x\n*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "likes not"\n2 3\n*Arcs\n1: 3 1 4';
  expect((await read(text)).all).toEqual([
    ["a.b [2] (c)", "1>2:1"],
    ["likes", "1>2:1 3>1:4"],
    ["likes not", "2>3:1"],
  ]);
  expect((await read(text, { network: "NOT" })).name).toBe("likes not");
  expect((await read(text, { network: "likes" })).name).toBe("likes");
  expect((await read(text, { network: 2 })).name).toBe("likes");
  await expect(read(text, { network: "lik" })).rejects.toThrow("fits more than one network");
  expect((await importNetwork([file(text)])).report.notes[0]).toContain('"likes", "likes not"');
});

test("partitions and vectors are attributes, and coordinates the layout", async () => {
  const text =
    '*Vertices 2\n1 "a" 0.1 0.2\n2 "b" 0.3 0.4\n*Edges\n1 2\n*Vector size\n*Vertices 2\n1.5\n999999998';
  const network = await read(text, {}, file("*Vertices 2\n7\n8\n", "club.clu"));
  expect(network.values).toEqual({ size: [1.5, null], "club.clu": ["7", "8"] });
  expect(network.layout).toEqual({ x: [0.1, 0.3], y: [0.2, 0.4] });
  await expect(read(text, {}, file("*Vertices 3\n7\n8\n9", "x.clu"))).rejects.toThrow("3 rows");
});

test("a time point keeps the actors and ties that are there then", async () => {
  const text = '*Vertices 3\n1 "a" [1-*]\n2 "b"\n3 "c" [3]\n*Arcs\n1 2 2 [1, 3-4]\n1 2 5 [2]\n2 3 [3]';
  expect(await read(text)).toMatchObject({ ties: "a>b:7 b>c:1", detected: { timeRange: [1, 4] } });
  expect(await read(text, { time: 2 })).toMatchObject({ ties: "a>b:5", actorCount: 2 });
  expect((await read(text, { time: 3 })).ties).toBe("a>b:2 b>c:1");
  await expect(read(text, { time: 9 })).rejects.toThrow("from 1 to 4");
});

test("the report counts loops, repeats and values that are no counts", async () => {
  const text = "*Vertices 3\n*Arcs\n1 1 4\n1 2 2\n1 2 3\n2 3 -1\n3 1 0.5\n3 2 NA";
  expect(await read(text)).toMatchObject({
    ties: "1>2:5 2>3:-1 3>1:0.5 3>2:NA",
    report: { loops: 1, repeats: 1, negative: 1, fractional: 1, missing: 1 },
  });
  expect((await read(text, { repeats: "max" })).ties).toContain("1>2:3");
});

test("direction and modes can be overridden", async () => {
  expect((await read("*Vertices 2\n*Edges\n1 2 4", { directed: true })).ties).toBe("1>2:4 2>1:4");
  expect((await read("*Vertices 2\n*Arcs\n1 2 4\n2 1 4", { directed: false })).ties).toBe("1-2:4");
  const unequal = "*Vertices 2\n*Arcs\n1 2 4\n2 1 1";
  expect(await read(unequal, { directed: false })).toMatchObject({
    ties: "1-2:5",
    notes: expect.stringContaining("the sum"),
  });
  expect((await read(unequal, { directed: false, combine: "min" })).ties).toBe("1-2:1");
  expect((await read("*Vertices 4\n*Arcs\n1 3\n2 4", { twoMode: true })).firstModeSize).toBe(2);
  await expect(read("*Vertices 4\n*Arcs\n1 4", { twoMode: true })).rejects.toThrow("from 1 to 3");
});

test.each([
  ["*Vertices 2\n*Arcs\n1 3", "line 3: actor 3 does not exist; *Vertices declares 2."],
  ["*Vertices 2\n*Arcs\n0 1", "line 3: actor 0 does not exist"],
  ["*Vertices 2\r*Arcs\r\r1 2 many", 'line 4: "many" is not a number'],
  ["*Vertices 2\n*Arcs\n1 2 1e999", "line 3"],
  ["*Vertices 2\n*Arcs\n1 2 1 000", "line 3: a tie has two actors and one value"],
  ["*Vertices 2\n*Arcs\n1", "line 3: a tie needs two actors"],
  ["*Vertices 3 1\n*Edges\n2 3", "line 3: actors 2 and 3 are in the same mode"],
  ["*Vertices 3\n*Matrix\n0 1 1\n1 0\n1 1 0 1", "line 4: this row has 2 values"],
  ["*Vertices 3\n*Matrix\n0 1 1\n1 0 1", "line 4: the matrix ends"],
  ["*Vertices 2\n*Arcz\n1 2", "line 2"],
  ["*Arcs\n1 2", "line 1: *Vertices must come before"],
])("%j is refused", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
