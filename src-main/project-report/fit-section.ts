import { isLocal, markLocal, markedName, plainNotes, warningsOf } from "../../src-engine/assess/cautions.ts";
import { hasActorEffects, likelihoodNotes } from "../../src-engine/assess/likelihood-kinds.ts";
import type { Fit, FitOutcome } from "../../src-engine/estimate/fit-result.ts";
import { buildModel } from "../../src-engine/model/binding/build-model.ts";
import type { Model } from "../../src-engine/model/model.ts";
import { actorEffectsTable, deviationTable } from "../../src-engine/report/actor-effect-tables.ts";
import { misfitSentences, nextTermsTable } from "../../src-engine/report/advice-tables.ts";
import {
  diagnosisTable,
  goodnessSummaryTable,
  likenessTable,
  residualTable,
  testTable,
} from "../../src-engine/report/assessment-tables.ts";
import { methodName } from "../../src-engine/report/coefficient-notes.ts";
import { fitTable } from "../../src-engine/report/coefficient-table.ts";
import {
  type Block,
  type Section,
  list,
  paragraph,
  section,
  tableBlock,
} from "../../src-engine/report/document.ts";
import { effectsTable } from "../../src-engine/report/effects-table.ts";
import { formatNumber } from "../../src-engine/report/layout.ts";
import { methodsParagraph } from "../../src-engine/report/replication/methods.ts";
import { scaleFact } from "../../src-engine/report/scale-words.ts";
import { simulationTable } from "../../src-engine/report/simulation-table.ts";
import { coefficientText } from "../../src-engine/report/statuses.ts";
import { envelopeChart } from "../../src-figures/charts/envelope-chart.ts";
import { chainCharts } from "../../src-figures/recipes/chain-charts.ts";
import { effectCharts } from "../../src-figures/recipes/effect-charts.ts";
import { actorEffectsChart, estimatesChart, testChart } from "../../src-figures/recipes/fit-charts.ts";
import type { Item } from "../project/items.ts";
import { diagnoseFit } from "../study/diagnose.ts";
import { effectsOfFit } from "../study/effects.ts";
import { poolNetworksTable, poolingTable } from "../../src-engine/report/pooling-tables.ts";
import type { ReportedFit } from "./contents.ts";
import { chartsBlock } from "./figures.ts";

/** A term for every actor brings hundreds of statistics. The tables have them all. */
const MOST_CHARTED = 12;

function chartedNote(total: number): Block {
  return paragraph(
    total > MOST_CHARTED ? `The charts show the first ${MOST_CHARTED} of ${total} statistics.` : "",
  );
}

function factsBlock({ content: fit, createdAt, version }: Item<"fit">): Block {
  const facts: [string, string][] = [
    ["Reference", fit.reference],
    ["Method", methodName(fit)],
    ["Data", `${formatNumber(fit.actors, 0)} actors, ${formatNumber(fit.dyads, 0)} dyads`],
  ];
  const scale = scaleFact(fit);
  if (scale) facts.splice(1, 0, ["Scale", scale]);
  if (fit.method !== "exact") facts.push(["Seed", String(fit.settings.seed)]);
  if (fit.converged && fit.likelihood) {
    const { value, error, aic, bic } = fit.likelihood;
    const noise = error > 0 ? ` (Monte Carlo error ${formatNumber(error, 2)})` : "";
    facts.push(
      ["Log-likelihood", formatNumber(value, 1) + noise],
      ["AIC", formatNumber(aic, 1)],
      ["BIC", formatNumber(bic, 1)],
    );
  }
  return {
    kind: "facts",
    facts: [...facts, ["Computed", `${createdAt.slice(0, 10)}, with Tallynet ${version}`]],
  };
}

function diagnosticsSection(model: Model, fit: FitOutcome, name: string): Section {
  const diagnosis = diagnoseFit({ model, fit });
  const { verdict, summary, reasons, advice, statistics } = diagnosis;
  const words: Block[] = [{ kind: "verdict", tone: verdict, text: summary }, list([...reasons, ...advice])];
  const { draws } = fit;
  if (!draws || statistics.length === 0) return section("Diagnostics", ...words);
  const charts = statistics
    .slice(0, MOST_CHARTED)
    .flatMap((each, column) => chainCharts(draws, column, each));
  return section(
    "Diagnostics",
    ...words,
    tableBlock(diagnosisTable(diagnosis, name)),
    chartedNote(statistics.length),
    chartsBlock(charts, 3, isLocal(fit)),
  );
}

