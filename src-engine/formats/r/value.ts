export type Attributes = ReadonlyMap<string, RValue>;

/** NaN stands for NA. */
export interface RNumbers {
  readonly type: "logical" | "integer" | "double";
  readonly values: readonly number[];
  readonly attributes?: Attributes;
}

export interface RTexts {
  readonly type: "character";
  readonly values: readonly (string | null)[];
  readonly attributes?: Attributes;
}

export interface RList {
  readonly type: "list";
  readonly values: readonly RValue[];
  readonly attributes?: Attributes;
}

/** What has no use as data: functions, environments, pointers and the like. An S4 object's slots are its attributes. */
export interface ROther {
  readonly type: "null" | "other";
  readonly values: readonly [];
  readonly attributes?: Attributes;
}

export type RValue = RNumbers | RTexts | RList | ROther;

export const R_NULL: RValue = { type: "null", values: [] };

export const attributeOf = (value: RValue, name: string): RValue => value.attributes?.get(name) ?? R_NULL;

export const isNumbers = (value: RValue): value is RNumbers =>
  value.type === "double" || value.type === "integer" || value.type === "logical";

export const isAtomic = (value: RValue): value is RNumbers | RTexts =>
  isNumbers(value) || value.type === "character";

// Each of these gives nothing for a value of another type.
export const numbersOf = (value: RValue = R_NULL): readonly number[] =>
  isNumbers(value) ? value.values : [];
export const itemsOf = (value: RValue = R_NULL): readonly RValue[] =>
  value.type === "list" ? value.values : [];
export const textsOf = (value: RValue = R_NULL): string[] =>
  value.type === "character" ? value.values.map((text) => text ?? "NA") : [];

export const classesOf = (value: RValue): string[] => textsOf(attributeOf(value, "class"));
export const dimensionsOf = (value: RValue): readonly number[] => numbersOf(attributeOf(value, "dim"));

/** A list's items with their names, which may be empty. */
export function entriesOf(value: RValue = R_NULL): [name: string, item: RValue][] {
  const names = textsOf(attributeOf(value, "names"));
  return itemsOf(value).map((item, at) => [names[at] ?? "", item]);
}

/** R's `value[[name]]`. */
export function itemOf(value: RValue, name: string): RValue {
  const names: readonly unknown[] = attributeOf(value, "names").values;
  return itemsOf(value)[names.indexOf(name)] ?? R_NULL;
}
