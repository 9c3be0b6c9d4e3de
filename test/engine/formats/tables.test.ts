import { describe, expect, test } from "vitest";
import { file, read, workbook } from "./support.ts";

describe("edge lists", () => {
  test.each([
    ["no header", "a,b,2\nb,c,1", "a>b:2 b>c:1"],
    ["no header and no values", "a,b\nb,c\na,b", "a>b:2 b>c:1"],
    ["numbers only, sorted as numbers", "10 2 5\n2 9 1\n9 10 3\n2 10 1", "2>9:1 2>10:1 9>10:3 10>2:5"],
    ["three rows of three numbers", "1,2,5\n2,3,1\n3,1,2", "1>2:5 2>3:1 3>1:2"],
    ["unknown names over numbers", "p,q,r\n1,2,5\n2,3,1\n3,4,2\n4,1,1", "1>2:5 2>3:1 3>4:2 4>1:1"],
    ["unknown names over labels", "giver,taker\na,b\nb,c", "a>b:1 b>c:1"],
    ["the ends in other columns", "n,To,From\n2,a,b\n1,c,a", "b>a:2 a>c:1"],
    ["R's row names", '"","from","to","n"\n"1","a","b",2\n"2","b","c",4', "a>b:2 b>c:4"],
    ["R's short header", '"from" "to" "n"\n"1" "a" "b" 2\n"2" "b" "c" 4', "a>b:2 b>c:4"],
    [
      "events with ids and times",
      "id,sender,receiver,timestamp\n1,a,b,1600000\n2,a,b,1600050\n3,b,a,1600090",
      "a>b:2 b>a:1",
    ],
    [
      "events with the date first",
      "when,speaker,hearer\n2020-01-02,a,b\n2020-01-03,a,b\n2020-01-04,b,c",
      "a>b:2 b>c:1",
    ],
    ["Gephi's types", "Source,Target,Type,Weight\nb,a,Undirected,2\nb,c,Undirected,1", "b-a:2 b-c:1"],
    ["comments", "# a graph\n# FromNodeId\tToNodeId\n1\t2\n2\t3", "1>2:1 2>3:1"],
    ["quotes, with spaces before them", 'from, to, n\n"Lee, A", "O""Neil", 2', 'Lee, A>O"Neil:2'],
    ["a title as wide as the table", "Advice, wave 1, 2019\nfrom,to,n\na,b,2", "a>b:2"],
    ["a total and a footnote", "from,to,n\na,b,2\nb,c,1\nTotal,,3\nSource: our survey,,", "a>b:2 b>c:1"],
    ["Excel's line that names the separator", "sep=|\nfrom|to|n\na|b|2", "a>b:2"],
    ["missing values", "from,to,n\na,b,NA\nb,c,\nc,a,1", "c>a:1 a>b:NA b>c:NA"],
    ["a label that looks like a decimal comma", 'from,to,n\n"1,5",b,1.234', "1,5>b:1.234"],
    ["an accent typed in two ways", "from,to\nZo\u00eb,b\nZoe\u0308,b", "Zoë>b:2"],
    ["R's default names", "V1,V2,V3\n1,2,2\n2,3,1\n3,1,5", "1>2:2 2>3:1 3>1:5"],
    ["one choice for each name", "Name,Friend\na,b\nb,c\nc,b", "a>b:1 b>c:1 c>b:1"],
    [
      "years named from and to",
      "person,boss,from,to\na,b,1990,1994\nb,c,1991,1999\na,c,1994,1999",
      "a>b:1 a>c:1 b>c:1",
    ],
    [
      "labels that look like years",
      "1901,1902,5\n1902,1903,1\n1903,1901,2\n1901,1903,4",
      "1901>1902:5 1901>1903:4 1902>1903:1 1903>1901:2",
    ],
    ["one row", "a,b,2", "a>b:2"],
    ["thousands that a fraction gives away", "from;to;n\na;b;1.234\nb;c;2,5", "a>b:1234 b>c:2.5"],
    [
      "names that objects have",
      "from,to\n__proto__,constructor\nconstructor,toString",
      "__proto__>constructor:1 constructor>toString:1",
    ],
  ])("with %s", async (_, text, ties) => {
    expect((await read(text)).ties).toBe(ties);
  });

  test("two kinds of label are two modes, unless the columns are named as ends", async () => {
    expect((await read("person,event\na,x\nb,x\nb,y")).firstModeSize).toBe(2);
    expect((await read("a,1\nb,1\nb,2")).firstModeSize).toBe(2);
    expect((await read("from,to\na,x\nb,x\nb,y")).firstModeSize).toBe(null);
    expect(await read("from,to\n1,1\n2,1", { twoMode: true })).toMatchObject({
      actorCount: 3,
      ties: "1-1:1 2-1:1",
    });
  });

  test("a column can split the rows into networks with the same actors", async () => {
    const { all, actorCount } = await read("from,to,wave,n\na,b,1,4\nb,c,2,5\na,b,2,1", {
      splitColumn: "wave",
    });
    expect([all, actorCount]).toEqual([
      [
        ["wave 1", "a>b:4"],
        ["wave 2", "a>b:1 b>c:5"],
      ],
      3,
    ]);
  });
});