function estimateBlocks(fit: Fit, name: string): Block[] {
  const named = { name, fit };
  const ofEffects = (): Section =>
    section(
      "Actor effects",
      tableBlock(deviationTable(named)),
      chartsBlock(fit.actorEffects!.map(actorEffectsChart), 1, isLocal(fit)),
      tableBlock(actorEffectsTable(named)),
    );
  return [
    list(likelihoodNotes([named])),
    tableBlock(fitTable(named)),
    chartsBlock([estimatesChart([named])], 1),
    ...((fit.pooling?.networks.length ?? 1) > 1
      ? [section("Pooling", tableBlock(poolingTable(named)), tableBlock(poolNetworksTable(named)))]
      : []),
    ...(hasActorEffects(fit) ? [ofEffects()] : []),
  ];
}

function effectsSection(model: Model, fit: Fit, name: string): Section {
  const effects = effectsOfFit({ model, fit });
  const table = effectsTable(effects, name);
  return section(
    "Effects",
    list(effects.readings.map(({ label, text }) => `${label}. ${text}`)),
    ...(table ? [tableBlock(table), chartsBlock(effectCharts(effects), 2, isLocal(fit))] : []),
  );
}

function methodsSection(model: Model, fit: Fit, version: string): Section {
  const methods = methodsParagraph(model, fit, version);
  return section("Methods", paragraph(methods.paragraph), list(methods.references));
}

function testSection({ name, note, content, local }: Item<"test">, fitName: string): Section {
  const charts = chartsBlock(content.statistics.slice(0, MOST_CHARTED).map(testChart), 2, local);
  return section(
    name,
    paragraph(note),
    tableBlock(testTable(content, fitName)),
    chartedNote(content.statistics.length),
    charts,
  );
}

function goodnessSection({ name, note, content, local }: Item<"goodness">, fitName: string): Section {
  const next = content.next && nextTermsTable(content.next, fitName);
  const likeness = likenessTable(content, fitName);
  return section(
    name,
    paragraph(note),
    list(misfitSentences(content)),
    ...(likeness ? [tableBlock(likeness)] : []),
    tableBlock(goodnessSummaryTable(content, fitName)),
    chartsBlock(content.panels.map(envelopeChart), 2, local),
    ...(next ? [tableBlock(next)] : []),
    ...(content.residuals.length > 0 ? [tableBlock(residualTable(content, fitName))] : []),
  );
}

export function simulationSection({ name, note, content, model, local }: Item<"simulation">): Section {
  const facts: [string, string][] = [
    ["Formula", model?.formula ?? ""],
    ["Coefficients", content.settings.coefficients.map(coefficientText).join(", ")],
  ];
  return section(
    markLocal(name, local),
    paragraph(note),
    { kind: "facts", facts },
    tableBlock(simulationTable(content, name)),
  );
}

/** A failed fit is reported as such, with its diagnostics and no estimates. */
export function fitSection({ item, spec, tests, goodness, simulations }: ReportedFit): Section {
  const { note, version, content: fit } = item;
  const name = markedName(item.name, fit);
  const model = buildModel(spec);
  return section(
    fit.converged ? `Fit: ${name}` : `Fit without an answer: ${name}`,
    paragraph(note),
    { kind: "code", text: fit.formula },
    factsBlock(item),
    ...warningsOf(fit).map((text): Block => ({ kind: "verdict", tone: "doubtful", text })),
    list(plainNotes(fit)),
    ...(fit.converged
      ? [
          ...estimateBlocks(fit, item.name),
          effectsSection(model, fit, name),
          methodsSection(model, fit, version),
        ]
      : []),
    diagnosticsSection(model, fit, name),
    ...tests.map((test) => testSection(test, name)),
    ...goodness.map((each) => goodnessSection(each, name)),
    ...simulations.map(simulationSection),
  );
}
