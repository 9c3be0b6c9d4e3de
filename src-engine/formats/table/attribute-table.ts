import type { AttributeTable } from "../draft.ts";
import { KEY_NAME } from "../join-attributes.ts";
import { typedAttribute } from "../text/attribute-values.ts";
import type { NumberStyle } from "../text/numbers.ts";
import { hasShortHeader, splitHeader } from "./columns.ts";
import { isPreamble } from "./edge-evidence.ts";
import type { Table } from "./grid.ts";
import { haveOwnScales } from "./matrix-evidence.ts";
import { namesTrait } from "./names.ts";
import type { Survey } from "./survey.ts";
import { type Candidate, HINT, SIGN, STATEMENT, points } from "./weigh.ts";

export function attributesCandidate(survey: Survey): Candidate {
  const { columns, header } = survey;
  const proper = columns.filter((column) => !isPreamble(column, survey));
  const isKey = ({ isUnique, filled, cells, content }: Survey["columns"][number]): boolean =>
    isUnique && filled >= 0.9 * cells.length && content !== "number";
  const named = columns.find((column) => KEY_NAME.test(column.name) && isKey(column));
  const key = named ?? proper.slice(0, 1).find(isKey);
  const others = columns.filter((column) => column !== key && column.position > 0);
  const areMixed = others.some(({ content }) => /text|date|logical/.test(content)) || haveOwnScales(others);
  const evidence =
    points(2 * STATEMENT, survey.table.width < 2) +
    (key === undefined ? -HINT : SIGN + HINT / 2) +
    // A matrix's corner may say "name" as well, but seldom "id".
    points(SIGN, named !== undefined && (areMixed || others.length < 2)) +
    points(1.5 * SIGN, /id$/i.test(named?.name ?? "") && !areMixed && others.length > 1) +
    points(
      SIGN,
      columns.some(({ name }) => namesTrait(name)),
    ) +
    points(HINT / 2, areMixed) +
    points(HINT, areMixed && others.length > 2) +
    points(-SIGN, !header);
  return { description: "a table of actors' attributes", options: { tableKind: "attributes" }, evidence };
}

export function readAttributeTable(table: Table, style: NumberStyle, header: boolean): AttributeTable {
  const rowNames = header && hasShortHeader(table) && !KEY_NAME.test(table.cell(0, 0));
  const { names, body } = splitHeader(table, header, rowNames);
  const place = (row: number): string => body.place(row);
  return {
    rowCount: body.rowCount,
    columnNames: names,
    hasLabels: true,
    texts: (column) => body.column(column),
    attribute: (column, notes) => typedAttribute(names[column], body.column(column), style, place, notes),
    place,
  };
}