describe("matrices", () => {
  test.each([
    ["columns in another order", ",c,a,b\na,2,0,1\nb,0,0,0\nc,0,0,3", "a>b:1 a>c:2 c>b:3"],
    ["a name in the corner", "from/to,a,b\na,0,1\nb,2,0", "a>b:1 b>a:2"],
    ["numbers as labels", ",7,3\n3,1,0\n7,0,2", "3>7:1 7>3:2"],
    ["R's spelling of column names", '"","Ann.Lee","X7"\n"7",1,0\n"Ann Lee",0,2', "7>Ann Lee:1 Ann Lee>7:2"],
    ["R's short header", "a b c\na 0 1 0\nb 0 0 2\nc 0 0 0", "a>b:1 b>c:2"],
    ["labels above only", "a,b,c\n0,1,0\n0,0,2\n0,0,0", "a>b:1 b>c:2"],
    ["labels beside only", "a,0,1,0\nb,0,0,2\nc,0,0,0", "a>b:1 b>c:2"],
    ["no labels", "0,1,0\n0,0,2\n0,0,0", "1>2:1 2>3:2"],
    ["no labels and an empty diagonal", ",1,2\n1,,3\n2,3,", "1-2:1 1-3:2 2-3:3"],
    ["no labels and dashes", "-,4,2,7\n4,-,0,0\n2,0,-,0\n7,0,0,-", "1-2:4 1-3:2 1-4:7"],
    [
      "marks on the diagonal, NA and empty cells",
      ";a;b;c\na;-;1,5;NA\nb;;x;2\nc;1;0;NA",
      "a>b:1.5 b>c:2 c>a:1 a>c:NA",
    ],
    ["a lower half", ",a,b,c\na\nb,1\nc,0,3", "a-b:1 b-c:3"],
    ["an upper half above NA", ",a,b,c\na,NA,1,0\nb,NA,NA,3\nc,NA,NA,NA", "a-b:1 b-c:3"],
    ["totals", ",a,b,Total\na,0,1,1\nb,2,0,2\nTotal,2,1,3", "a>b:1 b>a:2"],
    ["a column of remarks", ",a,b,note\na,0,1,checked\nb,2,0,", "a>b:1 b>a:2"],
    ["an actor called Total", ",a,b,Total\na,0,1,5\nb,0,0,0\nTotal,0,2,0", "a>b:1 a>Total:5 Total>b:2"],
    [
      "R's default names",
      "V1,V2,V3,V4\n0,1,1,1\n1,0,2,2\n1,2,0,3\n1,2,3,0",
      "V1-V2:1 V1-V3:1 V1-V4:1 V2-V3:2 V2-V4:2 V3-V4:3",
    ],
    ["UCINET's default names", ",C4,C9\nR4,1,2\nR9,3,0", "R4>R9:2 R9>R4:3"],
    ["a title and a margin", "Visits,,,\n,,,\n,,a,b\n,a,0,1\n,b,2,0", "a>b:1 b>a:2"],
    ["two modes", "person,x,y,z\na,1,0,2\nb,0,3,0", "a-x:1 a-z:2 b-y:3"],
    ["two modes under a name", "name,E1,E2,E3,E4\na,1,0,0,1\nb,0,1,0,0", "a-E1:1 a-E4:1 b-E2:1"],
    ["two modes of equal size", ",x,y\na,1,0\nb,2,3", "a-x:1 b-x:2 b-y:3"],
    ["two modes without labels", "1,0,0,2\n0,3,0,0", "1-3:1 1-6:2 2-4:3"],
    ["two modes, both numbered", ",1,2\n1,5,0\n2,0,0\n3,0,4", "1-1:5 3-2:4"],
  ])("with %s", async (_, text, ties) => {
    expect((await read(text)).ties).toBe(ties);
  });

  test("an actor without a row sends missing ties, and is reported", async () => {
    const { ties, notes } = await read(",a,b,c\na,0,1,2\nb,3,0,0");
    expect(ties).toBe("a>b:1 a>c:2 b>a:3 c>a:NA c>b:NA");
    expect(notes).toContain('without a row of the same label: "c"');
  });

  test("names down and numbers across an empty diagonal are one mode", async () => {
    const actors = [1, 2, 3, 4, 5, 6];
    const rows = actors.map((row) => `person ${row},${actors.map((column) => (row === column ? 0 : row))}`);
    expect(await read(`,${actors}\n${rows.join("\n")}`)).toMatchObject({
      actorCount: 6,
      directed: true,
    });
  });
});

