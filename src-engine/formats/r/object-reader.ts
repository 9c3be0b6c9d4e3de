import { allLabels } from "../../network/actors.ts";
import { listed, quoted } from "../../network/wording.ts";
import { type AttributeTable, type Draft, type Reading, type Source, tableOfAttributes } from "../draft.ts";
import { type Frame, readDataSet, readFrame } from "../frames/frame.ts";
import { KEY_NAME, describesActorsOf } from "../join-attributes.ts";
import { matchLabels } from "../labels.ts";
import { namedEnds } from "../table/names.ts";
import { columnNamesOf, columnOf, frameOfDataFrame, isDataFrame, namesAlong, rowCountOf } from "./columns.ts";
import { graphReaderOf } from "./graphs.ts";
import { frameOfMatrix, readMatrix, shapeOf } from "./matrices.ts";
import { type RObject, isWithin } from "./objects.ts";
import { attributeOf, isAtomic, numbersOf, textsOf } from "./value.ts";

interface Found {
  readonly object: RObject;
  readonly draft: Draft;
}

const asMatrix = (draft: Draft): Reading => ({ drafts: [draft], detected: { tableKind: "matrix" } });

function withPrefix(table: AttributeTable, prefix: string): AttributeTable {
  const columnNames = table.columnNames.map((name) => (KEY_NAME.test(name) ? name : `${prefix}.${name}`));
  return {
    ...table,
    columnNames,
    attribute: (at, notes) => ({ ...table.attribute(at, notes), name: columnNames[at] }),
  };
}

/** Reads the objects one by one. What a table or a vector is depends on the networks that were found beside it. */
export class ObjectReader {
  private readonly found: Found[] = [];
  private readonly source: Source;
  private readonly objects: readonly RObject[];
  /** How many tables of a list have a column, by the names of both. */
  private readonly columnUses = new Map<string, number>();

  constructor(objects: readonly RObject[], source: Source) {
    this.source = source;
    this.objects = objects;
    for (const key of objects.flatMap(columnKeys))
      this.columnUses.set(key, (this.columnUses.get(key) ?? 0) + 1);
  }

  read(object: RObject): Reading {
    const { name, key } = object;
    const title = name ? `${this.source.name}, object ${quoted(name)}` : this.source.name;
    const reading = this.readKind(object, { ...this.source, name: title });
    const drafts = reading.drafts.map((draft) => ({
      ...draft,
      name: [name, draft.name].filter(Boolean).join(", ") || null,
      origin: name,
    }));
    for (const draft of drafts) this.found.push({ object, draft });
    if (this.objects.length === 1) return { ...reading, drafts };
    // Waves of drinking and of smoking may both have the columns t1, t2 and t3.
    const sharesColumns = columnKeys(object).some((column) => this.columnUses.get(column)! > 1);
    const tables = reading.tables?.map((table) => ({
      ...(sharesColumns ? withPrefix(table, key || name) : table),
      hasLabels: table.hasLabels && !this.isInActorsOrder(object, table),
      title,
      optional: true,
      goesWith: (origin: string) => this.describes(object, table.rowCount, origin),
    }));
    return { ...reading, drafts, tables };
  }

  private readKind(object: RObject, source: Source): Reading {
    const { value, kind, owner } = object;
    if (kind === "graph") return graphReaderOf(value)!(value, source);
    if (kind === "vector") return this.readVector(object, source);
    const listsEdges = namesAlong(value, 0) === null && namedEnds(columnNamesOf(value)) !== null;
    if (kind === "table" || listsEdges || (source.options.tableKind ?? "matrix") !== "matrix")
      return this.readTable(object, source);
    const labels = this.found.find((each) => each.object.name === owner)?.draft.labels ?? null;
    return asMatrix(readMatrix(value, source, labels));
  }

  /** The networks in the object's own list, or in lists within that. */
  private neighbours({ list }: RObject): Found[] {
    return this.found.filter(({ object }) => isWithin(object.name, list));
  }

  private hasRowForEachActor(object: RObject, rowCount: number): boolean {
    return this.neighbours(object).some(
      ({ object: { kind }, draft }) =>
        draft.actorCount === rowCount && (kind !== "table" || draft.firstModeSize === null),
    );
  }

