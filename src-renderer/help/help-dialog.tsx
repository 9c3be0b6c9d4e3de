import { type ReactElement, use, useDeferredValue, useLayoutEffect, useMemo, useRef, useState } from "react";
import { Dialog, EmptyState, SearchField } from "../controls/index.ts";
import { openHelp, useHelp } from "./help-store.ts";
import {
  type Found,
  type HelpPlace,
  type ManualPage,
  linkTarget,
  readManual,
  searchManual,
} from "./manual.ts";
import { type FollowLink, Markdown } from "./markdown.tsx";
import "./help.css";

const MOST_FOUND = 40;

const manual = readManual(async (file) => {
  const response = await fetch(file);
  if (!response.ok) throw new Error(`The help lacks its page ${file}.`);
  return response.text();
});

const idOf = (anchor: string): string => `help-${anchor}`;

function Article({
  page,
  pages,
  place,
}: {
  page: ManualPage;
  pages: readonly ManualPage[];
  place: HelpPlace;
}): ReactElement {
  const article = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const { scrollTop } = useHelp.getState();
    const section = place.anchor === undefined ? null : document.getElementById(idOf(place.anchor));
    article.current!.scrollTop = scrollTop ?? section?.offsetTop ?? 0;
  }, [place]);
  const sections = useMemo(() => {
    const follow: FollowLink = (href) => {
      const target = linkTarget(href, page.name, pages);
      return target && (() => openHelp(target));
    };
    return page.sections.map(({ anchor, blocks }) => (
      <section key={anchor} id={idOf(anchor)}>
        <Markdown tokens={blocks} follow={follow} />
      </section>
    ));
  }, [page, pages]);
  return (
    <article
      ref={article}
      className="help-page"
      aria-label={page.title}
      tabIndex={0}
      onScroll={({ currentTarget }) => useHelp.setState({ scrollTop: currentTarget.scrollTop })}
    >
      {sections}
    </article>
  );
}

function Results({
  found,
  onOpen,
}: {
  found: readonly Found[];
  onOpen: (place: HelpPlace) => void;
}): ReactElement {
  if (found.length === 0) return <EmptyState title="No page has all these words" />;
  return (
    <ul className="help-found" aria-label="Sections found">
      {found.slice(0, MOST_FOUND).map(({ page, anchor, within, title, excerpt }, index) => (
        <li key={index}>
          <button type="button" onClick={() => onOpen({ page, anchor })}>
            <strong>{title}</strong> <span className="muted small">{within}</span>
            <span className="help-excerpt muted">{excerpt}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}

export function HelpDialog({ onClose }: { onClose: () => void }): ReactElement {
  const pages = use(manual);
  const place = useHelp((state) => state.place);
  const [search, setSearch] = useState("");
  const words = useDeferredValue(search).trim();
  const found = useMemo(() => (words ? searchManual(pages, words) : null), [pages, words]);
  const page = pages.find(({ name }) => name === place.page) ?? pages[0];
  const open = (next: HelpPlace): void => {
    setSearch("");
    openHelp(next);
  };
  return (
    <Dialog title="Help" size="large" onClose={onClose}>
      <div className="help">
        <nav aria-label="Pages of the help">
          <SearchField
            label="Search the help"
            autoFocus
            value={search}
            onChange={setSearch}
            onSubmit={() => found?.[0] && open(found[0])}
          />
          <ul>
            {pages.map((each) => (
              <li key={each.name}>
                <button
                  type="button"
                  aria-current={(each === page && !found) || undefined}
                  onClick={() => open({ page: each.name })}
                >
                  {each.title}
                </button>
                {each === page && !found && (
                  <ul>
                    {page.sections
                      .filter(({ depth }) => depth === 2)
                      .map(({ anchor, title }) => (
                        <li key={anchor}>
                          <button type="button" onClick={() => open({ page: page.name, anchor })}>
                            {title}
                          </button>
                        </li>
                      ))}
                  </ul>
                )}
              </li>
            ))}
          </ul>
        </nav>
        {found ? (
          <Results found={found} onOpen={open} />
        ) : (
          <Article key={page.name} {...{ page, pages, place }} />
        )}
      </div>
    </Dialog>
  );
}
