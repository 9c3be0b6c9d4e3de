import type { MarkedToken, Token, Tokens } from "marked";
import { Fragment, type ReactElement, type ReactNode, createElement } from "react";
import { Code } from "../controls/index.ts";
import { Latex } from "../model/terms/latex.tsx";

/** What to do at a link, or null if it leads outside the help. */
export type FollowLink = (href: string) => (() => void) | null;

interface MarkdownProps {
  readonly tokens: readonly Token[];
  readonly follow: FollowLink;
}

function MarkdownTable({ table, follow }: { table: Tokens.Table; follow: FollowLink }): ReactElement {
  const rowOf = (cells: readonly Tokens.TableCell[], row?: number): ReactElement => (
    <tr key={row}>
      {cells.map(({ tokens, header, align, text }, column) =>
        createElement(
          header && text ? "th" : "td",
          { key: column, style: { textAlign: align ?? "left" } },
          <Markdown tokens={tokens} follow={follow} />,
        ),
      )}
    </tr>
  );
  return (
    <div className="help-wide" tabIndex={0}>
      <table>
        <thead>{rowOf(table.header)}</thead>
        <tbody>{table.rows.map(rowOf)}</tbody>
      </table>
    </div>
  );
}

function nodeOf(token: MarkedToken | { type: "math"; text: string }, follow: FollowLink): ReactNode {
  const inner = "tokens" in token && token.tokens && <Markdown tokens={token.tokens} follow={follow} />;
  switch (token.type) {
    case "heading":
      // The dialog's own title is the second level.
      return createElement(`h${Math.min(6, token.depth + 2)}`, {}, inner);
    case "paragraph":
      return <p>{inner}</p>;
    case "strong":
    case "em":
    case "del":
    case "blockquote":
      return createElement(token.type, {}, inner);
    case "list":
      return createElement(
        token.ordered ? "ol" : "ul",
        {},
        <Markdown tokens={token.items} follow={follow} />,
      );
    case "list_item":
      return <li>{inner}</li>;
    case "table":
      return <MarkdownTable table={token} follow={follow} />;
    case "math":
      return <Latex source={token.text} />;
    case "code":
      if (token.lang !== "math") return <Code block>{token.text}</Code>;
      return (
        <p className="help-formula">
          <Latex source={`\\displaystyle ${token.text}`} />
        </p>
      );
    case "codespan":
      return <Code>{token.text}</Code>;
    case "image":
      return <img src={token.href.replace(/^.*\//, "")} alt={token.text} />;
    case "link": {
      const go = follow(token.href);
      if (!go)
        return /^https?:/.test(token.href) && token.text !== token.href ? (
          <>
            {inner} ({token.href})
          </>
        ) : (
          inner
        );
      const onClick = (event: { preventDefault(): void }): void => {
        event.preventDefault();
        go();
      };
      return (
        <a href="#" onClick={onClick}>
          {inner}
        </a>
      );
    }
    case "br":
      return <br />;
    case "text":
    case "escape":
      return inner || token.text;
    default:
      return null;
  }
}

/** As elements, and never as HTML. */
export function Markdown({ tokens, follow }: MarkdownProps): ReactNode {
  return tokens.map((token, index) => (
    <Fragment key={index}>{nodeOf(token as MarkedToken, follow)}</Fragment>
  ));
}
