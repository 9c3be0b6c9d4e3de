import { describe, expect, test } from "vitest";
import { SAMPLES, SAMPLE_SHEET, SAMPLE_TIES, TABLES, read, workbook } from "./support.ts";

const utf16 = (text) => Buffer.from(text, "utf16le");
const KEYWORDS =
  /\*\w+|\b(dl|n(?==)|format|fullmatrix|edgelist1|labels|embedded|data(?=:)|source(?=,)|target(?=,)|weight(?=\n))\b/g;

const RESAVINGS = {
  "as it is": (text) => text,
  "with a byte-order mark": (text) => `\ufeff${text}`,
  "in UTF-16": (text) => utf16(`\ufeff${text}`),
  "in big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
  "in UTF-16 without a mark": utf16,
  "in Windows-1252": (text) => Buffer.from(text, "latin1"),
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with empty lines and trailing spaces": (text) => `\n${text.replaceAll("\n", " \n\n")}\x1a`,
  "with keywords in capitals": (text) => text.replace(KEYWORDS, (word) => word.toUpperCase()),
  "with decimal commas": (text) => text.replaceAll(",", ";").replace("1.5", "1,5"),
  "with tabs": (text) => text.replace(/,|(?<=\d) /g, "\t"),
};

describe.each(Object.entries(SAMPLES))("%s", (format, text) => {
  test.each(Object.keys(RESAVINGS))("reads the same %s", async (way) => {
    expect((await read(RESAVINGS[way](text))).ties).toBe(SAMPLE_TIES);
  });

  test("reads the same under a title, or says where the title is", async () => {
    const titled = read(`Advice in the office, 2019\n\n${text}`);
    if (format === "graphml" || format === "gexf")
      await expect(titled).rejects.toThrow(/line \d+: the XML is damaged/);
    else expect((await titled).ties).toBe(SAMPLE_TIES);
  });
});

describe.each(Object.entries(TABLES))("%s", (_, [text, ties]) => {
  test.each(Object.keys(RESAVINGS))("reads the same %s", async (way) => {
    expect((await read(RESAVINGS[way](text))).ties).toBe(ties);
  });
});

describe.each(Object.entries(TABLES).filter(([, [text]]) => text.includes(",")))("%s", (_, [text, ties]) => {
  const rows = text.split("\n").map((line) => line.split(","));
  const width = Math.max(...rows.map(({ length }) => length));
  test.each([
    ["under a title", `Friends in class\n\n${text}`],
    ["with every cell in quotes", rows.map((row) => row.map((cell) => `"${cell}"`)).join("\n")],
    [
      "with its rows padded",
      rows.map((row) => Array.from({ length: width }, (_, at) => row[at] ?? "")).join("\n"),
    ],
    [
      "as a workbook",
      workbook({
        S: rows.map((row) => row.map((cell) => (cell === "" ? null : /^\d+$/.test(cell) ? +cell : cell))),
      }),
    ],
  ])("reads the same %s", async (_, content) => expect((await read(content)).ties).toBe(ties));
});

test("a sheet reads the same under a title, in capitals, and with numbers stored as text", async () => {
  const [header, ...rows] = SAMPLE_SHEET;
  const resaved = [
    ["Advice"],
    [],
    header.map((name) => name.toUpperCase()),
    ...rows.map((row) => row.map((cell) => String(cell).replace(".", ","))),
  ];
  for (const sheet of [SAMPLE_SHEET, resaved])
    expect((await read(workbook({ sheet }))).ties).toBe(SAMPLE_TIES);
});

function inCodePage(text, page) {
  const letters = new TextDecoder(page).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Uint8Array.from(text, (letter) => letters.indexOf(letter));
}

test.each([
  ...["Dvořák", "Wałęsa", "Kovačič", "Đorđević", "Erdős", "Němec", "Gdańsk", "Brâncuşi Mănescu", "Čapek"].map(
    (name) => [name, "windows-1250"],
  ),
  ...["Muñoz", "Søren", "Bjørn", "João", "Hélène", "Niccolò", "Håkan", "Loïc", "Michèle", "Kjær"].map(
    (name) => [name, "windows-1252"],
  ),
])("%s is recognised as %s", async (name, page) => {
  const { labels, notes } = await read(inCodePage(`from,to\n${name},b`, page));
  expect(labels[0]).toBe(name);
  expect(notes).toContain("does not say its encoding");
});

// The bytes are those of Python's codecs.
test.each([
  ["windows-1251", "Иванов,Анна", "c8e2e0edeee22cc0edede0"],
  ["windows-1251", "ПЕТРОВ,ОЛЬГА", "cfc5d2d0cec22ccecbdcc3c0"],
  ["windows-1251", "Олексій,Ґалаґан", "ceebe5eaf1b3e92ca5e0ebe0b4e0ed"],
  ["koi8-r", "Иванов,Анна", "e9d7c1cecfd72ce1cecec1"],
  ["ibm866", "Смирнов,Ольга", "91aca8e0adaea22c8eabeca3a0"],
  ["windows-1253", "Γιώργος,Μαρία", "c3e9fef1e3eff22ccce1f1dfe1"],
  ["gbk", "王芳,张伟", "cdf5b7bc2cd5c5ceb0"],
  ["gbk", "贾宝玉,林黛玉", "bcd6b1a6d3f12cc1d6f7ecd3f1"],
  ["big5", "陳怡君,林志豪", "b3afa9c9a7672caa4ca7d3bba8"],
  ["shift_jis", "佐藤,鈴木", "8db293a12c97e996d8"],
  ["shift_jis", "さくら,タロウ", "82b382ad82e72c835e838d8345"],
  ["euc-jp", "田中,さくら", "c5c4c3e62ca4b5a4afa4e9"],
  ["euc-kr", "김민수,박지영", "b1e8b9cebcf62cb9dac1f6bfb5"],
])("%s is recognised in %s", async (encoding, names, hex) => {
  const { labels, detected } = await read(Buffer.concat([Buffer.from("from,to\n"), Buffer.from(hex, "hex")]));
  expect([detected.encoding, labels.join()]).toEqual([encoding, names]);
});

test("a chosen encoding wins, and one that the bytes contradict is refused by line", async () => {
  const bytes = inCodePage("from,to\nMuñoz,b", "windows-1252");
  expect((await read(bytes, { encoding: "windows-1250" })).labels[0]).toBe("Muńoz");
  await expect(read(bytes, { encoding: "utf-8" })).rejects.toThrow("line 2: this is not valid utf-8");
});

test("UTF-8 with one stray byte is refused by line, and not read as a code page", async () => {
  const bytes = Buffer.concat([Buffer.from("from,to\nZoë,René\nZoë,"), Buffer.of(0xe9)]);
  await expect(read(bytes)).rejects.toThrow("line 3: this is not valid utf-8");
});
