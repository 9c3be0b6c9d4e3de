import { describe, expect, test } from "vitest";
import { TABLES, read, workbook, workbookParts, zipped } from "./support.ts";

describe("close readings", () => {
  const RATINGS = "judge,singer\n1,1\n1,2\n2,3\n3,1\n2,2\n4,3";

  test("are both named, and the options of each settle the matter", async () => {
    const { notes, detected } = await read(RATINGS);
    expect(notes).toMatch(/can be read in two ways.*one kind of actor.*"judge" and "singer" \(--two-mode\)/);
    const [{ taken, other }] = detected.doubts;
    expect(await read(RATINGS, taken.options)).toMatchObject({ actorCount: 4, detected: { doubts: [] } });
    expect(await read(RATINGS, other.options)).toMatchObject({ actorCount: 7, detected: { doubts: [] } });
  });

  test("are named in a refusal too", async () => {
    await expect(read(`${RATINGS}\n4`)).rejects.toThrow(/line 8.*could also be/);
  });

  test("a flag on listed ties raises the doubt whether it is their value", async () => {
    const rows = Array.from({ length: 12 }, (_, at) => `p${at},p${at + 1},${Number(at < 3)}`);
    expect((await read(`from,to,married\n${rows.join("\n")}`)).notes).toContain(
      "each count one (--count-rows)",
    );
  });

  test.each([
    ["ratings", "id,q1,q2,q3\n1,2,2,3\n2,1,1,1\n3,3,3,2\n4,2,1,1\n5,1,2,2\n6,3,3,3"],
    ["traits without labels", "sex,race,grade\n1,1,9\n1,5,10\n2,1,9\n2,2,11\n1,1,12\n2,5,9"],
    ["scales of their own", "name,height,kids\nAnn,170,2\nBob,181,0\nCy,165,1"],
  ])("a table of %s is no network", async (_, text) => {
    expect((await read(text)).detected.tableKind).toBe("attributes");
  });
});

test("counts of common and of rare events are a two-mode matrix", async () => {
  const { ties } = await read(
    "name,oak,elm,ash,fir\nAnn,9,4,1,2\nBob,14,9,0,5\nCy,7,3,2,1\nDi,11,6,1,3\nEd,20,2,0,4\nFlo,8,5,1,1",
  );
  expect(ties).toMatch(/^Ann-oak:9 Ann-elm:4 /);
});

describe("nomination sheets", () => {
  const [SHEET] = TABLES["a nomination sheet"];

  test("give ranks on request, and their other answers as attributes", async () => {
    expect(await read(SHEET, { ranks: "first-low" })).toMatchObject({
      ties: "1>2:1 1>3:2 1>4:3 2>1:1 3>2:2 3>4:1 4>1:1",
      values: { age: [12, 13, 12, 14] },
    });
    expect((await read(SHEET, { ranks: "first-high" })).ties).toBe(
      "1>2:3 1>3:2 1>4:1 2>1:3 3>2:2 3>4:3 4>1:3",
    );
  });

  test("give a network for each question", async () => {
    const { all } = await read("name,friend1,friend2,advice1,advice2\na,b,c,c,\nb,a,,c,a\nc,b,,,");
    expect(all).toEqual([
      ["friend", "a>b:1 a>c:1 b>a:1 c>b:1"],
      ["advice", "a>c:1 b>a:1 b>c:1"],
    ]);
  });

  test("leave the ties of those who did not answer missing", async () => {
    const { ties, notes } = await read("ego,alter1,alter2\n1,2,3\n2,1,99");
    expect(ties).toBe("1>2:1 1>3:1 2>1:1 3>1:NA 3>2:NA");
    expect(notes).toContain('"99" in a list means no choice');
  });

  test("may be SIF, with the kind of tie in between", async () => {
    expect((await read("a pp b c d\nb pp c\nc pp a d\nd pp a\ne pp a")).ties).toBe(
      "a>b:1 a>c:1 a>d:1 b>c:1 c>a:1 c>d:1 d>a:1 e>a:1",
    );
  });
});

