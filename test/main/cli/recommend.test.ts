import { expect, test } from "vitest";
import { commandLine } from "../../support/cli.ts";

test("recommend stores its last fit under the name, and a refit still says what was chosen", () => {
  const { json } = commandLine();
  const found = json(
    "recommend small.csv --attributes actors.csv --seed 1 --stop-after shape --project p.tallynet --name R --pin",
    ['nodematch("team")'],
  );
  const { formula, reference, scale } = found;
  expect(found).toMatchObject({ storedAs: "R", fit: { converged: true, formula } });
  expect(found.steps.at(-1)).toMatchObject({ formula, reference, scale, reason: expect.any(String) });
  expect(Object.keys(found.distances)).toEqual(["counts", "strengths", "degrees", "sharedPartners"]);
  expect(json("fit p.tallynet --refit R").selection.pinned).toEqual(['nodematch("team")']);
});
