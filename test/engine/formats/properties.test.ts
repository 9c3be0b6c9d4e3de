import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { TallynetError } from "../../../src-engine/errors.ts";
import { exportNetwork } from "../../../src-engine/formats/export.ts";
import { importAttributes, importFiles } from "../../../src-engine/formats/import.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { forEachDyad } from "../../../src-engine/network/network.ts";
import { networkSchema } from "../../../src-main/project/schemas.ts";
import { SAMPLES, SAMPLE_SHEET, TABLES, file, tiesOf, workbook, workbookParts, zipped } from "./support.ts";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 100);

const AWKWARD = [
  "=1+1",
  "'=1+1",
  "-5",
  "a\u00a0b c",
  "Red label",
  "50% R&D_{x}",
  "\\input{x}",
  "<script>",
  '"); stop("',
  "__proto__",
  "a,b;c",
  "two\nlines",
  "a\tb",
  "&#34;",
  "*Arcs",
  "data:",
  "[1-2]",
  "Večer",
  "名前",
  "'q'",
  "7",
  "007",
  "1,5",
  "NA",
  "# x",
  "Total",
  "source",
  "target",
];
const word = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ minLength: 1, maxLength: 6 }).filter((text) => text === text.trim()),
);
const value = fc.oneof(
  { weight: 4, arbitrary: fc.constant(0) },
  { weight: 4, arbitrary: fc.integer({ min: 1, max: 9 }) },
  fc.constantFrom(NaN, -2, 0.1, 1.234, 1e-7, 123_456_789, 1 / 3),
);

const networks = fc.integer({ min: 2, max: 7 }).chain((actorCount) => {
  const perActor = (arbitrary) => fc.array(arbitrary, { minLength: actorCount, maxLength: actorCount });
  return fc
    .record({
      kind: fc.constantFrom("directed", "undirected", "two-mode"),
      split: fc.integer({ min: 1, max: actorCount - 1 }),
      name: fc.option(word),
      labels: fc.uniqueArray(word, { minLength: actorCount, maxLength: actorCount }),
      cells: perActor(perActor(value)),
      sizes: perActor(fc.option(fc.constantFrom(0, -1.5, 1.234, 2e21))),
      groups: perActor(fc.option(word)),
      x: perActor(fc.nat(100).map((step) => step / 100)),
    })
    .map(({ kind, split, name, labels, cells, sizes, groups, x }) => {
      const frame = {
        actorCount,
        directed: kind === "directed",
        firstModeSize: kind === "two-mode" ? split : null,
      };
      const dyads = [];
      forEachDyad(frame, (tail, head) => dyads.push([tail, head, cells[tail][head]]));
      return createNetwork({
        ...frame,
        name,
        labels,
        ties: dyads.filter(([, , cell]) => !Number.isNaN(cell)),
        missing: dyads.filter(([, , cell]) => Number.isNaN(cell)),
        attributes: [
          { name: "label", kind: "categorical", values: groups },
          { name: "x", kind: "numeric", values: sizes },
        ],
        layout: { x, y: x.map((_, actor) => actor / 8) },
      });
    });
});

/** With no options but those that the export's own notes ask for. */
async function writtenAndRead(network, format) {
  const { text, notes } = exportNetwork(network, format);
  const asks = (flag) => notes.some((note) => note.includes(flag)) || undefined;
  const result = await importFiles([file(text)], {
    directed: asks("--directed"),
    twoMode: asks("--two-mode"),
  });
  expect(result.networks).toHaveLength(1);
  return result.networks[0].network;
}

