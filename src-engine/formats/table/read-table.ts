import { TallynetError } from "../../errors.ts";
import type { Reading, Source } from "../draft.ts";
import { chooseByName } from "../labels.ts";
import { type DecimalMark, TABLE_KINDS, type TableKind } from "../options.ts";
import { type NumberStyle, likelyMark } from "../text/numbers.ts";
import { attributesCandidate, readAttributeTable, tiesAmongRows } from "./attribute-table.ts";
import { splitHeader } from "./columns.ts";
import { edgeCandidates } from "./edge-evidence.ts";
import { lacksEnds, readEdgeList } from "./edge-list.ts";
import { frameTable } from "./frame.ts";
import type { Grid, Table } from "./grid.ts";
import { listCandidate } from "./list-evidence.ts";
import { readLists } from "./lists.ts";
import { matrixCandidate } from "./matrix-evidence.ts";
import { readMatrix } from "./matrix.ts";
import { type Survey, headerCandidates, surveyOf } from "./survey.ts";
import { type Candidate, type TableSource, doubtNote, weigh } from "./weigh.ts";

/** The kinds that the user's choices and the file's own statements leave open. */
function possibleKinds({ options, declared }: TableSource): readonly TableKind[] {
  const { tableKind, sourceColumn, targetColumn, valueColumn, splitColumn, countRows } = options;
  if (tableKind) return [tableKind];
  if (options.ranks) return ["lists"];
  if (sourceColumn ?? targetColumn ?? valueColumn ?? splitColumn ?? countRows) return ["edges"];
  if (options.rowLabels !== undefined) return ["matrix"];
  return declared.listsTies ? ["edges"] : TABLE_KINDS;
}

function chosenColumns({ table, header, hasRowNames }: Survey, source: Source): (number | undefined)[] {
  return [source.options.sourceColumn, source.options.targetColumn].map((choice) =>
    choice === undefined
      ? undefined
      : chooseByName(splitHeader(table, header, hasRowNames).names, choice, "column", source.name),
  );
}

type Plan = Candidate & { read(): Reading };

function plansOf(kind: TableKind, survey: Survey, source: TableSource): Plan[] {
  const { table } = survey;
  if (kind === "matrix")
    return [
      { ...matrixCandidate(survey, source.options), read: () => readMatrix(table, source.style, source) },
    ];
  if (kind === "attributes") {
    const header = source.options.header ?? true;
    const read = (): Reading => ({
      drafts: [],
      tables: [readAttributeTable(table, source.style, header)],
      detected: { header },
    });
    return [{ ...attributesCandidate(survey), read }];
  }
  const chosen = chosenColumns(survey, source);
  if (kind === "edges") {
    const rival = possibleKinds(source).includes("attributes") ? tiesAmongRows(survey) : null;
    const candidates = [...edgeCandidates(survey, chosen), ...(rival ? [rival] : [])]
      .sort((first, second) => second.evidence - first.evidence)
      .filter(({ ends }, at, all) => at === all.findIndex((other) => String(other.ends) === String(ends)));
    return candidates.map((candidate) => ({
      ...candidate,
      read: () => readEdgeList(survey, candidate.ends, source),
    }));
  }
  const candidate = listCandidate(survey, chosen);
  return [{ ...candidate, read: () => readLists(survey, candidate, source) }];
}

function choosePlan(table: Table, source: TableSource): Plan {
  const ofHeader = { ...source, doubts: [], onDetected: undefined };
  const header = source.options.header ?? weigh(headerCandidates(table), ofHeader).options.header!;
  const survey = surveyOf(table, header);
  const plans = possibleKinds(source).flatMap((kind) => plansOf(kind, survey, source));
  if (plans.length === 0) throw lacksEnds(source);
  const plan = weigh(plans, source);
  // A matrix has its own way to tell its labels, and attributes always have names.
  if (plan.options.tableKind === "edges" || plan.options.tableKind === "lists")
    source.doubts.push(...ofHeader.doubts);
  return plan;
}

/** A refusal may only mean that the other of two close readings is the right one. */
function carryOut(plan: Plan, source: TableSource): Reading {
  try {
    return plan.read();
  } catch (error) {
    if (!(error instanceof TallynetError) || source.doubts.length === 0) throw error;
    throw new TallynetError(error.code, `${error.message} ${doubtNote(source.doubts[0])}`);
  }
}

/**
 * Reads the cells of a text file or of a sheet as an edge list, a matrix, lists of choices or an
 * attribute table, whichever has the most evidence.
 * Without `usualMark` the decimal mark is a point, except among values that show otherwise.
 */
export function readTable(grid: Grid, given: Source, usualMark?: DecimalMark): Reading {
  const { table, skipRows, declared } = frameTable(grid, given);
  const style: NumberStyle = {
    chosen: given.options.decimalMark,
    likely: usualMark ? likelyMark(grid.texts, usualMark) : "point",
  };
  const source: TableSource = { ...given, style, declared, doubts: [] };
  const preview = Array.from({ length: Math.min(table.rowCount, 40) }, (_, row) =>
    table.row(row, Math.min(table.width, 30)).map((text) => text.slice(0, 200)),
  );
  source.onDetected?.({ tableKind: possibleKinds(source)[0], skipRows }, preview);
  const plan = choosePlan(table, source);
  const { tableKind } = plan.options;
  source.onDetected?.({ tableKind });
  const reading = carryOut(plan, source);
  const { doubts } = source;
  source.notes.push(...doubts.map((doubt) => `${source.name} can be read in two ways. ${doubtNote(doubt)}`));
  const decimalMark = style.chosen ?? likelyMark(grid.texts, style.likely);
  if (decimalMark === "comma" && !style.chosen && grid.texts.some((text) => /^-?\d+,\d+$/.test(text))) {
    source.notes.push(`${source.name}: a comma within a number is read as the decimal mark (--decimal).`);
  }
  return {
    ...reading,
    preview,
    detected: { tableKind, skipRows, decimalMark, doubts, ...reading.detected },
  };
}
