import { pickValues } from "../network/actors.ts";
import type { AttributeTable, Draft } from "./draft.ts";
import { fileStem } from "./result.ts";

const ACTOR_WORD = /^(nodes?|nodelist|actors?|vertices|attributes?|attrs?)$/;
const TIE_WORD = /^(edges?|edgelist|ties|links|network|net|matrix)$/;

const wordsOf = (fileName: string): string[] =>
  fileStem(fileName)
    .toLowerCase()
    .split(/[\s._-]+/);

export const isNamedForActors = (fileName: string): boolean =>
  wordsOf(fileName).some((word) => ACTOR_WORD.test(word));

/** What `class1.csv`, `class1-edges.csv` and `nodes_class1.csv` have in common. */
export function subjectOf(fileName: string): string {
  return wordsOf(fileName)
    .filter((word) => !ACTOR_WORD.test(word) && !TIE_WORD.test(word))
    .join(" ");
}

/**
 * A table that has the column by which the ties were split describes each part in rows of its own.
 * Null if it has none for this part.
 */
export function rowsOfPart(table: AttributeTable, part: Draft["part"]): AttributeTable | null {
  const split = table.columnNames.findIndex((name) => name === part?.column);
  if (!part || split < 0) return table;
  const rows = table.texts(split).flatMap((text, row) => (text === part.value ? [row] : []));
  if (rows.length === 0) return null;
  return {
    ...table,
    rowCount: rows.length,
    texts(column) {
      const texts = table.texts(column);
      return rows.map((row) => texts[row]);
    },
    attribute: (column, notes) => pickValues(table.attribute(column, notes), rows),
    place: (row) => table.place(rows[row]),
  };
}