describe("writing and then reading", () => {
  const check = (run) =>
    fc.assert(
      fc.asyncProperty(networks, async (network) => void (await run(network))),
      { seed: 5, numRuns: RUNS },
    );

  test.each([
    ["graphml", { tieAttributes: expect.objectContaining({ others: [] }) }],
    ["pajek", { attributes: [] }],
    ["dl", { attributes: [], layout: null }],
    ["csv-matrix", { attributes: [], layout: null, name: null }],
  ])("%s gives the same network, but for what it cannot hold or adds", (format, lost) =>
    check(async (network) => {
      const name = format === "dl" && network.firstModeSize === null ? null : network.name;
      expect(await writtenAndRead(network, format)).toEqual({ ...network, name, ...lost });
    }),
  );

  test("an edge list gives the same actors and ties, in its own order", () =>
    check(async (network) => {
      const back = await writtenAndRead(network, "csv");
      const actor = (at) => network.labels.indexOf(back.labels[at]);
      const dyads = ({ tails, heads, values }) =>
        Array.from(tails, (tail, at) => [actor(tail), actor(heads[at]), values?.[at]]);
      expect([...back.labels].sort()).toEqual([...network.labels].sort());
      const reordered = createNetwork({
        ...back,
        labels: network.labels,
        ties: dyads(back.ties),
        missing: dyads(back.missing),
      });
      expect([reordered.firstModeSize, reordered.directed, tiesOf(reordered)]).toEqual([
        network.firstModeSize,
        network.directed,
        tiesOf(network),
      ]);
    }));

  test("an attribute table gives the same values", () =>
    check(async (network) => {
      // CSV cannot tell the word NA from a gap, nor numbered groups from numbers.
      const groups = network.attributes[0].values;
      fc.pre(groups.every((group) => group === null || !/^(NA|[-+.,\d?]+)$/.test(group)));
      const table = file(exportNetwork(network, "attributes").text);
      const { attributes } = (await importAttributes({ ...network, attributes: [] }, [table])).network;
      expect(attributes.map(({ name, values }) => [name, values])).toEqual(
        network.attributes.map(({ name, values }) => [name, values]),
      );
    }));

  test("Pajek's lines end in CRLF", () =>
    check(async (network) => expect(exportNetwork(network, "pajek").text).toMatch(/^([^\r\n]*\r\n)+$/)));
});

const PIECES = [
  "\n",
  '"',
  ",",
  ";",
  " ",
  "*",
  "[",
  "]",
  "<",
  ">",
  "&",
  "-",
  ".",
  "0",
  "9",
  "99999999999",
  "1e999",
  "NA",
  "\0",
  "é",
  ":",
  "=",
  "%",
  "!",
];
const mutation = fc.record({
  at: fc.nat(),
  remove: fc.constantFrom(0, 0, 1, 1, 2, 9, 40, 1e6),
  insert: fc.constantFrom("", "", "copy", ...PIECES),
});

function mutated(content, mutations) {
  return mutations.reduce((bytes, { at, remove, insert }) => {
    const start = at % (bytes.length + 1);
    const added = insert === "copy" ? bytes.subarray(Math.max(start - 25, 0), start) : Buffer.from(insert);
    return Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + remove)]);
  }, Buffer.from(content));
}

const PARTS = workbookParts({ S: SAMPLE_SHEET });
const DATA_SET = Buffer.from(
  "\x05DATE:\0\0\0\0\0\0\0\0\x02\0\x01\x02\0\x02\0\x02\0\0\x01\0\x01\0a\x01\0b",
  "latin1",
);
const DAMAGED = {
  ...Object.fromEntries(
    Object.entries(SAMPLES).map(([format, text]) => [format, (changes) => [file(mutated(text, changes))]]),
  ),
  ...Object.fromEntries(
    Object.entries(TABLES).map(([kind, [text]]) => [kind, (changes) => [file(mutated(text, changes))]]),
  ),
  zip: (changes) => [file(mutated(workbook({ S: SAMPLE_SHEET }), changes))],
  sheet: (changes) => [
    file(zipped({ ...PARTS, "xl/sheet0.xml": mutated(PARTS["xl/sheet0.xml"], changes).toString() })),
  ],
  dataSet: (changes) => [
    file(mutated(DATA_SET, changes), "file.##h"),
    file(Uint8Array.of(0, 1, 2, 0), "file.##d"),
  ],
  attributes: (changes) => [
    file(SAMPLES.edges),
    file(mutated("id,age,team\nAnn,30,x\nBob,41.5,y\nDan,NA,x\n", changes)),
  ],
};

/** Faults of a file as a whole, which have no line. */
const OF_THE_WHOLE =
  /is empty|holds no (network|data files)|no actors|neither GraphML|cut short|not an xlsx|should have|labels two rows|none of its labels|needs two columns|no rows/;

test.each(Object.keys(DAMAGED))(
  "%s, when damaged, gives a sound network or an error with its place",
  (kind) =>
    fc.assert(
      fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 4 }), async (changes) => {
        const outcome = await importFiles(DAMAGED[kind](changes)).catch((error) => error);
        if (!(outcome instanceof Error))
          return outcome.networks.forEach(({ network }) => networkSchema.parse(network));
        if (!(outcome instanceof TallynetError)) throw outcome;
        expect(outcome.message).toMatch(/^file/);
        if (outcome.code !== "limit" && !OF_THE_WHOLE.test(outcome.message))
          expect(outcome.message).toMatch(/, (line|row|byte) \d+|, part /);
      }),
      { seed: 5, numRuns: 2 * RUNS },
    ),
);
