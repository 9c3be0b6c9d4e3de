import { envelopeOf } from "../assess/rank.ts";
import type { Simulation } from "../sample/simulation.ts";
import { ENVELOPE_COLUMNS, drawsNote, envelopeCells, envelopeGroups } from "./assessment-tables.ts";
import { type Table, numberCell } from "./table.ts";

export function simulationTable(simulation: Simulation, name: string): Table {
  const { labels, observed, statistics, effectiveDraws, settings, notes } = simulation;
  return {
    title: `Statistics of ${name}`,
    groups: envelopeGroups({ text: "", span: 1 }),
    columns: ["", ...ENVELOPE_COLUMNS, "Effective draws"],
    sections: [
      labels.map((label, column) => [
        label,
        ...envelopeCells(observed[column], envelopeOf(statistics.map((row) => row[column]))),
        numberCell(effectiveDraws[column]),
      ]),
    ],
    notes: [drawsNote({ draws: statistics.length, seed: settings.seed }), ...notes],
  };
}
