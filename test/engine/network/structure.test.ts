import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { describeStructure } from "../../../src-engine/network/structure/describe-structure.ts";
import { loadShared } from "../../support/load.ts";
import { hasPrograms, run, scratchFolder } from "../../support/programs.ts";
import { hasShared } from "../../support/shared.ts";

const range = (length) => Array.from({ length }, (_, index) => index);
const attribute = (values) => [{ name: "group", kind: "categorical", values }];

/** Its corners are joined by 137 billion shortest paths. */
const GRID = createNetwork({
  actorCount: 441,
  directed: false,
  ties: range(441).flatMap((actor) => [
    ...(actor % 21 < 20 ? [[actor, actor + 1, 1]] : []),
    ...(actor < 420 ? [[actor, actor + 21, 1]] : []),
  ]),
});

const PUBLISHED = [
  "networks/karate.net",
  "networks/miserables.net",
  "networks/eies.net",
  "networks/rhesus.net",
  "networks/mesa.net",
  "files/pajek/BKfrat.paj",
  "files/pajek/Hi-tech.net",
  "files/pajek/SocialWorkJ.net",
  "files/pajek/Movies.paj",
  "files/dl/DAVIS.DAT",
];

describe.skipIf(!hasShared || !hasPrograms("Rscript"))("beside igraph", { tags: "slow" }, () => {
  const folder = scratchFolder();
  let computed;
  async function compute() {
    const read = [GRID, ...(await Promise.all(PUBLISHED.map((file) => loadShared(file))))];
    const networks = read.map((network) => ({
      ...network,
      attributes: attribute(
        range(network.actorCount).map((actor) => String(1 + Math.floor((3 * actor) / network.actorCount))),
      ),
    }));
    const ours = await Promise.all(networks.map((network) => describeStructure(network)));
    const lines = networks.flatMap(({ actorCount, directed, ties, attributes }, at) => [
      [actorCount, Number(directed)],
      ties.tails,
      ties.heads,
      ties.values,
      ours[at].actors.community.map((group) => group ?? 0),
      attributes[0].values,
    ]);
    writeFileSync(join(folder, "networks.txt"), lines.map((line) => `${line.join(" ")}\n`).join(""));
    const theirs = networks.map(() => ({}));
    for (const line of run(folder, "Rscript", fileURLToPath(new URL("structure.R", import.meta.url)))
      .trim()
      .split("\n")) {
      const [at, name, ...values] = line.trim().split(" ");
      theirs[at][name] = values.map(Number);
    }
    return networks.map((network, at) => [network, ours[at], theirs[at]]);
  }

  test.each(["a grid", ...PUBLISHED].map((name, at) => [name, at]))("%s", async (_, at) => {
    const [network, ours, igraph] = (await (computed ??= compute()))[at];
    const { actors } = ours;
    const same = (name, values, wanted = igraph[name]) => {
      expect(
        values.map((value) => value === null),
        name,
      ).toEqual(wanted.map(Number.isNaN));
      const gaps = values.map(
        (value, place) => Math.abs(value - wanted[place]) / Math.max(1e-2, Math.abs(value)) || 0,
      );
      expect(Math.max(...gaps), name).toBeLessThan(1e-6);
    };
    const firsts = (groups) => groups.map((group) => groups.indexOf(group));

    same("outDegree", actors.outDegree ?? actors.degree);
    same("inStrength", actors.inStrength ?? actors.strength);
    for (const name of ["betweenness", "closeness", "pageRank"]) same(name, actors[name]);
    if (!network.directed) same("eigenvector", actors.eigenvector);
    expect(firsts(actors.component)).toEqual(firsts(igraph.weak));
    expect(firsts(actors.strongComponent ?? actors.component)).toEqual(firsts(igraph.strong));
    same("paths", [ours.paths.mean, ours.paths.diameter]);
    same("modularity", [ours.communities.modularity]);
    expect(ours.communities.modularity).toBeGreaterThan(igraph.louvain[0] - 0.005);
    if (network.firstModeSize !== null) return expect([ours.triads, ours.clustering]).toEqual([null, null]);

    for (const name of ["clustering", "triangles"]) same(name, actors[name]);
    same("transitivity", [ours.clustering.transitivity, ours.clustering.meanOfActors]);
    same("assortativity", [ours.mixing[0].assortativity]);
    expect(ours.triads.map(({ count }) => count)).toEqual(
      network.directed ? igraph.triads : [0, 2, 10, 15].map((type) => igraph.triads[type]),
    );
  });
});

