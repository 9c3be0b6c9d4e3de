import { listed } from "../../network/wording.ts";
import { type Reading, type Source, fileError } from "../draft.ts";
import { chooseByName } from "../labels.ts";
import { type Part, readParts, shownOf } from "../parts.ts";
import { ObjectReader } from "./object-reader.ts";
import { OBJECT_KINDS, type RObject, isWithin, listObjects } from "./objects.ts";
import { unserialize } from "./unserialize.ts";
import { classesOf } from "./value.ts";

/** An object by its name, or else all that a list of that name holds. */
function choose(objects: readonly RObject[], choice: string, place: string): RObject[] {
  const exact = objects.filter(({ name }) => name === choice);
  const within = exact.length > 0 ? exact : objects.filter(({ name }) => isWithin(name, choice));
  if (within.length > 0) return within;
  const names = objects.map(({ name }) => name);
  return [objects[chooseByName(names, choice, "object", place)]];
}

/** Covariates come after the networks that hold them. */
const rank = ({ kind, owner }: RObject): number =>
  OBJECT_KINDS.indexOf(kind) + (owner === undefined ? 0 : 0.5);

const classOf = ({ value }: RObject): string => classesOf(value)[0] ?? value.type;

export async function readR(bytes: Uint8Array, source: Source): Promise<Reading> {
  const all = listObjects(unserialize(bytes, source), source.name);
  const usable = all
    .filter(({ kind }) => kind !== "other")
    .sort((first, second) => rank(first) - rank(second));
  const listing = { sheets: usable.map(({ name }) => name), partKind: "object" } as const;
  source.onDetected?.(listing);
  const { sheet, tableKind } = source.options;
  const named = sheet === undefined ? usable : choose(usable, sheet, source.name);
  const tables = named.filter(({ kind }) => kind === "table" || kind === "vector");
  const wantsTables = tableKind === "attributes" && tables.some(({ kind }) => kind === "table");
  const chosen = wantsTables ? tables : named;
  const reader = new ObjectReader(chosen, source);
  const parts = chosen.map((object): Part => ({ name: object.name, read: () => reader.read(object) }));
  const attempts = await readParts(parts, source);
  const readings = attempts.filter((reading) => reading.drafts.length > 0 || reading.tables?.length);
  const others = all.filter(
    ({ kind, value }) => sheet === undefined && kind === "other" && value.type !== "null",
  );
  const unused = [
    ...others.map((object) => object.name || classOf(object)),
    ...attempts
      .filter((reading) => reading.drafts.length === 0 && !reading.tables)
      .map(({ name }) => name || "a vector"),
  ];
  if (readings.length === 0) {
    const only = unused.length > 0 ? `, only ${listed(unused)}` : "";
    throw fileError(source.name, `it holds no network, igraph, matrix or data frame${only}.`);
  }
  if (unused.length > 0) source.notes.push(`${source.name}: objects that are not used: ${listed(unused)}.`);
  const asAttributes = readings.filter(({ drafts }) => drafts.length === 0).map(({ name }) => name);
  if (asAttributes.length > 0 && asAttributes.length < readings.length) {
    source.notes.push(
      `${source.name}: taken for actors' attributes: ${listed(asAttributes)}. To read one as a network, choose it alone (--sheet).`,
    );
  }
  const { detected, preview } = shownOf(readings);
  return {
    drafts: readings.flatMap(({ drafts }) => drafts),
    tables: readings.flatMap((reading) => reading.tables ?? []),
    preview:
      preview ?? all.slice(0, 40).map((object) => [`${object.name || "An object"}: ${classOf(object)}`]),
    detected: { ...detected, ...listing },
  };
}