  /** In R a table without labels commonly follows the order of the matrix beside it. */
  private isInActorsOrder(object: RObject, table: AttributeTable): boolean {
    const { value, kind } = object;
    const rowNames = isDataFrame(value)
      ? textsOf(attributeOf(value, "row.names"))
      : (namesAlong(value, 0) ?? []);
    if (kind === "vector" || rowNames.length > 0 || table.columnNames.some((name) => KEY_NAME.test(name)))
      return false;
    const alike = this.neighbours(object).filter(({ draft }) => draft.actorCount === table.rowCount);
    const namesActors = (_: string, column: number): boolean =>
      matchLabels(allLabels(alike[0].draft), table.texts(column)).filter((row) => row >= 0).length >
      table.rowCount / 2;
    return alike.length > 0 && !table.columnNames.some(namesActors);
  }

  /** Row names that are whole numbers are labels where a network has them, and no column names its actors. */
  private withNumberedRows(object: RObject, frame: Frame): Frame {
    const numbers = numbersOf(attributeOf(object.value, "row.names")).map(String);
    if (frame.rowNames || numbers.length !== frame.rowCount) return frame;
    const namesActors = (texts: readonly string[]): boolean =>
      this.neighbours(object).some(
        ({ draft: { labels } }) =>
          labels && matchLabels(labels, texts).filter((row) => row >= 0).length > frame.rowCount / 2,
      );
    const hasKey = frame.columns.some(
      ({ name, values }) => KEY_NAME.test(name) || namesActors(values.map(String)),
    );
    return namesActors(numbers) && !hasKey ? { ...frame, rowNames: numbers } : frame;
  }

  /** A network object that has attributes has all that its maker meant it to have. */
  private describes(table: RObject, rowCount: number, origin: string): boolean {
    const draft = this.found.find(({ object }) => object.name === origin)?.draft;
    if (draft?.attributes.length !== 0 || !isWithin(origin, table.list)) return false;
    return table.kind !== "vector" || draft.actorCount === rowCount;
  }

  private readVector(object: RObject, source: Source): Reading {
    const { key, value } = object;
    const column = columnOf(key || "value", value);
    const { length } = value.values;
    const isWanted = this.found.length === 0 || this.hasRowForEachActor(object, length);
    if (!column || length < 3 || !isWanted) return { drafts: [] };
    const labels = textsOf(attributeOf(value, "names"));
    return {
      drafts: [],
      tables: [tableOfAttributes(source.name, [column], labels.length === length ? labels : null)],
    };
  }

  private readTable(object: RObject, source: Source): Reading {
    const { value } = object;
    const [rowCount, width] = isDataFrame(value) ? [rowCountOf(value), value.values.length] : shapeOf(value);
    const names = columnNamesOf(value);
    // A square data frame may have its labels in a column.
    const couldBeNetwork =
      namedEnds(names) !== null || (isDataFrame(value) && [0, 1].includes(width - rowCount));
    const describesActors = !couldBeNetwork && this.hasRowForEachActor(object, rowCount);
    const tableKind = source.options.tableKind ?? (describesActors ? "attributes" : undefined);
    const told = { ...source, options: { ...source.options, tableKind } };
    const couldBeList = namesAlong(value, 0) === null && (width <= 3 || names.length > 0);
    const isTable =
      value.type === "character" || (tableKind ? tableKind !== "matrix" : couldBeList || couldBeNetwork);
    const noteCount = source.notes.length;
    let reading: Reading;
    if (isDataFrame(value)) {
      const unread: string[] = [];
      const frame = frameOfDataFrame(value, unread);
      reading = readDataSet(tableKind === "attributes" ? this.withNumberedRows(object, frame) : frame, told);
      if (unread.length > 0)
        source.notes.push(
          `${source.name}: columns that are not one plain value a row are left out: ${listed(unread)}.`,
        );
    } else if (isAtomic(value) && isTable) reading = readFrame(frameOfMatrix(value, source), told);
    else reading = asMatrix(readMatrix(value, source, null));
    const [draft] = reading.drafts;
    const beside = this.neighbours(object).map((each) => each.draft);
    if (!draft || tableKind) return reading;
    if (describesActorsOf(draft, beside)) return { drafts: [], tables: [draft.asAttributes!()] };
    // Beside network objects, a workspace's other tables are mostly raw data and results.
    const isLeftover =
      !couldBeNetwork && this.neighbours(object).some((each) => each.object.kind === "graph");
    if (!isLeftover) return reading;
    source.notes.length = noteCount;
    return { drafts: [] };
  }
}

function columnKeys({ kind, list, value }: RObject): string[] {
  const names = kind === "table" ? columnNamesOf(value) : [];
  if (kind === "table" && names.length === 0) return [`${list}\0`];
  return namedEnds(names)
    ? []
    : [...new Set(names)].filter((name) => !KEY_NAME.test(name)).map((name) => `${list}\0${name}`);
}