test("the expected triads are the mean over all networks with the same pairs, and two-paths are counted", async () => {
  const pairs = range(4).flatMap((head) => range(head).map((tail) => [tail, head]));
  const censuses = [];
  for (let code = 0; code < 4 ** 6; code++) {
    const states = pairs.map((_, pair) => (code >> (2 * pair)) & 3);
    const having = (...wanted) => states.filter((state) => wanted.includes(state)).length;
    if (having(3) !== 1 || having(1, 2) !== 2) continue;
    const ties = pairs.flatMap(([tail, head], pair) => [
      [tail, head, states[pair] & 1],
      [head, tail, states[pair] >> 1],
    ]);
    const { triads, clustering } = await describeStructure(
      createNetwork({ actorCount: 4, directed: true, ties }),
    );
    censuses.push(triads);
    const arcs = ties.filter(([, , value]) => value > 0);
    const paths = arcs.flatMap(([from, middle]) =>
      arcs.filter(([tail, to]) => tail === middle && to !== from).map(([, to]) => [from, to]),
    );
    const closed = paths.filter(([from, to]) => arcs.some(([tail, head]) => tail === from && head === to));
    expect(clustering.directedTransitivity).toBe(paths.length > 0 ? closed.length / paths.length : null);
  }
  censuses[0].forEach(({ expected }, type) =>
    expect(expected).toBeCloseTo(
      censuses.reduce((sum, census) => sum + census[type].count, 0) / censuses.length,
      10,
    ),
  );
});

test("mixing counts each dyad once, and leaves out the missing", async () => {
  const parts = {
    actorCount: 5,
    attributes: attribute(["a", "a", "b", "b", null]),
    ties: [
      [0, 1, 3],
      [0, 2, 2],
      [1, 3, 5],
      [3, 4, 1],
    ],
    missing: [[1, 2]],
  };
  const cellsOf = async (frame) => {
    const [{ rows, columns, cells }] = (await describeStructure(createNetwork({ ...parts, ...frame })))
      .mixing;
    return [
      rows.join(),
      columns.join(),
      ...cells.map((row) => row.map(({ dyads, ties, total }) => `${dyads}/${ties}/${total}`).join(" ")),
    ];
  };
  const all = "a,b,(none)";
  expect(await cellsOf({ directed: false })).toEqual([
    all,
    all,
    "1/1/3 3/2/7 2/0/0",
    "3/2/7 1/0/0 2/1/1",
    "2/0/0 2/1/1 0/0/0",
  ]);
  expect(await cellsOf({ directed: true })).toEqual([
    all,
    all,
    "2/1/3 3/2/7 2/0/0",
    "4/0/0 2/0/0 2/1/1",
    "2/0/0 2/0/0 0/0/0",
  ]);
  expect(await cellsOf({ directed: false, firstModeSize: 2, ties: parts.ties.slice(1, 3) })).toEqual([
    "a",
    "b,(none)",
    "3/2/7 2/0/0",
  ]);
});

test("two triangles that share only a negative tie are two components and two communities", async () => {
  const ties = [
    [0, 1, 2],
    [1, 2, 2],
    [0, 2, 2],
    [3, 4, 1],
    [4, 5, 1],
    [3, 5, 1],
    [2, 3, -4],
  ];
  const { actors, communities, notes } = await describeStructure(
    createNetwork({ actorCount: 7, directed: false, ties }),
  );
  expect(actors.component).toEqual([1, 1, 1, 2, 2, 2, 3]);
  expect(actors.community).toEqual([1, 1, 1, 2, 2, 2, null]);
  expect(actors.eigenvector).toEqual([1, 1, 1, 0, 0, 0, 0]);
  expect(communities.modularity).toBeCloseTo(1 - (2 / 3) ** 2 - (1 / 3) ** 2);
  expect(communities.groups.map(({ shareWithin }) => shareWithin)).toEqual([1, 1]);
  expect(notes).toEqual([expect.stringContaining("1 negative tie")]);
});

test.each([0, 1, 2, 3])("%i actors without ties have no figure that is not a number", async (actorCount) => {
  const structure = await describeStructure(createNetwork({ actorCount, directed: true }));
  expect(structure).toMatchObject({ components: { count: actorCount }, paths: null, communities: null });
  JSON.stringify(structure, (_, value) => (expect(value).not.toBeNaN(), value));
});

test(
  "a cycle of 32,000 actors is one strong component, and too large for its paths",
  { tags: "slow" },
  async () => {
    const ties = range(32_000).map((actor) => [actor, (actor + 1) % 32_000, 1]);
    const structure = await describeStructure(createNetwork({ actorCount: 32_000, directed: true, ties }));
    expect(structure).toMatchObject({ strongComponents: { count: 1 }, paths: null });
    expect(structure.notes).toEqual([expect.stringMatching(/betweenness and closeness are left out/)]);
  },
);
