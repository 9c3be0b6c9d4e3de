import { TallynetError } from "../../src-engine/errors.ts";
import { withoutFlags } from "../../src-engine/formats/result.ts";
import { buildModel } from "../../src-engine/model/binding/build-model.ts";
import { describeNetwork } from "../../src-engine/network/descriptives.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { describeStructure } from "../../src-engine/network/structure/describe-structure.ts";
import { comparisonTable } from "../../src-engine/report/assessment-tables.ts";
import { coefficientTable } from "../../src-engine/report/coefficient-table.ts";
import { descriptivesTable } from "../../src-engine/report/descriptives-table.ts";
import {
  type Block,
  type Section,
  list,
  paragraph,
  section,
  tableBlock,
} from "../../src-engine/report/document.ts";
import { whyNoRobustErrors } from "../../src-engine/report/error-kinds.ts";
import { markedComparison, markedDevianceTable } from "../../src-engine/report/marked-comparison.ts";
import { membersOfPool } from "../../src-engine/network/members.ts";
import { membersTable } from "../../src-engine/report/members-table.ts";
import type { NamedFit } from "../../src-engine/report/named-fit.ts";
import { structureTable } from "../../src-engine/report/structure-tables.ts";
import type { TableOptions } from "../../src-engine/report/table-spec.ts";
import { writeHtmlReport } from "../../src-engine/report/writers/html-report.ts";
import { distributionCharts } from "../../src-figures/recipes/distribution-charts.ts";
import { estimatesChart } from "../../src-figures/recipes/fit-charts.ts";
import { VERSION } from "../version.ts";
import type { ProjectContents, ReportedFit, ReportedNetwork } from "./contents.ts";
import { eachSection } from "./each-section.ts";
import { chartsBlock, networkBlock } from "./figures.ts";
import { fitSection, simulationSection } from "./fit-section.ts";

/** More than this many columns of estimates would not fit the page. */
const MOST_FITS_SIDE_BY_SIDE = 6;

function kindOf({ directed, firstModeSize }: Network): string {
  return firstModeSize !== null ? "Two-mode" : directed ? "Directed" : "Undirected";
}

async function dataSection(reported: ReportedNetwork): Promise<Section> {
  const { name, content } = reported.item;
  const { network, history, notes } = content;
  if (network.parts) return section("Data", list(history), tableBlock(membersTable(membersOfPool(network))));
  const descriptives = describeNetwork(network);
  const structure = await describeStructure(network);
  const attributes = network.attributes.map((attribute) => `${attribute.name} (${attribute.kind})`);
  return section(
    "Data",
    {
      kind: "facts",
      facts: [
        ["Kind", kindOf(network)],
        ["Attributes", attributes.join("; ") || "None"],
      ],
    },
    ...(history.length > 0 ? [section("Source and preparation", list(history))] : []),
    ...(notes.length > 0 ? [section("Import report", list(notes))] : []),
    section(
      "Description",
      networkBlock(reported, structure.actors),
      tableBlock(descriptivesTable([{ name, descriptives }])),
      chartsBlock(distributionCharts(descriptives)),
      tableBlock(
        structureTable({
          name,
          network,
          structure: { ...structure, notes: structure.notes.map(withoutFlags) },
        }),
      ),
    ),
  );
}

function comparisonSections(reported: readonly ReportedFit[]): Section[] {
  const fits = reported.flatMap(({ item: { name, content }, spec }) =>
    content.converged ? { name, fit: content, spec } : [],
  );
  if (fits.length < 2) return [];
  const blocks: Block[] = [];
  for (let first = 0; first < fits.length; first += MOST_FITS_SIDE_BY_SIDE) {
    const some = fits.slice(first, first + MOST_FITS_SIDE_BY_SIDE);
    blocks.push(tableBlock(coefficientTable(some)), chartsBlock([estimatesChart(some)], 1));
  }
  try {
    const comparison = markedComparison(
      fits.map(({ name, fit, spec }) => ({ name, fit, model: buildModel(spec) })),
    );
    blocks.push(tableBlock(comparisonTable(comparison)));
    if (comparison.tests.length > 0) blocks.push(tableBlock(markedDevianceTable(comparison)));
  } catch (error) {
    // Fits under different constraints are not fits to the same data.
    if (!(error instanceof TallynetError)) throw error;
    blocks.push(paragraph(error.message));
  }
  return [section("The fits side by side", ...blocks)];
}

async function networkSection(reported: ReportedNetwork): Promise<Section> {
  const { item, fits, simulations } = reported;
  return section(
    `Network: ${item.name}`,
    paragraph(item.note),
    await dataSection(reported),
    ...comparisonSections(fits),
    ...fits.map(fitSection),
    ...simulations.map(simulationSection),
  );
}

function savedTableBlock(columns: readonly NamedFit[], options: TableOptions): Block {
  if (columns.length === 0) return paragraph("This table has no fits.");
  const obstacles =
    options.errors === "robust" ? columns.flatMap(({ name, fit }) => whyNoRobustErrors(name, fit) ?? []) : [];
  return obstacles.length > 0
    ? paragraph(`This table asks for robust errors. ${obstacles.join(" ")}`)
    : tableBlock(coefficientTable(columns, options));
}

function tableSections({ tables }: ProjectContents): Section[] {
  const each = tables.map(({ item, columns }) =>
    section(item.name, paragraph(item.note), savedTableBlock(columns, item.content.options)),
  );
  return each.length > 0 ? [section("Tables", ...each)] : [];
}

/** The whole project as one HTML file. Nothing is sampled: it shows what is stored. */
export async function projectReport(contents: ProjectContents): Promise<string> {
  if (contents.networks.length === 0) {
    throw new TallynetError("usage", `The project "${contents.name}" holds no network to report on.`);
  }
  return writeHtmlReport({
    title: contents.name,
    subtitle: `Written by Tallynet ${VERSION} on ${new Date().toISOString().slice(0, 10)}.`,
    sections: [
      ...tableSections(contents),
      ...contents.eachFits.map(eachSection),
      ...(await Promise.all(contents.networks.map(networkSection))),
    ],
  });
}
