import { expect, test } from "vitest";
import { buildModel, createNetwork, modelStatistics } from "../../src-engine/index.ts";
import { previewTerm } from "../../src-engine/model/binding/preview.ts";
import { membersOfPool } from "../../src-engine/network/members.ts";
import { poolNetworks } from "../../src-engine/network/stack.ts";
import { stackWaves } from "../../src-engine/network/waves.ts";
import { seriesOf, shareActors, stepScene } from "../../src-figures/network/series.ts";
import { PALETTES } from "../../src-figures/palette.ts";

const wave = (name, labels, ties) => ({
  name,
  network: createNetwork({ name, actorCount: labels.length, directed: true, labels: [...labels], ties }),
});

// A leaves and D joins. The tie from B to C stays at 2, and the one back grows.
const WAVES = [
  wave("spring", "ABC", [
    [0, 1, 1],
    [1, 2, 2],
    [2, 1, 1],
  ]),
  wave("autumn", "DCB", [
    [2, 1, 2],
    [1, 2, 9],
    [0, 1, 4],
  ]),
];

test("in a drawing of waves, actors keep their places and a value keeps its width", () => {
  const networks = membersOfPool(stackWaves(WAVES));
  expect(networks.map(({ labels }) => labels.join(""))).toEqual(["ABC", "DCB"]);
  const series = seriesOf(networks);
  const positions = { actors: [0, 1, 2, 3], x: [0, 10, 20, 30], y: [0, 0, 0, 0] };
  const scenes = [0, 1].map((step) => stepScene(series, step, positions, null, PALETTES.light));
  expect(scenes.map(({ actors }) => actors.map(({ label }) => label))).toEqual([
    ["A", "B", "C", ""],
    ["", "B", "C", "D"],
  ]);
  const [before, after] = scenes.map(({ ties }) => ties.find(({ tail, head }) => tail === 1 && head === 2));
  expect([after.value, after.width]).toEqual([2, before.width]);
});

test("networks of different people get layouts of their own", () => {
  const [spring, autumn] = WAVES.map(({ network }) => network);
  expect([
    shareActors([spring, autumn]),
    shareActors([spring, { ...autumn, labels: ["X", "Y", "Z"] }]),
  ]).toEqual([true, false]);
});

test("the palette can preview the wave before, and an interaction with reciprocity in a pool", () => {
  // Of the dyads that both waves have, B to C gives 2 × 2 and C to B gives 9 × 1.
  expect(
    previewTerm({ network: stackWaves(WAVES), formula: "" }, "edgecov(previous)").statistics[0].observed,
  ).toBe(13);
  const formula = 'mutual:nodecov("n")';
  // The returned counts are 1 and 2, and each pair's ends have n = 3 each.
  expect(modelStatistics(buildModel({ network: poolNetworks(WAVES), formula }))).toEqual([18]);
});
