import type { ReactElement } from "react";

/** A shorter start would save no room beside its own ellipsis. */
const SHORTEST_START = 10;

/** The most whole words at the start of `name` that one of `others` begins with too. */
export function sharedStart(name: string, others: readonly string[]): string {
  for (let end = name.length - 1; end >= SHORTEST_START; end--) {
    const start = name.slice(0, end);
    if (/[^\p{L}\p{N}]$/u.test(start) && others.some((other) => other !== name && other.startsWith(start)))
      return start;
  }
  return "";
}

/** Where room is short, the part that a name shares with its neighbours is cut before the part that differs. */
export function DistinctName({ name, others }: { name: string; others: readonly string[] }): ReactElement {
  const start = sharedStart(name, others);
  return (
    <span className="distinct-name">
      {start && <span className="distinct-name-start">{start}</span>}
      <span>{name.slice(start.length)}</span>
    </span>
  );
}
