import { TallynetError } from "../../../src-engine/errors.ts";
import { actorLabel } from "../../../src-engine/network/network.ts";
import { describeStructure } from "../../../src-engine/network/structure/describe-structure.ts";
import type { Mixing } from "../../../src-engine/network/structure/structure.ts";
import { listed, quoted } from "../../../src-engine/network/wording.ts";
import {
  type NamedStructure,
  actorMeasuresTable,
  communityTable,
  distributionTable,
  mixingTable,
  structureTable,
  triadTable,
} from "../../../src-engine/report/structure-tables.ts";
import type { Table } from "../../../src-engine/report/table.ts";
import { writeTable } from "../../../src-engine/report/table-formats.ts";
import { openSource } from "../input/open-source.ts";
import type { StructureFlags } from "../options/structure-flags.ts";
import { deliver } from "../output/deliver.ts";
import { printNotes, printResult } from "../output/output.ts";
import { tableFormatOf } from "./table-format.ts";
import { tablesText } from "./tables.ts";

function chooseMixing({ network, structure: { mixing } }: NamedStructure, by?: string): Mixing {
  const chosen = by === undefined ? mixing[0] : mixing.find(({ attribute }) => attribute === by);
  if (chosen) return chosen;
  const fault = network.attributes.some(({ name }) => name === by)
    ? `${quoted(by!)} has too many values for a mixing table, or only one.`
    : `The network has no ${by === undefined ? "attribute with groups" : `attribute ${quoted(by)}`}.`;
  const others = listed(
    mixing.map(({ attribute }) => attribute),
    20,
  );
  throw new TallynetError(
    "usage",
    `${fault} ${others ? `These have groups: ${others}.` : "Add one with --attributes."}`,
  );
}

const TABLES: Readonly<
  Record<StructureFlags["show"], (named: NamedStructure, flags: StructureFlags) => Table>
> = {
  summary: structureTable,
  actors: actorMeasuresTable,
  degrees: (named) => distributionTable(named, "degree"),
  strengths: (named) => distributionTable(named, "strength"),
  triads: triadTable,
  mixing: (named, { by, cells }) => mixingTable(named, chooseMixing(named, by), cells),
  communities: communityTable,
};

export async function writeStructure(file: string, flags: StructureFlags): Promise<void> {
  if (flags.show !== "mixing" && (flags.by ?? flags.cells) !== undefined)
    throw new TallynetError("usage", "--by and --cells are for --show mixing.");
  const format = (flags.format ?? flags.out) === undefined ? null : tableFormatOf(flags);
  const { name, network, notes } = await (await openSource(file, flags)).chosen();
  const structure = await describeStructure(network, flags);
  const table = TABLES[flags.show]({ name, network, structure }, flags);
  const allNotes = [...notes, ...structure.notes];
  printNotes(allNotes);
  if (format) return deliver(await writeTable(table, format), format, flags);
  const labels = Array.from({ length: network.actorCount }, (_, actor) => actorLabel(network, actor));
  printResult(flags, { name, labels, ...structure, notes: allNotes }, () => tablesText([table], allNotes));
}
