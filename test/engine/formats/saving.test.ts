import { describe, expect, test } from "vitest";
import { SAMPLES, SAMPLE_SHEET, SAMPLE_TIES, read, workbook } from "./support.ts";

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

test("a chosen encoding wins, and one that the bytes contradict is refused by line", async () => {
  const bytes = inCodePage("from,to\nMuñoz,b", "windows-1252");
  expect((await read(bytes, { encoding: "windows-1250" })).labels[0]).toBe("Muńoz");
  await expect(read(bytes, { encoding: "utf-8" })).rejects.toThrow("line 2: this is not valid utf-8");
});

test("UTF-8 with one stray byte is refused by line, and not read as a code page", async () => {
  const bytes = Buffer.concat([Buffer.from("from,to\nZoë,René\nZoë,"), Buffer.of(0xe9)]);
  await expect(read(bytes)).rejects.toThrow("line 3: this is not valid utf-8");
});
