import { counted } from "../../network/wording.ts";
import type { Source } from "../draft.ts";
import type { Table } from "./grid.ts";
import type { Declaration } from "./weigh.ts";

/** KONECT's first lines are "% sym positive" and "% ties rows columns". SNAP's say "# Undirected graph". */
export function declaredIn(comments: readonly string[]): Declaration {
  const text = comments.join("\n");
  const konect = /^% ?(sym|asym|bip)\b.*(?:\n% ?\d+\s+(\d+)(?:\s+(\d+))?\s*$)?/m.exec(text);
  if (konect) {
    const [, kind, ...sizes] = konect;
    const actorCounts = sizes.filter(Boolean).map(Number);
    const twoMode = kind === "bip";
    return {
      listsTies: true,
      twoMode,
      undirected: kind === "sym",
      actorCounts: twoMode ? actorCounts : actorCounts.slice(0, 1),
    };
  }
  const nodes = /^#\s*Nodes:\s*(\d+)\s+Edges:/im.exec(text);
  return {
    listsTies: nodes !== null,
    undirected:
      /^[#%](.{0,30}[,:;(])?\s*(an? )?((un)?weighted )?undirected\b/im.test(text) &&
      !/\bdirected/i.test(text),
    actorCounts: nodes ? [Number(nodes[1])] : undefined,
  };
}

/** Programs for graphs often begin a list with the number of actors, of ties, or both. Null for a row of data. */
export function declaredByCounts(table: Table, source: Source): Declaration | null {
  const { rowCount } = table;
  const first = table.length(0) <= 3 ? table.row(0) : [];
  if (rowCount < 4 || first.length === 0 || !first.every((text) => /^[1-9]\d*$/.test(text))) return null;
  const counts = first.map(Number);
  const body = table.from(1);
  const tieCount = body.rowCount;
  if (body.width > 4 || body.width < 2 || (counts.length > 1 && !counts.includes(tieCount))) return null;
  if (body.column(0, 100).some((_, row) => body.length(row) !== body.width)) return null;
  const labels = new Set([...body.distinctTexts(0), ...body.distinctTexts(1)]);
  const highest = [...labels].reduce((most, label) => Math.max(most, Number(label)), 0);
  const sizes = counts.filter((_, at) => at !== counts.lastIndexOf(tieCount));
  const isShort = counts.length < body.width;
  const fits = (size: number): boolean =>
    [labels.size, highest, highest + 1].includes(size) || (isShort && size > labels.size);
  if (!sizes.every(fits) || new Set(sizes).size > 1) return null;
  const stated = [
    ...sizes.slice(0, 1).map((size) => counted(size, "actor")),
    ...(sizes.length < counts.length ? [counted(tieCount, "row")] : []),
  ];
  source.notes.push(
    `${table.place(0)}: "${first.join(" ")}" is read as a count of ${stated.join(" and ")}. If it is a tie, skip one row less (--skip-rows).`,
  );
  return { listsTies: true, actorCounts: sizes.slice(0, 1) };
}
