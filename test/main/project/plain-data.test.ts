import * as fc from "fast-check";
import { expect, test } from "vitest";
import { flatten, restore } from "../../../src-main/project/plain-data.ts";
import { decodeMessage, encodeMessage } from "../../../src-main/service/contract/messages.ts";

const key = fc.oneof(fc.string(), fc.constantFrom("$array", "$number", "$$number", "__proto__", "toJSON"));
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.double(), fc.string({ unit: "binary" }), fc.boolean(), fc.constant(null)),
    fc.oneof(fc.float64Array(), fc.int32Array(), fc.uint8Array(), fc.float32Array()),
    fc.array(tie("data"), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie("data")), { maxLength: 4 }).map(Object.fromEntries),
  ),
}));

test("plain data come back as they were, from storage and over the wire", async () => {
  const property = fc.property(data, (value) => {
    expect(restore(flatten(value))).toEqual(value);
    expect(decodeMessage(encodeMessage({ type: "output", id: 1, output: value })).output).toEqual(value);
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test("a view of a larger buffer keeps only its own values", () => {
  expect(restore(flatten(Float64Array.of(1, 2, 3, 4).subarray(1, 3)))).toEqual(Float64Array.of(2, 3));
});

test("a key called __proto__ stays a key", () => {
  const value = restore({ json: '{"__proto__":{"polluted":true}}', arrays: [] });
  expect(Object.keys(value)).toEqual(["__proto__"]);
  expect(value.polluted).toBeUndefined();
});

test.each([new Map([[1, 2]]), new Set([1]), new Date(), () => 1])("%s is refused, not emptied", (value) => {
  expect(() => flatten({ value })).toThrow("not plain data");
});
