import { checkLimit } from "../limits.ts";
import { isDataFrame } from "./columns.ts";
import { graphReaderOf, networkAttributesOf } from "./graphs.ts";
import { shapeOf, slicesOf } from "./matrices.ts";
import { type RValue, classesOf, entriesOf, isAtomic } from "./value.ts";

/** In the order in which their networks are offered. */
export const OBJECT_KINDS = ["graph", "square", "table", "vector", "other"] as const;

export interface RObject {
  /** As it would be typed in R, such as `schools$north` or `waves[[2]]`. Empty for the whole of an rds file. */
  readonly name: string;
  /** The name of the list that holds it. */
  readonly list: string;
  /** Its name within that list. */
  readonly key: string;
  readonly kind: (typeof OBJECT_KINDS)[number];
  readonly value: RValue;
  /** The network of which it is an attribute. */
  readonly owner?: string;
}

function kindOf(value: RValue): RObject["kind"] {
  if (graphReaderOf(value)) return "graph";
  if (isDataFrame(value)) return "table";
  const shape = shapeOf(value);
  if (shape.length === 2 && value.type !== "list")
    return shape[0] === shape[1] && shape[0] > 1 && value.type !== "character" ? "square" : "table";
  return isAtomic(value) && shape.length < 2 ? "vector" : "other";
}

/** A fitted model is a list too, but its matrices and simulated networks are not data. In an egor, ids count within each ego. */
function isCollection(value: RValue): boolean {
  const classes = classesOf(value);
  if (classes.includes("egor")) return false;
  return (
    value.type === "list" &&
    (classes.length === 0 || classes.some((name) => /(list|^network\.series)$/i.test(name)))
  );
}

function* objectsIn(name: string, key: string, list: string, value: RValue): Generator<RObject> {
  const kind = kindOf(value);
  const inner = (item: string, at: number): string =>
    item ? `${name}${name && "$"}${item}` : `${name}[[${at + 1}]]`;
  const slices = slicesOf(value);
  if (kind === "other" && isCollection(value)) {
    for (const [at, [item, content]] of entriesOf(value).entries())
      yield* objectsIn(inner(item, at), item, name, content);
  } else if (slices.length > 0) {
    for (const [subscript, matrix] of slices)
      yield* objectsIn(name + subscript, key + subscript, list, matrix);
  } else yield { name, list, key, kind, value };
  if (kind !== "graph") return;
  for (const [at, [item, content]] of networkAttributesOf(value).entries()) {
    const held = kindOf(content);
    if (held === "graph" || (held === "square" && item !== "layout"))
      yield { name: inner(item, at), list, key: item, kind: held, value: content, owner: name };
  }
}

/** Every object of a file, with lists and arrays taken apart. */
export function listObjects(top: readonly (readonly [string, RValue])[], place: string): RObject[] {
  const objects: RObject[] = [];
  for (const [name, value] of top)
    for (const object of objectsIn(name, name, "", value))
      checkLimit("listed R objects", objects.push(object), place);
  return objects;
}

/** Whether the name is that of the list, or of something within it. */
export function isWithin(name: string, list: string): boolean {
  return list === "" || (name.startsWith(list) && /^[$[]?$/.test(name.charAt(list.length)));
}
