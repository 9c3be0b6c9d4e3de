import { type ReactElement, useMemo } from "react";
import type { GoodnessOfFit } from "../../src-engine/assess/assessment.ts";
import { markLocal } from "../../src-engine/assess/cautions.ts";
import { DISTANCE_LABELS } from "../../src-engine/assess/likeness.ts";
import { overlaidPanels } from "../../src-figures/recipes/overlaid-panels.ts";
import { ChartFrame } from "../charts/index.ts";
import { type TableColumn, Button, DataTable, Panel, formatFixed, plural } from "../controls/index.ts";
import { type ItemSummary, getItem, isActiveJob, useQuery, useWorkspace } from "../service/index.ts";
import { startJob } from "./children.ts";
import { ConvergenceBadge, FitBadge } from "./standing.tsx";

export interface Check {
  readonly fitId: number;
  readonly name: string;
  readonly goodness: GoodnessOfFit;
}

/** The newest check of each fit that has one. */
export function useChecks(fits: readonly ItemSummary[]): readonly Check[] | undefined {
  const outline = useWorkspace((state) => state.outline);
  const newest = fits.flatMap(({ id: fitId, name, local }) => {
    const check = outline.findLast(({ kind, parentId }) => kind === "goodness" && parentId === fitId);
    return check ? { id: check.id, fitId, name: markLocal(name, local) } : [];
  });
  return useQuery(
    (options) =>
      Promise.all(
        newest.map(async ({ id, ...fit }) => ({
          ...fit,
          goodness: (await getItem(id, "goodness", options)).content,
        })),
      ),
    [newest],
  ).data;
}

export function Standings({
  fits,
  checks,
}: {
  fits: readonly ItemSummary[];
  checks?: readonly Check[];
}): ReactElement {
  const jobs = useWorkspace((state) => state.jobs);
  const checkOf = ({ id }: ItemSummary): Check | undefined => checks?.find(({ fitId }) => fitId === id);
  const unchecked = checks ? fits.filter((fit) => !checkOf(fit)) : [];
  const isChecking = ({ id }: ItemSummary): boolean =>
    jobs.some((job) => job.kind === "goodness" && job.parentId === id && isActiveJob(job));
  const idle = unchecked.filter((fit) => !isChecking(fit));
  const columns: TableColumn<ItemSummary>[] = [
    { header: "Fit", cell: ({ name }) => name },
    { header: "Convergence", cell: (fit) => <ConvergenceBadge fit={fit} /> },
    { header: "Goodness of fit", cell: (fit) => <FitBadge fit={fit} /> },
    ...DISTANCE_LABELS.map(([key, header]) => ({
      header,
      numeric: true,
      cell: (fit: ItemSummary) => formatFixed(checkOf(fit)?.goodness.distances?.[key]),
    })),
  ];
  return (
    <Panel
      title="Convergence and fit"
      description="A computation can converge on a poor model. The figures are distances, from 0 to 1, between the data and each model's networks."
      actions={
        unchecked.length > 0 && (
          <Button
            isDisabled={idle.length === 0}
            onPress={() => idle.forEach(({ id }) => startJob({ kind: "goodness", fitId: id }))}
          >
            {idle.length === 0 ? "Checking…" : `Check ${plural(idle.length, "unchecked fit")}`}
          </Button>
        )
      }
    >
      <DataTable label="Convergence and fit" columns={columns} rows={fits} />
    </Panel>
  );
}

export function OverlaidChecks({ checks }: { checks: readonly Check[] }): ReactElement | null {
  const charts = useMemo(() => overlaidPanels(checks), [checks]);
  if (checks.length < 2) return null;
  return (
    <Panel
      title="Goodness of fit, overlaid"
      description="Each line is the mean of a model's networks. The better a model, the closer it runs to the dots."
    >
      <div className="chart-grid results-overlays">
        {charts.map((chart) => (
          <ChartFrame key={chart.title} chart={chart} />
        ))}
      </div>
    </Panel>
  );
}
