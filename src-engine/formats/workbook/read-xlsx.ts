import { TallynetError } from "../../errors.ts";
import { quoted } from "../../network/wording.ts";
import type { AttributeTable, Draft, Reading, Source } from "../draft.ts";
import { describesActorsOf } from "../join-attributes.ts";
import { chooseByName } from "../labels.ts";
import type { Alternative } from "../result.ts";
import { readTable } from "../table/read-table.ts";
import { nodeXlData, nodeXlLayout } from "./nodexl.ts";
import { type Sheet, Workbook } from "./workbook.ts";

interface SheetReading extends Reading {
  readonly sheet: string;
}

function readSheet(workbook: Workbook, sheet: Sheet, source: Source): SheetReading | null {
  const { grid, hasFractions } = workbook.readSheet(sheet);
  if (grid.rowCount === 0) return null;
  const name = workbook.sheets.length > 1 ? `${source.name}, sheet ${quoted(sheet.name)}` : source.name;
  const options = hasFractions ? { ...source.options, decimalMark: "point" as const } : source.options;
  const nodeXl = nodeXlData(grid);
  if (nodeXl) {
    source.notes.push(
      `${name} is NodeXL's. Its columns for the drawing, and rows marked "Skip", are left out.`,
    );
    const own = { ...options, tableKind: nodeXl.tableKind, skipRows: 0, header: true };
    if (nodeXl.grid.rowCount < 2) return null;
    return { ...readTable(nodeXl.grid, { ...source, name, options: own }, "point"), sheet: sheet.name };
  }
  return { ...readTable(grid, { ...source, name, options }, "point"), sheet: sheet.name };
}

/** A sheet of remarks or sums after the network should not keep it from being read. */
function readSheets(workbook: Workbook, sheets: readonly Sheet[], source: Source): SheetReading[] {
  const readings: SheetReading[] = [];
  for (const sheet of sheets) {
    try {
      const reading = readSheet(workbook, sheet, source);
      if (reading) readings.push(reading);
    } catch (error) {
      if (!(error instanceof TallynetError) || error.code === "limit") throw error;
      if (readings.some(({ drafts }) => drafts.length > 0))
        source.notes.push(`A sheet is left out. ${error.message}`);
      else
        throw new TallynetError(
          error.code,
          `${error.message}${sheets.length > 1 ? " To read another sheet, choose it (--sheet)." : ""}`,
        );
    }
  }
  return readings;
}

export function readXlsx(bytes: Uint8Array, source: Source): Reading {
  const workbook = new Workbook(bytes, source.name);
  const sheets = workbook.sheets.map(({ name }) => name);
  source.onDetected?.({ sheets });
  const { sheet } = source.options;
  const nodeXl = nodeXlLayout(workbook);
  const chosen =
    sheet === undefined
      ? (nodeXl?.sheets ?? workbook.sheets.filter(({ hidden }) => !hidden))
      : [workbook.sheets[chooseByName(sheets, sheet, "sheet", source.name)]];
  const readings = readSheets(workbook, chosen, source);

  const all = readings.flatMap(({ drafts }) => drafts);
  const isTable = (draft: Draft): boolean => !source.options.tableKind && describesActorsOf(draft, all);
  const withNetworks = readings.filter(({ drafts }) => drafts.some((draft) => !isTable(draft)));
  const drafts = withNetworks.flatMap((reading) =>
    reading.drafts.map((draft) =>
      withNetworks.length === 1
        ? draft
        : { ...draft, name: draft.name === null ? reading.sheet : `${reading.sheet}, ${draft.name}` },
    ),
  );
  const tables: AttributeTable[] = [
    ...readings.flatMap((reading) => reading.tables ?? []),
    ...all.filter(isTable).map((draft) => draft.asAttributes!()),
  ];
  const shown: SheetReading | undefined = withNetworks[0] ?? readings[0];
  // Options hold for every sheet that is read, so a doubt about one is settled on that one alone.
  const onSheet = ({ description, options }: Alternative): Alternative => ({
    description,
    options: { ...options, sheet: readings.length > 1 ? shown?.sheet : sheet },
  });
  const doubts = shown?.detected?.doubts?.map(({ taken, other }) => ({ taken, other: onSheet(other) }));
  return {
    drafts: nodeXl?.undirected ? drafts.map((draft) => ({ ...draft, undirected: true })) : drafts,
    tables: readings.length > 1 ? tables.map((table) => ({ ...table, optional: true })) : tables,
    preview: shown?.preview,
    detected: { ...shown?.detected, doubts, sheets, sheet: readings.length === 1 ? shown?.sheet : undefined },
  };
}
