import * as fc from "fast-check";
import { expect } from "vitest";
import { TallynetError } from "../../../src-engine/errors.ts";
import { importFiles } from "../../../src-engine/formats/import.ts";
import { networkSchema } from "../../../src-main/project/schemas.ts";
import { file } from "./support.ts";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 100);

/** Mostly in place, as a shifted binary file is refused within a few bytes. */
const change = fc.record({
  at: fc.integer({ min: 0, max: 999_999 }).map((at) => at * 7919),
  bytes: fc.oneof(
    fc.array(fc.nat(255), { minLength: 1, maxLength: 2 }),
    fc.constantFrom([0], [1], [254], [127, 255, 255, 255], [255, 255, 255, 255], [34], [91], [123]),
  ),
  effect: fc.constantFrom(...Array(8).fill("overwrite"), "insert", "cut"),
});

const damaged = (content, changes) =>
  changes.reduce((bytes, { at, bytes: added, effect }) => {
    const start = at % (bytes.length + 1);
    const rest = { overwrite: start + added.length, insert: start, cut: bytes.length }[effect];
    return Buffer.concat([bytes.subarray(0, start), Buffer.from(added), bytes.subarray(rest)]);
  }, Buffer.from(content));

/** Faults of a file as a whole, which have no place. */
const OF_THE_WHOLE =
  /is empty|holds no|no actors|cut short|none of its labels|labels two rows|needs two columns|no rows|lacks the|hyperedges|no cells|too large|same mode|mode empty|no labels to match/;

/** Damaged copies give sound networks, or an error with its place. `isRight` judges those that are read. */
export const checkDamage = (content, { before = [], isRight = () => true } = {}) =>
  fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 3 }), async (changes) => {
      const outcome = await importFiles([...before, file(damaged(content, changes))]).catch((error) => error);
      if (!(outcome instanceof Error))
        return outcome.networks.every(({ network }) => networkSchema.parse(network) && isRight(network));
      if (!(outcome instanceof TallynetError)) throw outcome;
      expect(outcome.message).toMatch(/^file/);
      if (outcome.code !== "limit" && !OF_THE_WHOLE.test(outcome.message))
        expect(outcome.message).toMatch(/, (line|row|byte) \d+|, (part|object) /);
      return true;
    }),
    { seed: 5, numRuns: RUNS },
  );
