import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { constants, gzipSync, zstdCompressSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { displayName, importFiles, importNetwork } from "../../../src-engine/formats/import.ts";
import { hasPrograms, run, scratchFolder } from "../../support/programs.ts";
import { checkDamage } from "./damage.ts";
import {
  SAMPLES,
  SAMPLE_SHEET,
  SAMPLE_TIES,
  attributesOf,
  file,
  read,
  tiesOf,
  workbook,
  zipped,
} from "./support.ts";

const ages = (...values) =>
  `name,age\n${["Ann", "Bob", "Zoë", "Dan"].map((name, at) => `${name},${values[at]}\n`).join("")}`;
const isRight = (network) => tiesOf(network) === SAMPLE_TIES;

test.each(Object.keys(SAMPLES))("%s reads the same from gzip, zstd and zip", async (format) => {
  for (const pack of [gzipSync, zstdCompressSync, (text) => zipped({ data: text })])
    expect((await read(pack(SAMPLES[format]))).ties).toBe(SAMPLE_TIES);
});

test("every member of a gzip file is read, and the network is named without both extensions", async () => {
  const halves = [SAMPLES.edges.slice(0, 30), SAMPLES.edges.slice(30)].map((text) => gzipSync(text));
  const imported = await importNetwork([file(Buffer.concat(halves), "advice.csv.gz")]);
  expect([displayName(imported), tiesOf(imported.network)]).toEqual(["advice", SAMPLE_TIES]);
});

test("an archive's tables are joined, and its papers and macOS's leavings are not read", async () => {
  const { all, values, notes, detected } = await read(
    zipped({
      "study/README.txt": "Ann,Bob\nBob,Dan\n",
      "study/nodes.csv": ages(1, 2, 3, 4),
      "study/edges.csv": SAMPLES.edges,
      "__MACOSX/study/._edges.csv": "\0\x05",
      "study/broken.net": "*Vertices 2\n*Arcs\n1 3",
    }),
  );
  expect([all, values]).toEqual([[[null, SAMPLE_TIES]], { age: [1, 2, 3, 4] }]);
  expect(notes).toContain('not read as data: "study/README.txt"');
  expect(notes).toContain("Left out: file/study/broken.net, line 3: actor 3 does not exist");
  expect(detected).toMatchObject({ format: "csv", partKind: "file" });
});

test.each([
  ["folder", (group, part) => `${group}/${part}.csv`],
  ["name", (group, part) => `${group}-${part}.csv`],
])("a table goes with the network of its %s", async (_, pathOf) => {
  const members = { a: ages(1, 2, 3, 4), b: ages(5, 6, 7, 8) };
  const parts = Object.entries(members).flatMap(([group, table]) => [
    [pathOf(group, "edges"), SAMPLES.edges],
    [pathOf(group, "nodes"), table],
  ]);
  const { networks } = await importFiles([file(zipped(Object.fromEntries(parts)))]);
  expect(networks.map(({ network }) => attributesOf(network).age[0])).toEqual([1, 5]);
  expect(new Set(networks.map(displayName)).size).toBe(2);
});

test("a file of citations is data, and CITATION.txt is not", async () => {
  const { all } = await read(
    zipped({ "citations.csv": SAMPLES.edges, "CITATION.txt": "Ann,Bob\nBob,Dan\n" }),
  );
  expect(all).toEqual([[null, SAMPLE_TIES]]);
});

test("files whose names cannot be told apart are all read", async () => {
  const packed = Buffer.from(zipped({ "AAAA.csv": SAMPLES.edges, "BBBB.csv": "from,to\nAnn,Dan\n" }));
  // Two Russian words, as Windows writes them.
  const text = packed
    .toString("latin1")
    .replaceAll("AAAA", "\xa4\xae\xac\xa0")
    .replaceAll("BBBB", "\xa4\xa0\xa7\xa0");
  const { all } = await read(Buffer.from(text, "latin1"));
  expect(all.map(([, ties]) => ties)).toEqual([SAMPLE_TIES, "Ann>Dan:1"]);
});

test("one file of an archive can be chosen, be it a workbook or compressed again", async () => {
  const archive = zipSync({
    "a.xlsx": workbook({ S: SAMPLE_SHEET }),
    "b.net.gz": gzipSync("*Vertices 2\n*Arcs\n1 2"),
  });
  expect((await read(archive)).all).toEqual([
    ["a", SAMPLE_TIES],
    ["b", "1>2:1"],
  ]);
  expect((await read(archive, { sheet: "b.net" })).all).toEqual([[null, "1>2:1"]]);
  await expect(read(zipSync({ "inner.zip": archive }))).rejects.toThrow("an archive within an archive");
});

describe.skipIf(!hasPrograms("tar", "xz", "bzip2"))("the system's own packers", () => {
  const folder = scratchFolder();
  const made = (command) => {
    run(folder, "sh", "-c", command);
    return readFileSync(join(folder, "out"));
  };
  const name = `${"long".repeat(30)}.csv`;
  writeFileSync(join(folder, name), SAMPLES.edges);

  test.each(["gnu -z", "pax -j", "gnu -J"])("tar in the format %s", async (flags) => {
    const { ties, detected } = await read(made(`tar --format=${flags} -cf out ${name}`));
    expect([ties, detected.sheets]).toEqual([SAMPLE_TIES, [name]]);
  });

  test.each(["xz", "bzip2"])("%s streams in a row", async (packer) => {
    const bytes = made(`head -n 2 ${name} | ${packer} > out; tail -n +3 ${name} | ${packer} >> out`);
    expect((await read(bytes)).ties).toBe(SAMPLE_TIES);
  });

  test("a damaged tar file gives a sound network or an error with its place", () =>
    checkDamage(made(`tar -b 1 -cf out ${name}`)));
});

test("the limit holds after unpacking", { tags: "slow" }, async () => {
  const bomb = Buffer.concat(Array(51).fill(zstdCompressSync(Buffer.alloc(10_000_000))));
  await expect(read(bomb)).rejects.toMatchObject({
    code: "limit",
    message: "file: it unpacks to over 500 MB.",
  });
});

test("an archive that says it holds too much is refused before it is unpacked", async () => {
  const bomb = Buffer.from(zipped({ "a.csv": SAMPLES.edges }));
  bomb.writeUInt32LE(600_000_000, bomb.indexOf("PK\x01\x02", 0, "latin1") + 24);
  await expect(read(bomb)).rejects.toMatchObject({ code: "limit" });
});

test.each([
  ["gzip", gzipSync(SAMPLES.edges), isRight],
  ["zip", zipped({ "a.csv": SAMPLES.edges }), isRight],
  // R writes it without a checksum.
  ["zstd", zstdCompressSync(SAMPLES.graphml), () => true],
])("a damaged %s file gives its network or an error with its place", (_, bytes, judge) =>
  checkDamage(bytes, { isRight: judge }),
);

test("zstd's checksums are checked, in every frame", async () => {
  const pack = (text) => zstdCompressSync(text, { params: { [constants.ZSTD_c_checksumFlag]: 1 } });
  const skippable = Buffer.from([0x50, 0x2a, 0x4d, 0x18, 1, 0, 0, 0, 7]);
  // Every length of the hash's tail, and several blocks, some of one repeated byte.
  const frames = [...Array(70).keys(), 300_001].map((length) => pack(`#${"x".repeat(length)}\n`));
  const last = pack("from,to,weight\na,b,7\nb,c,3\n");
  const whole = () => Buffer.concat([...frames, skippable, pack(""), last]);
  expect((await read(whole())).ties).toBe("a>b:7 b>c:3");
  last[last.indexOf("7")]++;
  await expect(read(whole())).rejects.toThrow(/zstd data are damaged/);
});
