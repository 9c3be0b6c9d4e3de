import type { Block, ReportDocument, ReportFigure, Section } from "../document.ts";
import { oneLine } from "../layout.ts";
import { htmlPage, htmlTable } from "./html.ts";
import { escapeMarkup } from "./markup.ts";

const STYLES = `
body { max-width: 780px; margin: 3em auto; padding: 0 1.5em; color: #1b2430; background: white;
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: break-word; }
h1 { margin-bottom: 0; }
h2 { margin-top: 2.2em; padding-bottom: 0.2em; border-bottom: 2px solid; }
h3 { margin-top: 2em; padding-bottom: 0.2em; border-bottom: 1px solid #b4bcc8; font-size: 1.2em; }
h4, h5, h6 { margin: 1.6em 0 0.5em; font-size: 1em; }
h2, h3, h4, h5, h6 { break-after: avoid; }
a { color: #14609f; }
header p, dt { margin-top: 0; color: #566070; }
nav ul { margin: 0; padding-left: 1.2em; }
.text, pre { white-space: pre-wrap; }
pre { padding: 0.6em 0.8em; background: #f5f6f8; font-size: 13px; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.1em 1.2em; }
dd { margin: 0; }
.verdict { padding: 0.5em 0.8em; border-left: 4px solid; }
.sound { border-color: #11694c; background: #e3f4ec; }
.doubtful { border-color: #825200; background: #fdf2d9; }
.failed { border-color: #ad2c1c; background: #fdeae6; }
.table { margin: 1.2em 0; overflow-x: auto; line-height: 1.25; }
.table table { min-width: 55% !important; zoom: 1.12; }
.figures { display: flex; flex-wrap: wrap; gap: 16px 20px; margin: 1.2em 0; }
figure { width: min-content; max-width: 100%; margin: 0; break-inside: avoid; }
figcaption { font-size: 13px; font-weight: 600; }
img { display: block; max-width: calc(100vw - 3em); }
@media print { body { margin: 0; font-size: 10.5pt; } nav { display: none; } .table { overflow: visible; } }
`;

const LEVELS_IN_CONTENTS = 2;

const text = (value: string): string => escapeMarkup(oneLine(value));
const lines = (value: string): string => value.split(/\r?\n/).map(text).join("\n");
const anchor = (path: readonly number[]): string => `section-${path.join("-")}`;

/** As an image, a figure can run nothing, and its ids cannot clash with another's. */
function figureHtml({ title, description, svg }: ReportFigure): string {
  const address = svg.replace(/[%#"&<>\t\r\n]/g, encodeURIComponent);
  const image = `<img alt="${text(description)}" src="data:image/svg+xml;charset=utf-8,${address}">`;
  return `<figure><figcaption>${text(title)}</figcaption>${image}</figure>`;
}

function blockHtml(block: Block, path: readonly number[]): string {
  switch (block.kind) {
    case "paragraph":
      return block.text && `<p class="text">${lines(block.text)}</p>`;
    case "code":
      return `<pre>${lines(block.text)}</pre>`;
    case "verdict":
      return `<p class="verdict ${block.tone}">${text(block.text)}</p>`;
    case "list":
      return block.items.length > 0
        ? `<ul>${block.items.map((item) => `<li>${text(item)}</li>`).join("")}</ul>`
        : "";
    case "facts":
      return `<dl>${block.facts.map(([label, value]) => `<dt>${text(label)}</dt><dd>${text(value)}</dd>`).join("")}</dl>`;
    case "table":
      return `<div class="table">${htmlTable(block.table)}</div>`;
    case "figures":
      return block.figures.length > 0
        ? `<div class="figures">${block.figures.map(figureHtml).join("\n")}</div>`
        : "";
    case "section": {
      const heading = `h${Math.min(6, path.length + 1)}`;
      const body = blocksHtml(block.blocks, path);
      return `<section id="${anchor(path)}">\n<${heading}>${text(block.title)}</${heading}>\n${body}\n</section>`;
    }
  }
}

function blocksHtml(blocks: readonly Block[], path: readonly number[]): string {
  return blocks
    .map((block, index) => blockHtml(block, [...path, index + 1]))
    .filter(Boolean)
    .join("\n");
}

function contentsHtml(blocks: readonly Block[], path: readonly number[]): string {
  if (path.length >= LEVELS_IN_CONTENTS) return "";
  const entry = ({ title, blocks: inner }: Section, own: readonly number[]): string =>
    `<li><a href="#${anchor(own)}">${text(title)}</a>${contentsHtml(inner, own)}</li>`;
  const entries = blocks.flatMap((block, index) =>
    block.kind === "section" ? entry(block, [...path, index + 1]) : [],
  );
  return entries.length > 0 ? `<ul>${entries.join("")}</ul>` : "";
}

/** One file, with its figures inside it. */
export function writeHtmlReport({ title, subtitle, sections }: ReportDocument): string {
  const body = [
    `<header><h1>${text(title)}</h1><p>${text(subtitle)}</p></header>`,
    `<nav aria-label="Contents">${contentsHtml(sections, [])}</nav>`,
    `<main>\n${blocksHtml(sections, [])}\n</main>`,
  ];
  return htmlPage(oneLine(title), STYLES, body.join("\n"));
}
