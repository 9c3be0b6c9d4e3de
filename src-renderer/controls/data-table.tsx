import { ArrowDown, ArrowUp } from "lucide-react";
import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import "./data-table.css";

export interface TableColumn<Item> {
  readonly header: ReactNode;
  readonly cell: (item: Item, index: number) => ReactNode;
  /** Right-aligned, in figures of equal width. */
  readonly numeric?: boolean;
  /** Makes the column sortable. Null sorts last. */
  readonly sortBy?: (item: Item) => number | string | null;
  readonly width?: number | string;
}

export interface DataTableProps<Item> {
  readonly label: string;
  /** The first names its row. */
  readonly columns: readonly TableColumn<Item>[];
  readonly rows: readonly Item[];
  /** Beyond this the table scrolls under its header. "fill" takes the height of its container. */
  readonly maxHeight?: number | "fill";
  /** Makes the first cell a button, and the row clickable. */
  readonly onRowPress?: (item: Item) => void;
  readonly isSelected?: (item: Item) => boolean;
  readonly empty?: ReactNode;
}

interface Sorting {
  readonly column: number;
  readonly descending: boolean;
}

/** A longer table renders only the rows in sight, each on one line. */
const MOST_PLAIN_ROWS = 150;
const ROW_HEIGHT = 28;
const OVERSCAN = 10;
const collator = new Intl.Collator("en", { numeric: true });

function sortRows<Item>(
  rows: readonly Item[],
  sortBy: (item: Item) => number | string | null,
  descending: boolean,
): Item[] {
  return rows
    .map((item) => ({ item, key: sortBy(item) }))
    .sort(({ key: first }, { key: second }) => {
      if (first === null || second === null) return Number(first === null) - Number(second === null);
      const order =
        typeof first === "number" && typeof second === "number"
          ? first - second
          : collator.compare(String(first), String(second));
      return descending ? -order : order;
    })
    .map(({ item }) => item);
}

export function DataTable<Item>({
  label,
  columns,
  rows,
  maxHeight,
  onRowPress,
  isSelected,
  empty,
}: DataTableProps<Item>): ReactElement {
  const [sorting, setSorting] = useState<Sorting | null>(null);
  const [topRow, setTopRow] = useState(0);
  const sorted = useMemo(() => {
    const sortBy = sorting && columns[sorting.column]?.sortBy;
    return sortBy ? sortRows(rows, sortBy, sorting.descending) : rows;
  }, [rows, columns, sorting]);

  const windowed = rows.length > MOST_PLAIN_ROWS;
  const height = maxHeight === "fill" ? undefined : (maxHeight ?? (windowed ? 480 : undefined));
  const span = windowed ? Math.ceil((height ?? innerHeight) / ROW_HEIGHT) + 2 * OVERSCAN : rows.length;
  const first = Math.max(0, Math.min(topRow - OVERSCAN, rows.length - span));
  const shown = sorted.slice(first, first + span);
  const below = rows.length - first - shown.length;

  return (
    <div
      className={`data-table ${maxHeight === "fill" ? "data-table-fill" : ""} ${windowed ? "data-table-windowed" : ""}`}
      style={{ maxHeight: height }}
      tabIndex={0}
      onScroll={
        windowed ? (event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT)) : undefined
      }
    >
      <table aria-label={label} aria-rowcount={rows.length + 1}>
        <thead>
          <tr aria-rowindex={1}>
            {columns.map((column, index) => (
              <HeaderCell
                key={index}
                column={column}
                descending={sorting?.column === index ? sorting.descending : null}
                onSort={(descending) => setSorting({ column: index, descending })}
              />
            ))}
          </tr>
        </thead>
        <tbody>
          {first > 0 && <tr aria-hidden style={{ height: first * ROW_HEIGHT }} />}
          {shown.map((item, offset) => (
            <tr
              key={first + offset}
              aria-rowindex={first + offset + 2}
              aria-current={isSelected?.(item) || undefined}
              className={onRowPress && "data-table-pressable"}
              onClick={onRowPress && (() => onRowPress(item))}
            >
              {columns.map(({ cell, numeric }, index) => {
                const content = cell(item, first + offset);
                const className = numeric ? "data-table-number" : undefined;
                return index > 0 ? (
                  <td key={index} className={className}>
                    {content}
                  </td>
                ) : (
                  <th key={index} scope="row" className={className}>
                    {onRowPress ? <button type="button">{content}</button> : content}
                  </th>
                );
              })}
            </tr>
          ))}
          {below > 0 && <tr aria-hidden style={{ height: below * ROW_HEIGHT }} />}
        </tbody>
      </table>
      {rows.length === 0 && empty && <p className="data-table-empty">{empty}</p>}
    </div>
  );
}

interface HeaderCellProps<Item> {
  readonly column: TableColumn<Item>;
  readonly descending: boolean | null;
  readonly onSort: (descending: boolean) => void;
}

function HeaderCell<Item>({ column, descending, onSort }: HeaderCellProps<Item>): ReactElement {
  const { header, numeric = false, sortBy, width } = column;
  return (
    <th
      scope="col"
      className={numeric ? "data-table-number" : undefined}
      style={{ width }}
      aria-sort={descending === null ? undefined : descending ? "descending" : "ascending"}
    >
      {sortBy ? (
        <button type="button" onClick={() => onSort(descending === null ? numeric : !descending)}>
          {header}
          {descending !== null && (descending ? <ArrowDown aria-hidden /> : <ArrowUp aria-hidden />)}
        </button>
      ) : (
        header
      )}
    </th>
  );
}
