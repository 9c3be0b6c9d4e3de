import { Marked, type Token, type Tokens } from "marked";

// The help is docs/ itself. The build copies its pages beside the window's files, and the README lists them.

export interface Heading {
  readonly anchor: string;
  readonly title: string;
  readonly depth: number;
}

/** A heading, and all up to the next one. */
export interface Section extends Heading {
  readonly blocks: readonly Token[];
}

export interface ManualPage {
  /** That of its file, without the extension. */
  readonly name: string;
  readonly title: string;
  readonly sections: readonly Section[];
}

export interface HelpPlace {
  readonly page: string;
  readonly anchor?: string;
}

/** As on GitHub: no space lies just inside the dollars, and no digit follows them. */
const MATH = /^\$\$([^$]+)\$\$|^\$(?=\S)([^$`\n]*[^\s$`])\$(?!\d)/;

const markdown = new Marked({
  extensions: [
    {
      name: "math",
      level: "inline",
      start: (source) => source.indexOf("$"),
      tokenizer(source) {
        const match = MATH.exec(source);
        return match ? { type: "math", raw: match[0], text: match[1] ?? match[2] } : undefined;
      },
    },
  ],
});

/** The words of some tokens, without their markup. */
export function plainText(tokens: readonly Token[]): string {
  return tokens
    .map((token) => {
      if (token.type === "list")
        return token.items.map((item: Tokens.ListItem) => `${plainText(item.tokens)} `).join("");
      if (["html", "image", "math"].includes(token.type) || (token.type === "code" && token.lang === "math"))
        return "";
      if ("tokens" in token && token.tokens) return plainText(token.tokens);
      return "text" in token ? token.text : " ";
    })
    .join("");
}

/** The anchors are GitHub's, so that a link between pages works in both places. */
export function readPage(name: string, title: string, text: string): ManualPage {
  const sections: (Heading & { blocks: Token[] })[] = [];
  const uses = new Map<string, number>();
  for (const block of markdown.lexer(text)) {
    if (block.type === "heading") {
      const words = plainText([block]);
      const slug = words
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_ -]/gu, "")
        .replaceAll(" ", "-");
      const earlier = uses.get(slug) ?? 0;
      uses.set(slug, earlier + 1);
      sections.push({
        anchor: earlier ? `${slug}-${earlier}` : slug,
        title: words,
        depth: block.depth,
        blocks: [],
      });
    }
    sections.at(-1)?.blocks.push(block);
  }
  return { name, title, sections };
}

/** Every page in the README's table, but those for contributors. `read` gives the text of a file by its name. */
export async function readManual(read: (file: string) => Promise<string>): Promise<ManualPage[]> {
  const rows = (await read("README.md")).matchAll(
    /^\| \[(.+?)\]\(docs\/([\w-]+)\.md\) +\| (?!For contributors)/gm,
  );
  return Promise.all(
    Array.from(rows, async ([, title, name]) => readPage(name, title, await read(`${name}.md`))),
  );
}

/** Where a link leads, or null if that is outside the help. */
export function linkTarget(href: string, from: string, pages: readonly ManualPage[]): HelpPlace | null {
  const match = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(href);
  const page = match?.[1] ?? from;
  return match && pages.some(({ name }) => name === page) ? { page, anchor: match[2] } : null;
}

export interface Found extends Required<HelpPlace> {
  readonly title: string;
  /** The title of its page, and for a row of a table that of its section too. */
  readonly within: string;
  readonly excerpt: string;
}

const EXCERPT_BEFORE = 50;
const EXCERPT_LENGTH = 200;

interface Passage {
  readonly title: string;
  readonly text: string;
}

/** A section's prose under its heading, and each row of its tables under its first cell. */
function passagesOf({ title, blocks }: Section): Passage[] {
  const prose = blocks.slice(1).filter(({ type }) => type !== "table");
  const rows = blocks.flatMap((block) => (block.type === "table" ? (block as Tokens.Table).rows : []));
  return [
    { title, text: prose.map((block) => plainText([block])).join(" ") },
    ...rows.map((cells) => {
      const [first, ...others] = cells.map(({ tokens }) => plainText(tokens));
      return { title: first, text: others.filter(Boolean).join(" · ") };
    }),
  ];
}

function excerptOf(text: string, place: number): string {
  const start = place < EXCERPT_BEFORE ? 0 : text.lastIndexOf(" ", place - EXCERPT_BEFORE) + 1;
  const end = start + EXCERPT_LENGTH;
  return `${start > 0 ? "…" : ""}${text.slice(start, end)}${end < text.length ? "…" : ""}`;
}

/** The passages that hold all the words: by how much of their titles these make up, then by how often they occur. */
export function searchManual(pages: readonly ManualPage[], search: string): Found[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const found = pages.flatMap((page) =>
    page.sections.flatMap((section) =>
      passagesOf(section).flatMap(({ title, text }, row) => {
        const [heading, body] = [title.toLowerCase(), text.toLowerCase()];
        if (!words.every((word) => heading.includes(word) || body.includes(word))) return [];
        const share = words.filter((word) => heading.includes(word)).join("").length / (heading.length || 1);
        return {
          page: page.name,
          anchor: section.anchor,
          title,
          within: row > 0 ? `${page.title}: ${section.title}` : page.title,
          excerpt: excerptOf(text, share > 0 ? 0 : body.indexOf(words[0])),
          // A heading says more than a row of the same name.
          share: row > 0 ? 0.9 * share : share,
          uses: words.reduce((count, word) => count + body.split(word).length - 1, 0),
        };
      }),
    ),
  );
  return found.sort((one, other) => other.share - one.share || other.uses - one.uses);
}
