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
      if (token.type === "table")
        return [token.header, ...token.rows]
          .flat()
          .map((cell: Tokens.TableCell) => `${plainText(cell.tokens)} `)
          .join("");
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
  readonly pageTitle: string;
  readonly title: string;
  readonly excerpt: string;
}

const EXCERPT_BEFORE = 50;
const EXCERPT_LENGTH = 200;

/** The sections that hold all the words: those with them in their headings first, then by how often they occur. */
export function searchManual(pages: readonly ManualPage[], search: string): Found[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const found = pages.flatMap((page) =>
    page.sections.flatMap(({ anchor, title, blocks }) => {
      const text = blocks
        .slice(1)
        .map((block) => plainText([block]))
        .join(" ")
        .replace(/\s+/g, " ")
        .trim();
      const [heading, body] = [title.toLowerCase(), text.toLowerCase()];
      if (!words.every((word) => heading.includes(word) || body.includes(word))) return [];
      const inHeading = words.filter((word) => heading.includes(word)).join("").length / heading.length;
      const uses = words.reduce((count, word) => count + body.split(word).length - 1, 0);
      const start = inHeading > 0 ? 0 : body.lastIndexOf(" ", body.indexOf(words[0]) - EXCERPT_BEFORE) + 1;
      const excerpt = `${start > 0 ? "…" : ""}${text.slice(start, start + EXCERPT_LENGTH)}${text.length > start + EXCERPT_LENGTH ? "…" : ""}`;
      return [{ page: page.name, pageTitle: page.title, anchor, title, excerpt, inHeading, uses }];
    }),
  );
  return found.sort((one, other) => other.inHeading - one.inHeading || other.uses - one.uses);
}