describe("labels", () => {
  test.each([
    ["pandas' whole numbers", "from,to\n1,2.0\n2,3.0", ["1", "2", "3"]],
    ["versions", "from,to\n2,2.0\n2.0,2.1", ["2", "2.0", "2.1"]],
    ["NA for nobody", "from,to,n\na,NA,3\nNA,b,1\na,b,1", ["a", "b"]],
    ["NA in quotes", '"from","to"\n"Ann","NA"', ["Ann", "NA"]],
    ["NA among countries", "from,to\nZA,NA\nNA,BW", ["ZA", "NA", "BW"]],
    ["hashtags", "#a #b\n#b #c\n#a #c", ["#a", "#b", "#c"]],
    ["family names first", 'from,to\n"Lee, A","Lee, B"\n"Roy, A","Lee, A"', ["Lee, A", "Lee, B", "Roy, A"]],
    ["isolates that the file counts", "% asym unweighted\n% 1 3 3\n1 3", ["1", "2", "3"]],
  ])("with %s", async (_, text, labels) => expect((await read(text)).labels).toEqual(labels));

  test("a spreadsheet's error is missing among attributes", async () => {
    const { values, notes } = await read("id,team,friend1,friend2\n1,#REF!,2,3\n2,red,1,\n3,red,1,");
    expect(values.team).toEqual([null, "red", "red"]);
    expect(notes).toContain('line 2: "team" has 1 cell with a spreadsheet\'s error');
  });
});

test.each([
  [
    "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 3",
    "line 4: the file ends after 2 of its 3",
  ],
  ["%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4", 'line 3: "4" is not a column from 1 to 3'],
  ["%%MatrixMarket matrix coordinate complex general\n3 3 1\n1 2 1 1", "line 1: a Matrix Market file begins"],
  ["Ann Lee Bob {}\n", "line 1: two actors should stand before the dictionary"],
  [",a,#REF!\na,0,1\nb,1,0", 'line 1: "#REF!" is a spreadsheet\'s error'],
])("%j is refused", (text, message) => expect(read(text)).rejects.toThrow(message));

test("a merged cell holds down its column, but not across", async () => {
  const parts = workbookParts({ S: [["Advice"], ["from", "to"], ["a", "b"], [null, "c"], ["c", "a"]] });
  const merges = '<mergeCells><mergeCell ref="A1:B1"/><mergeCell ref="A3:A4"/></mergeCells></worksheet>';
  const bytes = zipped({ ...parts, "xl/sheet0.xml": parts["xl/sheet0.xml"].replace("</worksheet>", merges) });
  expect((await read(bytes)).ties).toBe("a>b:1 a>c:1 c>a:1");
});

test("NodeXL's workbook gives its weights and attributes, and not its drawing", async () => {
  const { all, values } = await read(
    workbook({
      Edges: [
        [null, null, "Visual Properties"],
        ["Vertex 1", "Vertex 2", "Width", "Visibility", "ID", "Edge Weight"],
        ["a", "b", 1.5, null, 3, 4],
        ["b", "c", 2.5, null, 4, 7],
        ["c", "a", 1, "Skip", 5, 1],
      ],
      Vertices: [
        [null, "Visual Properties"],
        ["Vertex", "Size", "Visibility", "age"],
        ["a", 2, null, 30],
        ["b", 1, null, 40],
        ["c"],
      ],
    }),
  );
  expect([all, values]).toEqual([[[null, "a>b:4 b>c:7"]], { age: [30, 40, null] }]);
});

test("GEXF's undeclared attribute is read, with a note", async () => {
  const { values, notes } = await read(
    '<gexf><graph><nodes><node id="a"><attvalues><attvalue for="age" value="3"/></attvalues></node><node id="b"/></nodes><edges><edge source="a" target="b"/></edges></graph></gexf>',
  );
  expect(values).toEqual({ age: [3, null] });
  expect(notes).toContain('"age" is not declared for nodes');
});

