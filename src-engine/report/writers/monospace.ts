import { type Layout, type PlacedCell, characterWidth, widest } from "../layout.ts";

export function pad(text: string, width: number, centred: boolean): string {
  const room = Math.max(0, width - characterWidth(text));
  const left = centred ? Math.floor(room / 2) : 0;
  return " ".repeat(left) + text + " ".repeat(room - left);
}

/**
 * Per section, per row, the cells as strings in which each column's decimal points line up.
 * `spell` gives what stands before the point and the rest; of a text, nothing and all of it.
 */
export function alignDecimals(
  layout: Layout,
  spell: (cell: PlacedCell, column: number) => readonly [whole: string, rest: string],
): string[][][] {
  const rows = layout.sections.flat();
  const widths = layout.columns.map((_, column) => {
    const numbers = rows.flatMap(({ cells }) =>
      cells[column].kind === "number" ? [spell(cells[column], column)] : [],
    );
    return [widest(numbers, ([whole]) => whole.length), widest(numbers, ([, rest]) => rest.length)];
  });
  return layout.sections.map((section) =>
    section.map(({ cells }) =>
      cells.map((cell, column) => {
        const [whole, rest] = spell(cell, column);
        if (cell.kind === "text") return rest;
        return whole.padStart(widths[column][0]) + rest.padEnd(widths[column][1]);
      }),
    ),
  );
}

export function columnWidths(rows: readonly (readonly string[])[]): number[] {
  return rows[0].map((_, column) => widest(rows, (row) => characterWidth(row[column])));
}