test.each([
  ["from;to;n\na;b;1.234", 'line 2: "1.234" is ambiguous'],
  ['from,to,n\na,b,"1,234"', 'line 2: "1,234" is ambiguous'],
  ["from,to,n\na,b,1\nb,c,2,5", "line 3: this row has 4 cells"],
  ["from,to,n\na,b,1\nb,c", "line 3: this row lacks 1 cell"],
  ["from,to,calls\na,b,1\nb,c,2\nc,a,few", 'line 4: "few" is not a number'],
  ['from,to,n\n"a\nb",c,1\n,c,2', "line 4: this row lacks an actor"],
  ['from,to,n\na,b,1\n"b,c,2\nc,a,1', "line 3: a quoted cell is not closed"],
  [",a,b,c\na,0,1,1\nb,1,0\nc,1,1,0", "line 3: this row lacks 1 cell"],
  [",a,b,c\na,0,1,1\nb,1,0,one\nc,1,1,0", 'line 3: "one" is not a number'],
  [",a,b,c\na,0,1,1\nc,1,0,1\nc,1,1,0", '"c" labels two rows'],
  ["from,to\na,b\nfrom,to\nb,c", "line 3: the header is repeated"],
  ["from,to\n", "no ties under the header"],
  [" \n", "the file is empty"],
])("%j is refused", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

describe("attribute tables", () => {
  const EDGES = "from,to\nAnn,Bob\nBob,Cy";
  const table = (text, options = {}) => file(text, "people.csv", { tableKind: "attributes", ...options });

  test("join by label from any column, and report what does not match", async () => {
    const { attributes, notes } = await read(
      EDGES,
      {},
      table("age;name;code;__proto__\n30,5;bob;007;x\nNA;Ann;010;\n1;Eve;1;y"),
    );
    expect(attributes).toEqual([
      { name: "age", kind: "numeric", values: [null, 30.5, null] },
      { name: "code", kind: "categorical", values: ["010", "007", null] },
      { name: "__proto__", kind: "categorical", values: [null, "x", null] },
    ]);
    for (const words of ['"bob" for "Bob"', 'missing: "Cy"', 'no actor: "Eve"'])
      expect(notes).toContain(words);
  });

  test("unmatched rows become isolates on request", async () => {
    expect(await read(EDGES, {}, table("id,age\nEve,1\nAnn,2", { addIsolates: true }))).toMatchObject({
      labels: ["Ann", "Bob", "Cy", "Eve"],
      values: { age: [2, null, null, 1] },
    });
  });

  test("never join by position when there are labels, unless told to", async () => {
    await expect(read(EDGES, {}, table("id,age\n1,5\n2,6\n3,7"))).rejects.toThrow("none of its labels");
    expect((await read(EDGES, {}, table("age\n5\n6\n7", { byPosition: true }))).values).toEqual({
      age: [5, 6, 7],
    });
  });

  test("actors without labels are joined by number, or else in order", async () => {
    const network = "*Vertices 3\n*Arcs\n1 2";
    expect((await read(network, {}, table("id,age\n3,30\n1,10\n2,20"))).values).toEqual({
      age: [10, 20, 30],
    });
    expect((await read(network, {}, table("team,age\n1,30\n1,10\n2,20"))).values).toEqual({
      team: [1, 1, 2],
      age: [30, 10, 20],
    });
    expect((await read(network, {}, table("age,kids\n30,3\n2,1\n45,0"))).values).toEqual({
      age: [30, 2, 45],
      kids: [3, 1, 0],
    });
  });

  test("two different rows for one actor are refused", async () => {
    await expect(read(EDGES, {}, table("id,age\nAnn,1\nAnn,2"))).rejects.toThrow(
      'line 3: "Ann" has a second row',
    );
  });

  test("a word among numbers is reported", async () => {
    expect((await read(EDGES, {}, table("id,age\nAnn,1\nBob,2\nCy,old"))).notes).toContain(
      'line 4: "old" is not a number',
    );
  });
});

describe("workbooks", () => {
  test("sheets are networks or their attributes", async () => {
    const bytes = workbook({
      About: [["Collected in 2019"], ["by post"]],
      Advice: [["Who asks whom"], [], [null, "a", "b"], ["a", null, 2], ["b", 0.30000000000000004, "-"]],
      Help: [
        ["from", "to", "n"],
        ["b", { xml: ' t="inlineStr"><is><r><t>a</t></r></is>' }, { xml: "><f>1+2</f><v>3</v>" }],
      ],
      People: [
        ["name", "age", "kids"],
        ["b", 40, 1],
        ["a", 30, 0],
      ],
    });
    expect(await read(bytes)).toMatchObject({
      all: [
        ["Advice", "a>b:2 b>a:0.3"],
        ["Help", "b>a:3"],
      ],
      values: { age: [30, 40] },
    });
    expect((await read(bytes, { sheet: "help" })).ties).toBe("b>a:3");
  });

  test("a date is not a count", async () => {
    const day = { xml: ' s="1"><v>43831</v>' };
    expect(
      (
        await read(
          workbook({
            S: [
              ["from", "to", "sent"],
              ["a", "b", day],
              ["a", "b", day],
            ],
          }),
        )
      ).ties,
    ).toBe("a>b:2");
  });

  test("an error or an uncomputed formula is refused by sheet and row", async () => {
    for (const xml of [' t="e"><v>#DIV/0!</v>', "><f>1+2</f>"]) {
      await expect(
        read(
          workbook({
            S: [
              ["from", "to", "n"],
              ["a", "b", { xml }],
            ],
          }),
        ),
      ).rejects.toThrow('sheet "S", row 2');
    }
  });
});
