import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork } from "../../src-engine/network/create.ts";
import { valueAt } from "../../src-engine/network/network.ts";
import { forceProblem } from "../../src-figures/layout/force-problem.ts";
import { pickInBackdrop, splitScene } from "../../src-renderer/network/graph/backdrop.ts";
import { forceLayout } from "../../src-figures/layout/force-layout.ts";
import { placeLabels } from "../../src-figures/network/labels.ts";
import { fixedLayout } from "../../src-figures/layout/layouts.ts";
import { findVariable, resolveLook } from "../../src-figures/network/look.ts";
import { buildMatrix } from "../../src-figures/network/matrix.ts";
import { buildScene } from "../../src-figures/network/scene.ts";
import { drawnActors, strongestTies } from "../../src-figures/network/strongest.ts";
import { PALETTES } from "../../src-figures/palette.ts";

const actor = fc.nat(9);
const networks = fc
  .record({
    directed: fc.boolean(),
    ties: fc.array(fc.tuple(actor, actor, fc.integer({ min: 1, max: 4 })), { maxLength: 40 }),
    values: fc.array(fc.constantFrom("__proto__", "b", "c", null), { minLength: 10, maxLength: 10 }),
  })
  .map(({ values, ...parts }) =>
    createNetwork({ ...parts, actorCount: 10, attributes: [{ name: "group", kind: "categorical", values }] }),
  );

function sceneOf(network, stored = null) {
  const positions = fixedLayout("circle", network, drawnActors(network), null);
  return buildScene({ network, positions, look: resolveLook(network, stored), palette: PALETTES.light });
}

test("no tie that is left out is stronger than one that is drawn", async () => {
  await fc.assert(
    fc.property(networks, fc.integer({ min: 1, max: 30 }), (network, most) => {
      const { values } = network.ties;
      const { chosen } = strongestTies(network.ties, drawnActors(network), null, most);
      expect(chosen).toHaveLength(Math.min(most, values.length));
      const leftOut = values.filter((_, tie) => !chosen.includes(tie));
      for (const tie of chosen) expect(values[tie]).toBeGreaterThanOrEqual(Math.max(...leftOut));
    }),
    { seed: 6 },
  );
});

test("a stronger tie is wider and darker, and each actor looks as its legend entry does", async () => {
  await fc.assert(
    fc.property(networks, (network) => {
      const { ties, actors, legend } = sceneOf(network, {
        colour: "attribute:group",
        shape: "attribute:group",
      });
      for (const [place, tie] of ties.slice(1).entries()) {
        expect(tie.value).toBeGreaterThanOrEqual(ties[place].value);
        expect(tie.width > ties[place].width && tie.colour < ties[place].colour).toBe(
          tie.value > ties[place].value,
        );
      }
      for (const { actor, colour, shape } of actors) {
        const entry = legend[0].entries.find(
          ({ label }) => label === (network.attributes[0].values[actor] ?? "Missing"),
        );
        expect(entry.mark).toMatchObject({ colour, shape });
      }
    }),
    { seed: 6 },
  );
});

test("each cell of the matrix holds the value between its row and its column, in any order", async () => {
  await fc.assert(
    fc.property(networks, fc.constantFrom(null, "strength", "attribute:group"), (network, order) => {
      const { rows, columns, values } = buildMatrix(network, { order, threshold: null });
      expect([...values]).toEqual(
        rows.actors.flatMap((tail) => columns.actors.map((head) => valueAt(network, tail, head))),
      );
    }),
    { seed: 6 },
  );
});

test("a two-mode matrix has the first mode down the side, and tells missing from zero", () => {
  const network = createNetwork({
    actorCount: 5,
    firstModeSize: 2,
    directed: false,
    ties: [[1, 2, 7]],
    missing: [[0, 4]],
  });
  expect([...buildMatrix(network, { order: null, threshold: null }).values]).toEqual([0, 0, NaN, 7, 0, 0]);
});

test("a network of 30,000 actors is cut down, and the drawing says so", () => {
  const ties = Array.from({ length: 29_999 }, (_, tail) => [tail, tail + 1, tail + 1]);
  const network = createNetwork({ actorCount: 30_000, directed: false, ties });
  expect(sceneOf(network).note).toMatch(/^Only the 2,000 strongest of 30,000 actors are drawn/);
  expect(buildMatrix(network, { order: null, threshold: null }).values).toHaveLength(200 * 200);
});

test("in a large scene, what is clicked becomes live, and nothing is lost or drawn twice", () => {
  const ties = Array.from({ length: 300 }, (_, tail) => [tail, tail + 300, 1]);
  const scene = sceneOf(createNetwork({ actorCount: 600, directed: true, ties }));
  const { backdrop: whole } = splitScene(scene, null, []);
  const [from, to] = [7, 307].map((place) => whole.places.get(place));
  expect(pickInBackdrop(whole, [from.x, from.y], 0.1)).toEqual({ actor: 7 });
  expect(pickInBackdrop(whole, [0.9 * from.x + 0.1 * to.x, 0.9 * from.y + 0.1 * to.y], 0.1)).toEqual({
    tail: 7,
    head: 307,
  });
  expect(pickInBackdrop(whole, [-50, -50], 3)).toBeNull();

  const { live, backdrop } = splitScene(scene, { actor: 7 }, [9]);
  expect(live.actors.map(({ actor }) => actor)).toEqual([7, 9, 307]);
  expect(live.ties).toMatchObject([{ tail: 7, head: 307 }]);
  expect([backdrop.actors.length, backdrop.ties.length]).toEqual([597, 299]);
});

