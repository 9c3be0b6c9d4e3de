import * as fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { parseHTML } from "linkedom";
import { marked } from "marked";
import Papa from "papaparse";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { coefficientTable } from "../../../src-engine/report/coefficient-table.ts";
import { drawsCsv } from "../../../src-engine/report/draws-csv.ts";
import { oneLine } from "../../../src-engine/report/layout.ts";
import { numberCell } from "../../../src-engine/report/table.ts";
import { writeTable } from "../../../src-engine/report/table-formats.ts";
import { AWKWARD_NAMES } from "../../support/awkward-names.ts";
import { LARGE, SMALL } from "./fits.ts";

const written = async (table, format) => strFromU8(await writeTable(table, format));

/** The name in each of the four places where a user's text can stand. */
const tableNamed = (name) => ({
  title: name,
  columns: ["Term", name],
  sections: [[[name, numberCell(1.5, 1)]]],
  notes: [name],
});

/** The text of each element of a kind, by a strict XML parser. */
function xmlTexts(bytes, part, element) {
  const parser = new SaxesParser();
  const texts = [];
  let inside = false;
  parser.on("opentag", ({ name }) => (inside = name === element));
  parser.on("closetag", () => (inside = false));
  parser.on("text", (text) => inside && texts.push(text));
  parser.write(strFromU8(unzipSync(bytes)[part])).close();
  return texts;
}

function htmlTexts(html, selector) {
  const { document } = parseHTML(html);
  expect(document.querySelectorAll("script, a, img, em, code, del")).toHaveLength(0);
  return [...document.querySelectorAll(selector)].map((element) => element.textContent);
}

const READERS = {
  html: async (table) => htmlTexts(await written(table, "html"), "caption, th, tfoot td"),
  markdown: async (table) =>
    htmlTexts(`<html><body>${marked.parse(await written(table, "markdown"))}</body></html>`, "h3, th, td, p"),
  docx: async (table) => xmlTexts(await writeTable(table, "docx"), "word/document.xml", "w:t"),
  xlsx: async (table) =>
    xmlTexts(await writeTable(table, "xlsx"), "xl/worksheets/sheet1.xml", "t").map((text) =>
      text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16))),
    ),
};

const pieces = [
  "a",
  "1",
  ".",
  " ",
  "_x0041_",
  "&amp;",
  "www.a.org",
  "http://a.org",
  "\0",
  "\n",
  "é",
  "東",
  "😀",
  ..."\\`*_{}[]()<>|&~^$#@!:-+=\"'",
];
const anyName = fc
  .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 })
  .map((parts) => parts.join(""))
  .filter((name) => oneLine(name).trim() === oneLine(name));

describe.each(Object.keys(READERS))("%s", (format) => {
  test("any name reads back as itself from the title, a heading, a cell and a note", async () => {
    await fc.assert(
      fc.asyncProperty(anyName, async (name) => {
        const texts = await READERS[format](tableNamed(name));
        expect(texts.filter((text) => text === oneLine(name))).toHaveLength(4);
      }),
      { seed: 7, numRuns: format === "docx" ? 25 : 150, examples: AWKWARD_NAMES.map((name) => [name]) },
    );
  });
});

test("plain text keeps names, and drops the codes that a terminal would obey", async () => {
  for (const name of AWKWARD_NAMES)
    expect((await written(tableNamed(name), "text")).split(name)).toHaveLength(5);
  expect(await written(tableNamed("a\u001B[2Jb"), "text")).toContain("a [2Jb");
});

test.each(["text", "markdown"])("decimal points line up in %s", async (format) => {
  for (const significance of ["stars", "bold"]) {
    const lines = (
      await written(coefficientTable([LARGE], { significance, methodNote: false }), format)
    ).split("\n");
    const points = lines
      .filter((line) => !line.includes("two-sided"))
      .map((line) => line.search(/(?<=\d)\.\d/))
      .filter((place) => place >= 0);
    expect(points).toHaveLength(10);
    expect(new Set(points).size).toBe(1);
  }
});

test("wide characters take two places in plain text", async () => {
  const table = {
    title: "",
    columns: ["", "n"],
    sections: [
      [
        ["東京", numberCell(1)],
        ["Oslo", numberCell(2)],
      ],
    ],
    notes: [],
  };
  expect(await written(table, "text")).toContain("東京  1\nOslo  2");
});

test("CSV has bare numbers, labelled standard errors, and stars in columns of their own", async () => {
  const { data } = Papa.parse(await written(coefficientTable([SMALL], { summaryRows: ["dyads"] }), "csv"), {
    skipEmptyLines: true,
  });
  expect(data).toEqual([
    ["", "B", "B: significance"],
    ["Sum", "3.65", "***"],
    ["Sum, standard error", "0.05", ""],
    ["Square root", "-10.52", "***"],
    ["Square root, standard error", "0.22", ""],
    ["Dyads", "1653", ""],
  ]);
});

test("CSV marks as text only what a spreadsheet would run", async () => {
  const cellOf = async (name) =>
    Papa.parse(await written(tableNamed(name), "csv"), { delimiter: "," }).data[1][0];
  for (const name of ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1"]) expect(await cellOf(name)).toBe(`'${name}`);
  for (const name of ["-1", ...AWKWARD_NAMES.slice(1)]) expect(await cellOf(name)).toBe(name);
});

test("xlsx keeps numbers as numbers, unrounded", async () => {
  const values = xmlTexts(
    await writeTable(coefficientTable([SMALL], { summaryRows: [] }), "xlsx"),
    "xl/worksheets/sheet1.xml",
    "v",
  );
  expect(values).toEqual(["3.651", "0.052", "-10.523", "0.224"]);
});

test("draws are written chain by chain, to the last bit", () => {
  const chains = [Float64Array.of(1, 0.1 + 0.2, 3, -4e-9), Float64Array.of(5, 6, 7, 8)];
  expect(drawsCsv({ names: ["sum", "=a,b"], chains }).split("\r\n")).toEqual([
    `chain,draw,sum,"'=a,b"`,
    "1,1,1,0.30000000000000004",
    "1,2,3,-4e-9",
    "2,1,5,6",
    "2,2,7,8",
    "",
  ]);
});
