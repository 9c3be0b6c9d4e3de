import { expect, test } from "vitest";
import { describeStructure } from "../../../src-engine/network/structure/describe-structure.ts";
import { networkBlock } from "../../../src-main/project-report/figures.ts";
import { networkItem } from "../../support/items.ts";

test("the report's drawing is coloured by the effects of the fit that the window chose", () => {
  const effects = [-1, -0.5, 0, 0.5, 1].map((estimate, position) => ({ estimate, position }));
  const content = { converged: true, actorEffects: [{ name: "sender.sum", standardDeviation: 1, effects }] };
  const drawn = (effectsOf) =>
    networkBlock({
      item: networkItem(),
      look: { effectsOf, colour: "effect:Sender effect" },
      fits: [{ item: { id: 7, content } }],
    }).figures[0].svg;
  expect(drawn(7)).toContain("Sender effect");
  // That fit has been deleted.
  expect(drawn(8)).not.toContain("Sender effect");
});

test("or by the communities", async () => {
  const item = networkItem();
  const { actors } = await describeStructure(item.content.network);
  const { svg } = networkBlock({ item, look: { colour: "measure:community" }, fits: [] }, actors).figures[0];
  expect(svg).toContain("Community");
});
