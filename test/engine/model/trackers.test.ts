import { describe, expect, test } from "vitest";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { createTieStore } from "../../../src-engine/model/core/tie-store.ts";
import { TERMS } from "../../../src-engine/model/terms/registry.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { valueAt } from "../../../src-engine/network/network.ts";
import { Random } from "../../../src-engine/numerics/random.ts";
import { randomDyad } from "../../../src-engine/network/random-dyad.ts";

const uses = TERMS.filter(
  ({ group, legacy }) => (group === "closure" || group === "reciprocity") && !legacy,
).flatMap(({ name, appliesTo, examples }) =>
  appliesTo.flatMap((kind) => examples.map((args) => ({ kind, formula: `${name}(${args})` }))),
);

function changes(frame, random, largest, length) {
  return Array.from({ length }, () => {
    const dyad = randomDyad(frame, random);
    const count = random.uniform() < 0.3 ? 0 : Math.ceil(largest ** random.uniform());
    return [Math.floor(dyad / frame.actorCount), dyad % frame.actorCount, count];
  });
}

// The trackers take other paths past 64 actors, past a count of 127, at large counts from the start, and on neighbour lists.
describe.each([
  ["dense", 64, 6, "count"],
  ["dense", 70, 6, "count"],
  ["dense", 12, 200, "count"],
  ["sparse", 20, 6, "count"],
  ["dense", 70, 140, "log"],
  ["dense", 12, 9000, "log"],
  ["sparse", 20, 200, "sqrt"],
  ["dense", 70, 3, "count", 5000],
  ["dense", 130, 900, "log", 900],
])(
  "on a %s store of %i actors with counts up to %i on the %s scale",
  (representation, actorCount, largest, scale, largestAtFirst = 6) => {
    test.each(uses)("$formula follows its definition ($kind)", ({ kind, formula }) => {
      const random = new Random(actorCount);
      const frame = {
        actorCount,
        directed: kind === "directed",
        firstModeSize: kind === "two-mode" ? actorCount / 2 - 1 : null,
      };
      const network = createNetwork({
        ...frame,
        ties: changes(frame, random, largestAtFirst, 4 * actorCount),
      });
      const { term } = buildModel({ network, formula, scale }).terms[0];
      const store = createTieStore(network, representation);
      const tracker = store.follow(term);
      const tracked = term.statistic(network);
      for (let round = 0; round < 10; round++) {
        for (const [tail, head, to] of changes(frame, random, largest, 200)) {
          const from = store.value(tail, head);
          const weighed = tracker.changes(tail, head, from, to);
          // As in a sampler, some changes are weighed and not made.
          if (from === to || random.uniform() < 0.3) continue;
          weighed.forEach((change, at) => (tracked[at] += change));
          tracker.commit(tail, head, from, to);
          store.set(tail, head, to);
        }
        const defined = term.statistic({ ...network, ties: store.ties() });
        expect(tracked).toEqual(defined.map((value) => expect.closeTo(value, 6)));
      }
    });
  },
);

test.each(["dense", "sparse"])("a %s store holds what it was given", (representation) => {
  for (const directed of [false, true]) {
    const frame = { actorCount: 130, directed, firstModeSize: null };
    const store = createTieStore(createNetwork(frame), representation);
    const latest = new Map();
    for (const [tail, head, count] of changes(frame, new Random(1), 1e9, 20_000)) {
      store.set(tail, head, count);
      latest.set(`${tail} ${head}`, [tail, head, count]);
    }
    expect(store.ties()).toEqual(createNetwork({ ...frame, ties: latest.values() }).ties);
  }
});

test.each([
  ["transitiveties(1)", false],
  ["cyclicalties(1)", true],
])("%s counts what a search of all triples finds", (formula, cyclical) => {
  for (const directed of [false, true]) {
    const frame = { actorCount: 9, directed, firstModeSize: null };
    const network = createNetwork({ ...frame, ties: changes(frame, new Random(3), 4, 40) });
    const isAbove = (tail, head) => valueAt(network, tail, head) > 1;
    const closes = (tail, head) =>
      [...Array(9).keys()].some((third) =>
        cyclical
          ? isAbove(head, third) && isAbove(third, tail)
          : isAbove(tail, third) && isAbove(third, head),
      );
    const { tails, heads } = network.ties;
    const expected = tails.filter(
      (tail, tie) => isAbove(tail, heads[tie]) && closes(tail, heads[tie]),
    ).length;
    expect(expected).toBeGreaterThan(0);
    expect(buildModel({ network, formula }).terms[0].term.statistic(network)).toEqual([expected]);
  }
});
