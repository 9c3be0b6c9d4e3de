import { actorsWhere, allLabels, pickValues } from "../network/actors.ts";
import type { Attribute, Network } from "../network/network.ts";
import { counted, listed, quoted } from "../network/wording.ts";
import { type AttributeTable, type Draft, fileError } from "./draft.ts";
import { chooseByName, matchLabels } from "./labels.ts";
import { checkLimit } from "./limits.ts";
import type { ReadOptions } from "./options.ts";

export interface NamedTable {
  readonly fileName: string;
  readonly table: AttributeTable;
  readonly options: ReadOptions;
}

export const KEY_NAME = /^(ids?|names?|labels?|(node|actor|vertex)([ ._]?(id|name|label|names))?s?)$/i;

/** The column that names the most actors, or -1. */
export function findKeyColumn(
  network: Pick<Network, "actorCount" | "labels">,
  table: AttributeTable,
): number {
  if (!table.hasLabels) return -1;
  const labels = allLabels(network);
  let best = { column: -1, matches: 0 };
  for (let column = 0; column < table.columnNames.length; column++) {
    const texts = table.texts(column);
    const matches = matchLabels(labels, texts).filter((row) => row >= 0).length;
    const named = KEY_NAME.test(table.columnNames[column]);
    // Ages or ranks can match numeric labels by chance, so an unlikely column has to prove itself.
    const numeric = texts.every((text) => /^\d*$/.test(text));
    const distinct = new Set(texts).size === texts.length;
    const numbersActors = distinct && matches >= 0.8 * texts.length;
    const plausible =
      named || (column === 0 ? !numeric || network.labels !== null || numbersActors : distinct);
    const displacesName = best.column >= 0 && KEY_NAME.test(table.columnNames[best.column]) && !named;
    if (!plausible || displacesName || (column > 0 && !named && numeric && matches < texts.length)) continue;
    // R and pandas put row numbers in a first column without a name.
    const displacesRowNumbers = named && best.column === 0 && table.columnNames[0] === "column 1";
    if (matches > best.matches || (displacesRowNumbers && matches > 0)) best = { column, matches };
  }
  return best.column;
}

/** A two-mode matrix whose rows are the actors of a one-mode network beside it is a table of their attributes. */
export function describesActorsOf(
  { labels, firstModeSize, asAttributes }: Draft,
  others: readonly Draft[],
): boolean {
  const oneMode = others.find((other) => other.firstModeSize === null);
  if (!oneMode || !asAttributes || !labels || firstModeSize === null) return false;
  const actors = matchLabels(labels.slice(0, firstModeSize), allLabels(oneMode));
  return actors.filter((actor) => actor >= 0).length > firstModeSize / 2;
}

/** Each actor's row, in a table that covers all the actors or one mode. */
export function rowsByPosition(
  { actorCount, firstModeSize }: Pick<Network, "actorCount" | "firstModeSize">,
  rowCount: number,
): number[] | null {
  const fromStart = rowCount === actorCount || rowCount === firstModeSize;
  if (!fromStart && (firstModeSize === null || rowCount !== actorCount - firstModeSize)) return null;
  const offset = fromStart ? 0 : actorCount - rowCount;
  return Array.from({ length: actorCount }, (_, actor) =>
    actor >= offset && actor - offset < rowCount ? actor - offset : -1,
  );
}

function checkRepeatedKeys(table: AttributeTable, keys: readonly string[]): void {
  const firstRow = new Map<string, number>();
  let columns: (readonly string[])[] | undefined;
  keys.forEach((key, row) => {
    const earlier = firstRow.get(key);
    if (earlier === undefined || key === "") return void firstRow.set(key, row);
    columns ??= table.columnNames.map((_, column) => table.texts(column));
    if (columns.every((texts) => texts[row] === texts[earlier])) return;
    throw fileError(table.place(row), `${quoted(key)} has a second row, with other values. Keep one.`);
  });
}

function withIsolates(network: Network, added: readonly string[], fileName: string): Network {
  if (network.firstModeSize !== null) {
    throw fileError(fileName, "actors cannot be added to a two-mode network, as their mode is not known.");
  }
  const labels = allLabels(network).concat(added);
  checkLimit("actors", labels.length, fileName);
  const everyone = labels.map((_, actor) => actor);
  const attributes = network.attributes.map((attribute) => pickValues(attribute, everyone));
  return { ...network, actorCount: labels.length, labels, attributes, layout: null };
}

interface Match {
  readonly network: Network;
  readonly rows: readonly number[];
}

