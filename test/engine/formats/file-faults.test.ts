import { describe, expect, test } from "vitest";
import { importFiles } from "../../../src-engine/formats/import.ts";
import { counted } from "../../support/counted.ts";
import { sharedFiles } from "../../support/load.ts";
import { hasShared, readReference } from "../../support/shared.ts";
import { read } from "./support.ts";

const filesOf = (name) => sharedFiles(`faults/files/${name}`);
const readFault = (name, options = {}) => read(filesOf(name)[0].bytes, options);

describe.skipIf(!hasShared)("files that were once misread", () => {
  const listed = readReference("file-faults")?.files.filter(({ expected }) => expected.n);
  for (const { file, expected } of counted(38, listed)) {
    test(`${file} is read rightly with no options`, async () => {
      const [{ network }] = (await importFiles(filesOf(file))).networks;
      expect({
        n: network.actorCount,
        directed: network.directed,
        bipartite: network.firstModeSize,
        nonzero: network.ties.values.length,
        sum: network.ties.values.reduce((total, value) => total + value, 0),
      }).toEqual(expected);
    });
  }

  test("cells with several recipients are split, with a note", async () => {
    const { ties, notes } = await readFault("multi-recipient.csv");
    expect(ties).toBe("Ula>Vik:1 Ula>Wen:1 Vik>Ula:1 Wen>Ula:1 Wen>Vik:1 Wen>Xia:1 Xia>Wen:1");
    expect(notes).toContain('several actors, such as "Vik; Wen"');
    expect((await readFault("multi-recipient.csv", { splitCells: false })).actorCount).toBe(6);
  });

  test("Cyrillic labels are found", async () => {
    expect((await readFault("cp1251.csv")).labels).toEqual(["Мирон", "Злата", "Тихон"]);
  });

  test.each([
    ["comment-first.gml", /it has no actors/],
    ["toy.dot", /Graphviz DOT/],
    ["error-cells.xlsx", /row 3: "#REF!".*"#N\/A" in row 4, "#N\/A" in row 5, "#REF!" in row 6/],
  ])("%s is refused with its cause", (name, message) => expect(readFault(name)).rejects.toThrow(message));
});
