import { counted, quoted } from "../../network/wording.ts";
import { partsOf } from "./cells.ts";
import { type Ends, distinctCodes } from "./edge-actors.ts";
import type { Table } from "./grid.ts";
import { HINT, SIGN, type TableSource, points, weigh } from "./weigh.ts";

/** Whether cells such as "Vik; Wen" are lists, or names with punctuation, such as "Lee, Ann". */
function areLists(compound: readonly string[], plain: ReadonlySet<string>, source: TableSource): boolean {
  const lists = compound.map(partsOf);
  const parts = lists.flat();
  const alone = parts.filter((part) => plain.has(part)).length / parts.length;
  const usesListMark = compound.filter((text) => /[;|]|^\[/.test(text)).length > compound.length / 2;
  const evidence =
    -SIGN +
    2 * SIGN * alone +
    points(SIGN - HINT / 2, usesListMark) +
    points(HINT, usesListMark && new Set(parts).size < 0.8 * parts.length) +
    points(SIGN - HINT / 2, lists.filter(({ length }) => length > 2).length > lists.length / 4);
  const example = quoted(compound[0]);
  const candidates = [
    { description: `a table in which ${example} is one actor`, options: { splitCells: false }, evidence: 0 },
    { description: `a table in which ${example} is several actors`, options: { splitCells: true }, evidence },
  ];
  return weigh(candidates, source).options.splitCells;
}

/** Gives a row of its own to each actor of a cell that names several. `split` is undefined if no cell could. */
export function splitCells(
  body: Table,
  ends: Ends,
  chosen: boolean | undefined,
  source: TableSource,
): { body: Table; split?: boolean } {
  const labels = distinctCodes(body, ends).map((code) => body.grid.texts[code]);
  const compound = labels.filter((text) => partsOf(text).length > 1);
  if (compound.length === 0) return { body };
  const plain = new Set(labels.flatMap((text) => (partsOf(text).length === 1 ? partsOf(text) : [])));
  if (!(chosen ?? areLists(compound, plain, source))) return { body, split: false };
  source.notes.push(
    `${source.name}: ${counted(compound.length, "different cell")} with several actors, such as ${quoted(compound[0])}. Each actor gets the row's tie. If these are single names, keep them whole (--no-split-cells).`,
  );
  const split = body.rewritten(function* (cells) {
    const [tails, heads] = ends
      .map((end) => partsOf(cells[end] ?? ""))
      .map((parts) => (parts.length > 0 ? parts : [""]));
    for (const tail of tails)
      for (const head of heads) yield Object.assign([...cells], { [ends[0]]: tail, [ends[1]]: head });
  });
  return { body: split, split: true };
}