describe("a table that is square by chance", () => {
  test("is an edge list if it has identifiers and times", async () => {
    const text =
      "userId,movieId,rating,timestamp\n1,1,4,964982703\n1,3,4,964981247\n2,1,5,964982224\n3,2,1,964983815";
    expect((await read(text)).ties).toBe("1-1:4 1-3:4 2-1:5 3-2:1");
  });

  test("has labels in a first column that counts its rows", async () => {
    const { ties } = await read("site,sp1,sp2,sp3\n1,2,3,1\n2,4,1,3\n3,1,2,2\n4,2,3,1");
    expect(ties).toMatch(/^1-sp1:2 1-sp2:3 1-sp3:1 2-sp1:4 /);
  });

  test("is doubted where only its shape speaks for one mode", async () => {
    expect((await read("plot,oak,elm,ash\n7,2,3,1\n9,4,1,3\n12,1,2,2\n15,2,3,1")).notes).toContain(
      "(--row-labels)",
    );
    expect((await read("Ann,Bob,Key,Day\n0,2,3,1\n1,0,1,3\n2,1,0,2\n5,2,3,0")).notes).toBe("");
  });
});

describe("choices", () => {
  test("that are each followed by a rating are one network", async () => {
    const text = "id,friend1,close1,friend2,close2\n1,2,5,3,4\n2,1,3,4,1\n3,4,2,1,2\n4,5,1,3,5\n5,1,4,2,3";
    const { all, notes } = await read(text);
    expect(all).toHaveLength(1);
    expect(notes).toMatch(/"close1", "close2".*--table lists --target 3/);
    expect((await read(text, { tableKind: "lists", targetColumn: "3" })).ties).toMatch(/^1>4:1 1>5:1 /);
  });

  test("that could be a block of ratings are doubted", async () => {
    const text = "id,friend1,friend2,close1,close2\n1,2,3,5,4\n2,1,4,3,1\n3,4,1,2,5\n4,5,3,1,5\n5,1,2,4,3";
    expect((await read(text)).notes).toMatch(/If they rate the choices.*--target 2/);
  });

  test("may be numbered in words", async () => {
    const text = "Name,Gender,Best friend,Second friend\nAnn,F,Bob,Cy\nBob,M,Ann,\nCy,M,Di,Ann\nDi,F,Bob,";
    expect((await read(text)).ties).toBe("Ann>Bob:1 Ann>Cy:1 Bob>Ann:1 Cy>Ann:1 Cy>Di:1 Di>Bob:1");
  });

  test("may share a cell", async () => {
    const { ties } = await read('name,friends\nAnn,"Bob, Cy"\nBob,Ann\nCy,"Ann, Di"\nDi,');
    expect(ties).toBe("Ann>Bob:1 Ann>Cy:1 Bob>Ann:1 Cy>Ann:1 Cy>Di:1");
  });

  test("among attributes raise a doubt", async () => {
    const { notes } = await read("name,age,sex,boss\nAnn,30,F,Bob\nBob,41,M,\nCy,25,M,Bob\nDi,33,F,Ann");
    expect(notes).toMatch(/attributes, but could also be.*--source 1 --target 4/);
  });
});

test("ids keep namesakes apart, and names are kept where there are none", async () => {
  const text = "from_name,from_id,to_name,to_id,n\nAnn,1,Bob,2,5\nBob,2,Ann,3,1\nAnn,3,Ann,1,2";
  const { ties, notes } = await read(text);
  expect(ties).toBe("1>2:5 2>3:1 3>1:2");
  expect(notes).toMatch(/several actors named "Ann".*--source 1 --target 3/);
  expect((await read(text.replaceAll("Ann,3", "Cy,3"))).ties).toBe("Ann>Bob:5 Bob>Cy:1 Cy>Ann:2");
});

test.each([
  ["passengers", [1999, 2004, 2010], true, false],
  ["Ausfuhr", [15e8, 12e8, 17e8], true, false],
  ["Gäste", [1999, 2004, 2010], true, true],
  ["season", [1999, 2004, 2010], false, false],
  ["created_at", [964982703, 964981247, 964982224], false, false],
])("%s in the range of times", async (name, [first, second, third], areValues, isDoubted) => {
  const { ties, notes } = await read(`from,to,${name}\nA,B,${first}\nB,C,${second}\nC,A,${third}`);
  expect(ties.split(" ")[0]).toBe(`A>B:${areValues ? first : 1}`);
  expect(notes.includes("two ways")).toBe(isDoubted);
});
