import { expect, test } from "vitest";
import { SAMPLE_SHEET, read, workbookParts, zipped } from "./support.ts";

const ENTITIES = Array.from({ length: 9 }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`).join(
  "",
);

test.each([
  ["billions of Pajek actors", "*Vertices 4000000000\n*Arcs\n1 2"],
  ["billions of DL actors", "dl n=4000000000\ndata:\n0"],
  ["millions of DL matrices", "dl n=2 nm=9000000\ndata:\n0"],
  ["many networks of a million actors", "*Vertices 1000000\n*Arcs\n".repeat(60)],
  [
    "an entity bomb",
    `<!DOCTYPE graphml [<!ENTITY e0 "x">${ENTITIES}]><graphml><graph><node id="&e9;"/></graph></graphml>`,
  ],
  ["XML nested without end", `<graphml>${"<a>".repeat(100_000)}`],
  ["GML nested without end", `graph [ node [ ${"a [ ".repeat(100_000)}`],
  ["a row of millions of cells", `a${",".repeat(3_000_000)}b`],
  ["over 500 MB", new Uint8Array(500_000_001)],
])("%s is past the limits", async (_, content) => {
  await expect(read(content)).rejects.toMatchObject({ code: "limit" });
});

test("a table past the row limit is refused before any row is parsed", { tags: "slow" }, async () => {
  // Parsing would stop at the text after the quote.
  const rows = Buffer.concat([Buffer.from('from,to\n"a"b,c\n'), Buffer.alloc(80_000_000, "1,2\n")]);
  await expect(read(rows)).rejects.toThrow("too many ties (20,000,001); the limit is 20,000,000");
});

test("a header that promises a matrix of a million squared costs nothing", async () => {
  await expect(read("dl n=1000000\ndata:\n0 1")).rejects.toThrow("line 3: the data end too early");
});

test("a zip bomb is refused, whether or not it admits its size", async () => {
  const bomb = zipped({
    ...workbookParts({ S: SAMPLE_SHEET }),
    "xl/sheet0.xml": `<worksheet>${" ".repeat(21_000_000)}</worksheet>`,
  });
  await expect(read(bomb)).rejects.toMatchObject({ code: "limit" });
  const directory = Buffer.from(bomb.buffer).indexOf("PK\x01\x02", 0, "latin1");
  new DataView(bomb.buffer).setUint32(directory + 24, 1000, true);
  await expect(read(bomb)).rejects.toThrow("the workbook is damaged");
});
