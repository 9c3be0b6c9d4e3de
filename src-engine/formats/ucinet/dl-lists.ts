import { TieBuffer } from "../../network/tie-buffer.ts";
import { counted, quoted } from "../../network/wording.ts";
import { checkLimit } from "../limits.ts";
import { type Lines, unquote } from "../text/lines.ts";
import { type DlData, dlValue, isMatrixBreak } from "./dl-data.ts";
import type { DlHeader } from "./dl-header.ts";
import type { UcinetMatrix } from "./matrix-draft.ts";

/** The rows or the columns of a list, which names them by number or by label. */
class Axis {
  private readonly size: number | undefined;
  private readonly embedded: boolean;
  private readonly labels: string[];
  private readonly byLabel = new Map<string, number>();

  constructor(size: number | undefined, labels: readonly string[] | null, embedded: boolean) {
    this.size = size ?? labels?.length;
    this.embedded = embedded;
    this.labels = [...(labels ?? [])];
    // UCINET does not mind case, but an exact label comes first.
    this.labels.forEach((label, at) =>
      this.byLabel.set(label.toUpperCase(), at).set(label.toLowerCase(), at),
    );
    this.labels.forEach((label, at) => this.byLabel.set(label, at));
  }

  find(word: string, lines: Lines): number {
    if (!this.embedded && /^\d+$/.test(word)) {
      if (this.size === undefined) throw lines.error("the header must give N, or NR and NC.");
      if (Number(word) >= 1 && Number(word) <= this.size) return Number(word) - 1;
      throw lines.error(`actor ${word} does not exist; the header declares 1 to ${this.size}.`);
    }
    const label = unquote(word);
    const known =
      this.byLabel.get(label) ??
      (this.labels.length === this.size ? this.byLabel.get(label.toUpperCase()) : undefined);
    if (known !== undefined) return known;
    if (!this.embedded)
      throw lines.error(
        `${quoted(label)} is not an actor's number. For labels, add LABELS EMBEDDED to the header.`,
      );
    if (this.labels.length === this.size) {
      throw lines.error(
        `${quoted(label)} would be one actor more than the ${this.size} declared. Check the labels' spelling and case.`,
      );
    }
    this.byLabel.set(label, this.labels.length);
    checkLimit("actors", this.labels.push(label), lines.source.name);
    return this.labels.length - 1;
  }

  /** Actors that are declared but never named are isolates, labelled by their number. */
  finish(notes: string[]): { count: number; labels: string[] | null } {
    const count = this.size ?? this.labels.length;
    if (this.labels.length === 0) return { count, labels: null };
    const unnamed = count - this.labels.length;
    if (unnamed > 0)
      notes.push(
        `The header declares ${counted(unnamed, "actor")} more than the data name, kept without ties.`,
      );
    return { count, labels: Array.from({ length: count }, (_, at) => this.labels[at] ?? String(at + 1)) };
  }
}

/** Edge lists, node lists and their kin. */
export function readDlLists(header: DlHeader, data: DlData): Omit<UcinetMatrix, "name" | "twoMode">[] {
  const { layout, variant, matrixCount } = header;
  const { lines } = data;
  const twoAxes = variant === "2" || header.rowCount !== header.columnCount;
  const rows = new Axis(
    header.rowCount,
    header.rowLabels ?? (twoAxes ? null : header.columnLabels),
    header.rowsEmbedded,
  );
  const columns = twoAxes ? new Axis(header.columnCount, header.columnLabels, header.columnsEmbedded) : rows;
  const levels: TieBuffer[] = [];
  const cellsOf = (level: number): TieBuffer => {
    if (level >= (matrixCount ?? Infinity))
      throw lines.error(`there are more matrices than NM=${matrixCount}.`);
    checkLimit("networks", level + 1, lines.source.name);
    while (levels.length <= level) levels.push(new TieBuffer());
    return levels[level];
  };

  let level = 0;
  let rowInLevel = 0;
  while (lines.next()) {
    if (isMatrixBreak(lines.text)) {
      cellsOf(level++);
      rowInLevel = 0;
      continue;
    }
    const [first = "", ...others] = lines.words(data.word);
    // In NODELIST1B the lines are the rows in order, and each begins with its number of ties.
    const counting = variant === "1b";
    if (counting && Number(first) !== others.length)
      throw lines.error(`this line promises ${first} ties, and lists ${others.length}.`);
    if (counting && rowInLevel === header.rowCount) [level, rowInLevel] = [level + 1, 0];
    const row = rows.find(counting ? String(++rowInLevel) : first, lines);
    if (layout === "nodelist" || layout === "rankedlist") {
      others.forEach((word, at) =>
        cellsOf(level).add(row, columns.find(word, lines), layout === "nodelist" ? 1 : at + 1),
      );
    } else if (others.length > 0) {
      const column = columns.find(others[0], lines);
      if (layout === "edgelist" && others.length > 2)
        throw lines.error("a line of an edge list has two actors and one value, and this has more.");
      if (others.length === 1) cellsOf(level).add(row, column, 1);
      for (let at = 1; at < others.length; at++)
        cellsOf(level + at - 1).add(row, column, dlValue(data, others[at]));
    } else if (!header.rowsEmbedded) throw lines.error("a tie needs two actors.");
  }
  cellsOf(0);
  if (levels.length < (matrixCount ?? 0) && level + 1 < matrixCount!) {
    throw lines.error(
      `the data end after ${counted(levels.length, "matrix", "matrices")}; the header says NM=${matrixCount}.`,
    );
  }
  cellsOf((matrixCount ?? 1) - 1);
  const down = rows.finish(lines.source.notes);
  const across = twoAxes ? columns.finish(lines.source.notes) : down;
  checkLimit(
    "actors over all networks",
    levels.length * Math.max(down.count, across.count),
    lines.source.name,
  );
  const shape = {
    rowCount: down.count,
    columnCount: across.count,
    rowLabels: down.labels,
    columnLabels: across.labels,
  };
  return levels.map((cells) => ({ ...shape, cells }));
}
