import { type CSSProperties, type ReactElement, useMemo } from "react";
import { type PlacedCell, type PlacedColumn, layOut } from "../../src-engine/report/layout.ts";
import type { Table } from "../../src-engine/report/table.ts";
import "./table-view.css";

export interface TableViewProps {
  readonly table: Table;
  /** Set as in a journal, with its title, instead of as part of the window. */
  readonly asPrinted?: boolean;
}

/** The window's face runs wider than the book face that widths are estimated for. */
const SCREEN_FACE = 1.3;

function CellContent({
  cell,
  column,
  face,
}: {
  cell: PlacedCell;
  column: PlacedColumn;
  face: number;
}): ReactElement {
  if (cell.kind === "text") {
    return cell.implied ? <span className="visually-hidden">{cell.implied}</span> : <>{cell.text}</>;
  }
  const width = (ems: number): CSSProperties => ({ width: `${(ems * face).toFixed(2)}em` });
  return (
    <span className={cell.bold ? "table-view-number table-view-bold" : "table-view-number"}>
      <span style={width(column.wholeWidth)}>{cell.whole}</span>
      <span style={width(column.fractionWidth)}>
        {cell.fraction}
        {cell.stars && <sup>{cell.stars}</sup>}
      </span>
    </span>
  );
}

/** Any table of the engine's, with its decimal points in line. */
export function TableView({ table, asPrinted = false }: TableViewProps): ReactElement {
  const { title, groups, columns, sections, notes } = useMemo(() => layOut(table), [table]);
  const alignment = (column: number): string | undefined =>
    columns[column].numeric ? "table-view-centred" : undefined;
  return (
    <div className={asPrinted ? "table-view table-view-printed" : "table-view"} tabIndex={0}>
      <table aria-label={asPrinted && title ? undefined : title || "Table"}>
        {asPrinted && title && <caption>{title}</caption>}
        <thead>
          {groups && (
            <tr>
              {groups.map(({ text, span }, index) =>
                text ? (
                  <th key={index} scope="colgroup" colSpan={span} className="table-view-group">
                    <span>{text}</span>
                  </th>
                ) : (
                  <td key={index} colSpan={span} />
                ),
              )}
            </tr>
          )}
          <tr>
            {columns.map(({ heading }, index) =>
              heading ? (
                <th key={index} scope="col" className={alignment(index)}>
                  {heading}
                </th>
              ) : (
                <td key={index} />
              ),
            )}
          </tr>
        </thead>
        {sections.map((rows, section) => (
          <tbody key={section}>
            {rows.map(({ cells, continues }, row) => (
              <tr key={row} className={continues ? "table-view-continues" : undefined}>
                {cells.map((cell, index) => {
                  const content = (
                    <CellContent cell={cell} column={columns[index]} face={asPrinted ? 1.05 : SCREEN_FACE} />
                  );
                  return index === 0 ? (
                    <th key={index} scope="row">
                      {content}
                    </th>
                  ) : (
                    <td key={index} className={alignment(index)}>
                      {content}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
      {notes.length > 0 && (
        <p className="table-view-notes">
          {asPrinted && <i>Note. </i>}
          {notes.join(" ")}
        </p>
      )}
    </div>
  );
}