function matchByLabel(given: Network, named: NamedTable, keyColumn: number, notes: string[]): Match {
  const { fileName, table, options } = named;
  const keys = table.texts(keyColumn);
  checkRepeatedKeys(table, keys);
  const used = new Set(matchLabels(allLabels(given), keys).map((row) => keys[row]));
  const strangers = [...new Set(keys)].filter((key) => key !== "" && !used.has(key));
  const adding = options.addIsolates === true && strangers.length > 0;
  const network = adding ? withIsolates(given, strangers, fileName) : given;
  const labels = allLabels(network);
  const rows = matchLabels(labels, keys);
  const absent = labels.filter((_, actor) => rows[actor] < 0);
  if (absent.length === labels.length) throw noMatch(network, named, keyColumn);

  const loose = actorsWhere(
    labels.length,
    (actor) => rows[actor] >= 0 && keys[rows[actor]] !== labels[actor],
  );
  const blank = keys.filter((key) => key === "").length;
  const note = (text: string): number => notes.push(`${fileName}: ${text}`);
  if (keyColumn > 0) note(`joined by the column ${quoted(table.columnNames[keyColumn])}.`);
  if (loose.length > 0) {
    const example = `${quoted(keys[rows[loose[0]]])} for ${quoted(labels[loose[0]])}`;
    note(`${counted(loose.length, "label")} matched apart from case or punctuation, such as ${example}.`);
  }
  if (absent.length > 0) {
    note(`no row matches ${counted(absent.length, "actor")}, whose values are missing: ${listed(absent)}.`);
  }
  if (adding) note(`${counted(strangers.length, "actor")} without ties added: ${listed(strangers)}.`);
  else if (strangers.length > 0) {
    note(
      `${counted(strangers.length, "row")} left out, matching no actor: ${listed(strangers)}. If these are actors without ties, add them as isolates (--add-isolates).`,
    );
  }
  if (blank > 0) note(`${counted(blank, "row")} without a label left out.`);
  return { network, rows };
}

function noMatch(network: Network, { fileName, table }: NamedTable, column: number): Error {
  return fileError(
    fileName,
    `none of its labels (${listed(table.texts(column), 3)}) matches an actor's (${listed(allLabels(network), 3)}). Correct the labels, or join the rows in order (--by-position).`,
  );
}

function matchByPosition(network: Network, { fileName, table }: NamedTable, notes: string[]): Match {
  const rows = rowsByPosition(network, table.rowCount);
  if (!rows) {
    throw fileError(
      fileName,
      `it has ${counted(table.rowCount, "row")} and no labels to match by, but the network has ${counted(network.actorCount, "actor")}.`,
    );
  }
  notes.push(`${fileName}: its rows were joined to the actors in order, not by label.`);
  return { network, rows };
}

/** Values from a second table fill in or replace those of the first, so each mode may have its own table. */
function overlaid(old: Attribute, added: Attribute): Attribute {
  const values = added.values.map((value, actor) => value ?? old.values[actor]);
  if (old.kind === added.kind) return { ...added, values } as Attribute;
  return {
    ...added,
    kind: "categorical",
    values: values.map((value) => (value === null ? null : String(value))),
  };
}

export function joinAttributes(
  given: Network,
  named: NamedTable,
): { network: Network; notes: string[]; keyColumn: number } {
  const { fileName, table, options } = named;
  const notes: string[] = [];
  if (table.rowCount === 0) throw fileError(fileName, "there are no rows under its header.");
  let keyColumn = -1;
  if (!options.byPosition) {
    keyColumn =
      options.keyColumn === undefined
        ? findKeyColumn(given, table)
        : chooseByName(table.columnNames, options.keyColumn, "column", fileName);
    if (keyColumn < 0 && table.hasLabels && given.labels) throw noMatch(given, named, 0);
  }
  const { network, rows } =
    keyColumn < 0 ? matchByPosition(given, named, notes) : matchByLabel(given, named, keyColumn, notes);

  checkLimit("attribute values", table.columnNames.length * network.actorCount, fileName);
  const attributes = new Map(network.attributes.map((attribute) => [attribute.name, attribute]));
  table.columnNames.forEach((name, column) => {
    if (column === keyColumn) return;
    const added = pickValues(table.attribute(column, notes), rows);
    const old = attributes.get(name);
    if (old?.values.some((value, actor) => value !== null && (added.values[actor] ?? value) !== value)) {
      notes.push(`${fileName}: its values of ${quoted(name)} replace those that the network had.`);
    }
    attributes.set(name, old ? overlaid(old, added) : added);
  });
  return { network: { ...network, attributes: [...attributes.values()] }, notes, keyColumn };
}
