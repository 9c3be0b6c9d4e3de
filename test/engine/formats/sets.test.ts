import { expect, test } from "vitest";
import { importFiles, importSet, ownCovariate, valueAt } from "../../../src-engine/index.ts";
import { memberTimes } from "../../../src-engine/network/member-times.ts";

const file = (name, text, options?) => ({ name, bytes: Buffer.from(text), options });
const networksOf = async (files, options?) =>
  (await importSet(files, options)).networks.map(({ network }) => network);

// D plays in 2020 alone, and does not score. The rows of 2021 are symmetric.
const GAMES = file(
  "games.csv",
  "year,from,to,goals,home\n2021,A,C,1,1\n2021,C,A,1,0\n2020,A,B,2,1\n2020,B,A,1,0\n2020,D,A,0,1\n",
);
const BY_YEAR = { splitColumn: "year" };

test("parts have all the file's actors and name the absent ones, unless they are to have their own", async () => {
  const { networks } = await importSet([GAMES], BY_YEAR);
  expect(networks.map(({ network }) => network.actorCount)).toEqual([4, 4]);
  expect(networks[1].report.notes.join()).toMatch(/names 2 actors of the file: "B", "D"/);
  const own = await importSet([GAMES], { ...BY_YEAR, ownActors: true });
  expect(own.networks.map(({ network }) => network.labels)).toEqual([
    ["A", "B", "D"],
    ["A", "C"],
  ]);
  expect(own.networks[1].report.notes.join()).not.toContain("No row");
});

test("parts go by their numbers, share a direction, and keep their other columns as covariates", async () => {
  const networks = await networksOf([GAMES], { ...BY_YEAR, ownActors: true });
  expect(networks.map(({ name, directed }) => [name, directed])).toEqual([
    ["year 2020", true],
    ["year 2021", true],
  ]);
  const home = ownCovariate(networks[0], "home");
  expect([valueAt(home, 2, 0), valueAt(home, 0, 2)]).toEqual([1, 0]);
});

test("members are chosen in order, by a part of a name, a whole name with a comma, or a position", async () => {
  const names = async (networks) =>
    (await networksOf([GAMES], { ...BY_YEAR, networks })).map(({ name }) => name);
  expect(await names("2021,2020")).toEqual(["year 2021", "year 2020"]);
  expect(await names("year 2020, home,2")).toEqual(["year 2020", "year 2021"]);
  await expect(names("2020,2022")).rejects.toThrow('games.csv has no network "2022"');
});

test("a table with the splitting column gives each part its own attributes", async () => {
  const budgets = file("teams.csv", "year,id,budget\n2020,A,5\n2020,B,6\n2020,D,7\n2021,A,8\n2021,C,9\n", {
    tableKind: "attributes",
  });
  const networks = await networksOf([GAMES, budgets], { ...BY_YEAR, ownActors: true });
  expect(networks.map(({ attributes }) => attributes.find(({ name }) => name === "budget").values)).toEqual([
    [5, 6, 7],
    [8, 9],
  ]);
});

test("a table that is named for one file is joined to that alone, though the labels fit both", async () => {
  const ties = "from,to,count\n1,2,3\n2,1,1\n";
  const nodes = (name, ages) =>
    file(name, `id,age\n1,${ages[0]}\n2,${ages[1]}\n`, { tableKind: "attributes" });
  const networks = await networksOf([
    file("a-edges.csv", ties),
    file("b.csv", ties),
    nodes("a-nodes.csv", [7, 8]),
    nodes("nodes_b.csv", [11, 12]),
  ]);
  expect(networks.map(({ name, attributes }) => [name, attributes[0].values])).toEqual([
    ["a-edges", [7, 8]],
    ["b", [11, 12]],
  ]);
});

test("files go by name, in whatever order a dialog gave them, unless the order is chosen", async () => {
  const files = ["wave1", "wave10", "wave2"].map((name) =>
    file(`${name}.csv`, "from,to,count\nA,B,3\nB,A,1\n"),
  );
  const names = async (options) => (await networksOf(files, options)).map(({ name }) => name);
  expect(await names({ networks: [1, 2, 3], inUsualOrder: true })).toEqual(["wave1", "wave2", "wave10"]);
  expect(await names({ networks: [3, 2, 1] })).toEqual(["wave2", "wave10", "wave1"]);
});

test("a time is the one number in which the names differ", () => {
  expect(memberTimes(["class 3, 2019", "class 3, 2023"])).toEqual([2019, 2023]);
  expect(memberTimes(["class 3, 2019", "class 4, 2023"])).toBeNull();
  expect(memberTimes(["spring", "autumn"])).toBeNull();
});

test("networks that several files name alike are told apart by their files", async () => {
  const files = ["a.csv", "b.csv"].map((name) => file(name, "from,to,hours,talks\nA,B,2,1\nB,C,3,4"));
  const names = async (given) => (await importFiles(given)).networks.map(({ network }) => network.name);
  expect(await names(files)).toEqual(["a, hours", "a, talks", "b, hours", "b, talks"]);
  expect(await names(files.slice(1))).toEqual(["hours", "talks"]);
});
