/**
 * JSON with what JSON lacks: NaN, the infinities and typed arrays. The project file and the
 * transports both use it, so it imports nothing and runs in the window too.
 */

const ARRAY_TYPES = {
  float64: Float64Array,
  float32: Float32Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int8: Int8Array,
  uint8: Uint8Array,
};

type ArrayType = keyof typeof ARRAY_TYPES;

export interface FlatArray {
  readonly type: string;
  readonly bytes: Uint8Array;
}

/** In `json`, `{"$array": 0}` stands for `arrays[0]`, and `{"$number": "NaN"}` for that number. */
export interface FlatData {
  readonly json: string;
  readonly arrays: readonly FlatArray[];
}

const SPECIAL_NUMBERS = ["NaN", "Infinity", "-Infinity", "-0"];
const MAXIMUM_DEPTH = 64;

function mapEntries(
  source: object,
  rename: (key: string) => string,
  map: (value: unknown) => unknown,
): object {
  // fromEntries defines its keys, so one called __proto__ stays a key.
  return Object.fromEntries(Object.entries(source).map(([key, value]) => [rename(key), map(value)]));
}

const escapeKey = (key: string): string => (key.startsWith("$") ? `$${key}` : key);
const unescapeKey = (key: string): string => (key.startsWith("$") ? key.slice(1) : key);

function flatArray(view: ArrayBufferView): FlatArray {
  const type = (Object.keys(ARRAY_TYPES) as ArrayType[]).find((name) => view instanceof ARRAY_TYPES[name]);
  if (!type) throw new TypeError(`A ${view.constructor.name} is not plain data.`);
  return { type, bytes: new Uint8Array(view.buffer, view.byteOffset, view.byteLength) };
}

/** Throws on a Map, a function and the like, which JSON would silently empty. */
export function flatten(data: unknown): FlatData {
  const arrays: FlatArray[] = [];
  const visit = (value: unknown): unknown => {
    if (typeof value === "number") {
      if (Object.is(value, -0)) return { $number: "-0" };
      return Number.isFinite(value) ? value : { $number: String(value) };
    }
    if (typeof value === "function") throw new TypeError("A function is not plain data.");
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(visit);
    if (ArrayBuffer.isView(value)) return { $array: arrays.push(flatArray(value)) - 1 };
    const prototype = Object.getPrototypeOf(value);
    if (prototype !== Object.prototype && prototype !== null) {
      throw new TypeError(`A ${value.constructor.name} is not plain data.`);
    }
    return mapEntries(value, escapeKey, visit);
  };
  return { json: JSON.stringify(visit(data) ?? null), arrays };
}

function typedArray(array: FlatArray | undefined): ArrayBufferView {
  if (!array || !Object.hasOwn(ARRAY_TYPES, array.type)) throw new TypeError("An array is missing.");
  // The copy aligns the bytes and gives the array a buffer of its own.
  return new ARRAY_TYPES[array.type as ArrayType](new Uint8Array(array.bytes).buffer);
}

export function restore({ json, arrays }: FlatData): unknown {
  const unused: (FlatArray | undefined)[] = [...arrays];
  const visit = (value: unknown, depth: number): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (depth > MAXIMUM_DEPTH) throw new TypeError("The data are nested too deeply.");
    if (Array.isArray(value)) return value.map((entry) => visit(entry, depth + 1));
    if ("$number" in value) {
      if (!SPECIAL_NUMBERS.includes(value.$number as string)) throw new TypeError("A number is misspelt.");
      return Number(value.$number);
    }
    if ("$array" in value) {
      // Each array is used once, so a small file cannot ask for a million copies of one.
      const position = Number(value.$array);
      const array = typedArray(unused[position]);
      unused[position] = undefined;
      return array;
    }
    return mapEntries(value, unescapeKey, (entry) => visit(entry, depth + 1));
  };
  return visit(JSON.parse(json), 0);
}
