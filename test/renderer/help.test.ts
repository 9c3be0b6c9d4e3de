import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { Marked } from "marked";
import { expect, test } from "vitest";
import { inRoot } from "../../scripts/lib/root.js";
import { HELP_PLACES } from "../../src-renderer/help/help-places.ts";
import { linkTarget, readManual, readPage, searchManual } from "../../src-renderer/help/manual.ts";

const pages = await readManual((file) =>
  readFile(file === "README.md" ? inRoot(file) : inRoot("docs", file), "utf8"),
);

const exists = ({ page, anchor }) =>
  pages.some(
    ({ name, sections }) =>
      name === page && (!anchor || sections.some((section) => section.anchor === anchor)),
  );

test("the help has the users' pages, and not the contributors'", () => {
  const names = pages.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(["tutorial", "terms", "glossary"]));
  expect(names).not.toContain("architecture");
});

test("every link within the help, every picture, and the help of every view is there", () => {
  const broken = Object.values(HELP_PLACES).filter((place) => !exists(place));
  for (const { name, sections } of pages) {
    new Marked().walkTokens(
      sections.flatMap(({ blocks }) => blocks),
      ({ type, href }) => {
        const target = type === "link" && linkTarget(href, name, pages);
        if (target ? !exists(target) : type === "image" && !existsSync(inRoot("docs", href)))
          broken.push({ name, href });
      },
    );
  }
  expect(broken).toEqual([]);
});

test("a search for a term finds its own section first", () => {
  expect(searchManual(pages, "NodeMatch")[0]).toMatchObject({ page: "terms", title: "nodematch" });
  expect(searchManual(pages, "homophily")[0]).toMatchObject({ page: "glossary", title: "Homophily" });
  expect(searchManual(pages, "nodematch xyzzy")).toEqual([]);
});

test("mathematics is told from prices and from code", () => {
  const [, paragraph] = readPage("a", "A", "# A\nFrom $5 to $6, `a$b$`, and $y_{ij} < x_{ij}$.").sections[0]
    .blocks;
  expect(paragraph.tokens.filter(({ type }) => type === "math").map(({ text }) => text)).toEqual([
    "y_{ij} < x_{ij}",
  ]);
});
