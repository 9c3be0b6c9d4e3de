import type { AttributeTable } from "../draft.ts";
import { KEY_NAME } from "../join-attributes.ts";
import { typedAttribute } from "../text/attribute-values.ts";
import type { NumberStyle } from "../text/numbers.ts";
import { partsOf } from "./cells.ts";
import { hasShortHeader, splitHeader } from "./columns.ts";
import { type EdgeCandidate, candidateOf, isPreamble } from "./edge-evidence.ts";
import type { Table } from "./grid.ts";
import { haveOwnScales } from "./matrix-evidence.ts";
import { NOMINEE, namesTrait } from "./names.ts";
import { type Profile, countShared } from "./profile.ts";
import type { Survey } from "./survey.ts";
import { type Candidate, HINT, SIGN, STATEMENT, points } from "./weigh.ts";

/** The column that names each row. `named` if its name says so too. */
function findKey(survey: Survey): { key?: Profile; named?: Profile } {
  const { columns } = survey;
  const proper = columns.filter((column) => !isPreamble(column, survey));
  const isKey = ({ isUnique, filled, cells, content }: Profile): boolean =>
    isUnique && filled >= 0.9 * cells.length && content !== "number";
  const named = columns.find((column) => KEY_NAME.test(column.name) && isKey(column));
  return { key: named ?? proper.slice(0, 1).find(isKey), named };
}

/** A column that names the table's own actors is a list of ties as much as it is an attribute. */
export function tiesAmongRows(survey: Survey): EdgeCandidate | null {
  const { key } = findKey(survey);
  if (!key || !survey.header) return null;
  const namesOthers = ({ name, content, cells }: Profile): boolean => {
    if (content !== "text" && !NOMINEE.test(name)) return false;
    const lists = cells.map((text) => (text === "" ? [] : partsOf(text)));
    const others = lists.flatMap((parts, row) => parts.filter((part) => part !== key.cells[row]));
    return countShared(others, key) > lists.flat().length / 2;
  };
  const column = survey.columns.find(namesOthers);
  if (!column) return null;
  const isAllThereIs = survey.columns.length === 2 && NOMINEE.test(column.name);
  return candidateOf(key, column, attributesCandidate(survey).evidence + (isAllThereIs ? HINT : -HINT) / 2);
}

export function attributesCandidate(survey: Survey): Candidate {
  const { columns, header } = survey;
  const { key, named } = findKey(survey);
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
