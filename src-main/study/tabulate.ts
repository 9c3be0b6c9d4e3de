import { markedName, withWarnings } from "../../src-engine/assess/cautions.ts";
import { TallynetError } from "../../src-engine/errors.ts";
import { describeNetwork } from "../../src-engine/network/descriptives.ts";
import { actorEffectsTable } from "../../src-engine/report/actor-effect-tables.ts";
import {
  comparisonTable,
  diagnosisTable,
  goodnessTable,
  testTable,
} from "../../src-engine/report/assessment-tables.ts";
import { descriptivesTable } from "../../src-engine/report/descriptives-table.ts";
import { effectsTable } from "../../src-engine/report/effects-table.ts";
import { markedDevianceTable } from "../../src-engine/report/marked-comparison.ts";
import type { Table } from "../../src-engine/report/table.ts";
import { DEFAULT_TABLE_OPTIONS } from "../../src-engine/report/table-spec.ts";
import type { ItemSummary } from "../project/items.ts";
import type { Project } from "../project/project.ts";
import { compareStoredFits } from "./compare.ts";
import { diagnoseFit } from "./diagnose.ts";
import { effectsOfFit } from "./effects.ts";
import { fittedOf, readAnsweredFit, readFit } from "./stored-fit.ts";
import { poolNetworksTable, poolingTable } from "../../src-engine/report/pooling-tables.ts";
import { splitNetwork } from "../../src-engine/network/stack.ts";

/** Stores a table of coefficients, under the network of its first fit or else under `networkId`. */
export function createTable(project: Project, fitIds: number[], networkId?: number | null): ItemSummary {
  const outline = project.outline();
  const parentId = outline.find(({ id }) => id === (fitIds[0] ?? networkId))?.networkId;
  if (!parentId)
    throw new TallynetError("usage", "A table shows fits. Import a network and fit a model first.");
  const taken = new Set(outline.filter(({ kind }) => kind === "table").map(({ name }) => name));
  let number = 1;
  while (taken.has(`Table ${number}`)) number++;
  const content = { fitIds, options: DEFAULT_TABLE_OPTIONS };
  return project.add({ kind: "table", name: `Table ${number}`, parentId, content });
}

export function tabulateNetworks(project: Project, networks: readonly ItemSummary[]): Table {
  return descriptivesTable(
    networks.flatMap(({ id, name }) => {
      const whole = project.network(id);
      return splitNetwork(whole).map((network) => ({
        name: whole.parts ? network.name! : name,
        descriptives: describeNetwork(network),
      }));
    }),
  );
}

/** A stored test or goodness of fit, with the warnings of the fit that it rests on. */
export function tabulateResult(project: Project, { id, kind, parentId }: ItemSummary): Table {
  const tableOf = (name: string): Table =>
    kind === "test"
      ? testTable(project.get(id, "test").content, name)
      : goodnessTable(project.get(id, "goodness").content, name);
  const parent = parentId === null ? null : project.get(parentId);
  if (parent?.kind !== "fit") return tableOf("the fit");
  return withWarnings(tableOf(markedName(parent.name, parent.content)), parent.content);
}

export function tabulateDiagnosis(project: Project, fitId: number): Table {
  const stored = readFit(project, fitId);
  const name = markedName(stored.item.name, stored.outcome);
  return withWarnings(diagnosisTable(diagnoseFit(fittedOf(stored)), name), stored.outcome);
}

export function tabulateActorEffects(project: Project, fitId: number): Table {
  const { item, outcome } = readAnsweredFit(project, fitId);
  return actorEffectsTable({ name: item.name, fit: outcome });
}

export function tabulatePooling(project: Project, fitId: number): Table {
  const { item, outcome } = readAnsweredFit(project, fitId);
  return poolingTable({ name: item.name, fit: outcome });
}

export function tabulatePooledNetworks(project: Project, fitId: number): Table {
  const { item, outcome } = readAnsweredFit(project, fitId);
  return poolNetworksTable({ name: item.name, fit: outcome });
}

export function tabulateEffects(project: Project, fitId: number): Table {
  const stored = readAnsweredFit(project, fitId);
  const { item, outcome } = stored;
  const table = effectsTable(effectsOfFit(fittedOf(stored)), markedName(item.name, outcome));
  if (table) return withWarnings(table, outcome);
  throw new TallynetError(
    "usage",
    `The fit "${item.name}" has no covariate, reciprocity or closure with an effect to show.`,
  );
}

export function tabulateComparison(
  project: Project,
  fits: readonly ItemSummary[],
  by: "comparison" | "deviance",
): Table {
  const comparison = compareStoredFits(fits.map(({ id }) => readAnsweredFit(project, id)));
  if (by === "comparison") return comparisonTable(comparison);
  if (comparison.tests.length === 0)
    throw new TallynetError("usage", "None of these fits is nested in another.");
  return markedDevianceTable(comparison);
}