test("a file's coordinates are the layout, unless they are only a ring", () => {
  const angles = [0, 1, 2, 3, 4, 5].map((step) => (step * Math.PI) / 3);
  const layoutFor = (y) =>
    resolveLook(
      createNetwork({ actorCount: 6, directed: false, layout: { x: angles.map(Math.cos), y } }),
      null,
    ).layout;
  expect(layoutFor(angles)).toBe("file");
  expect(layoutFor(angles.map(Math.sin))).toBe("force");
});

test("stored choices that make no sense give way to the defaults", () => {
  const network = createNetwork({ actorCount: 3, directed: false });
  expect(resolveLook(network, { display: 7, size: "attribute:gone", threshold: "x" })).toEqual(
    resolveLook(network, null),
  );
});

test("nor are they if they ignore the ties, or crowd most actors together", () => {
  const places = Array.from({ length: 40 }, (_, actor) => actor);
  const ties = places.slice(1).map((actor) => [actor - 1, actor, 1]);
  const layoutFor = (order) => {
    const layout = { x: order.map((place) => Math.floor(place / 5)), y: order.map((place) => place % 5) };
    return resolveLook(createNetwork({ actorCount: 40, directed: false, ties, layout }), null).layout;
  };
  expect(layoutFor(places)).toBe("file");
  expect(layoutFor(places.map((place) => (17 * place) % 40))).toBe("force");
  expect(layoutFor([...places.slice(0, -1), 400])).toBe("force");
});

test("labels keep apart, and a crowd leaves out those of the smallest actors", () => {
  const room = { width: 1000, height: 1000, fontSize: 10, measure: (text) => 6 * text.length };
  const labelled = (spacing, marked) =>
    placeLabels(
      Array.from({ length: 100 }, (_, actor) => ({
        label: `Actor ${actor}`,
        x: 100 + spacing * (actor % 10),
        y: 100 + spacing * Math.floor(actor / 10),
        size: actor === 55 ? 12 : 6,
        isMarked: actor === marked,
      })),
      room,
    );
  expect(labelled(70)).toHaveLength(100);
  const crowd = labelled(15);
  expect(crowd.length).toBeLessThan(60);
  expect(crowd[0].text).toBe("Actor 55");
  const overlap = (one, other) =>
    Math.abs(one.top - other.top) < 10 && one.left <= other.left && other.left < one.left + one.width;
  expect(crowd.filter((one) => crowd.some((other) => other !== one && overlap(one, other)))).toEqual([]);
  expect(labelled(2, 44)[0].text).toBe("Actor 44");
});

test("the force layout parts two cliques, and is the same each time", () => {
  const pairs = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((tail, _, all) =>
    all.filter((head) => head > tail).map((head) => [tail, head]),
  );
  const together = ([tail, head]) => tail % 2 === head % 2;
  const network = createNetwork({
    actorCount: 8,
    directed: false,
    ties: pairs.map((pair) => [...pair, together(pair) ? 30 : 1]),
  });
  const layOut = () => forceLayout(forceProblem(network, drawnActors(network)));
  const points = layOut();
  const length = ([tail, head]) =>
    Math.hypot(points[tail][0] - points[head][0], points[tail][1] - points[head][1]);
  const mean = (chosen) => chosen.reduce((sum, pair) => sum + length(pair), 0) / chosen.length;
  expect(mean(pairs.filter(together))).toBeLessThan(mean(pairs.filter((pair) => !together(pair))) / 1.5);
  expect(layOut()).toEqual(points);
});

test.each([0, 1, 6])("isolates stand apart, below %i ties", (length) => {
  const ties = Array.from({ length }, (_, actor) => [2 * actor, 2 * actor + 2, 1]);
  const network = createNetwork({ actorCount: 14, directed: false, ties });
  const points = forceLayout(forceProblem(network, drawnActors(network)));
  expect(new Set(points.filter((point) => point.every(Number.isFinite)).map(String)).size).toBe(14);
  const lowestTied = Math.max(...ties.flatMap(([tail, head]) => [points[tail][1], points[head][1]]));
  for (const isolate of [1, 7, 13]) expect(points[isolate][1]).toBeGreaterThan(lowestTied);
});

test("every fixed layout gives each actor a place of its own", async () => {
  await fc.assert(
    fc.property(networks, fc.constantFrom("circle", "groups", "core", "modes"), (network, kind) => {
      const { x, y } = fixedLayout(
        kind,
        network,
        drawnActors(network),
        findVariable(network, "attribute:group"),
      );
      expect([...x, ...y].every(Number.isFinite)).toBe(true);
      expect(new Set(x.map((across, place) => `${across} ${y[place]}`)).size).toBe(10);
    }),
    { seed: 6 },
  );
});
