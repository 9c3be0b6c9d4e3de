import type { AttributeTable } from "../draft.ts";
import { KEY_NAME } from "../join-attributes.ts";
import { typedAttribute } from "../text/attribute-values.ts";
import type { NumberStyle } from "../text/numbers.ts";
import { hasShortHeader, splitHeader } from "./columns.ts";
import type { Table } from "./grid.ts";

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
