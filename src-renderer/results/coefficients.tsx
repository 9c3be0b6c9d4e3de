import type { ReactElement } from "react";
import { plainNotes } from "../../src-engine/assess/cautions.ts";
import { likelihoodNotes } from "../../src-engine/assess/likelihood-kinds.ts";
import type { Fit, FitMethod, Likelihood } from "../../src-engine/estimate/fit-result.ts";
import { fitTable } from "../../src-engine/report/coefficient-table.ts";
import { decimalsToShow } from "../../src-engine/report/table.ts";
import { findItem } from "../app/places.ts";
import { type Fact, Button, DataTable, Facts, Panel, formatCount, formatFixed } from "../controls/index.ts";
import { SCALE_LABELS } from "../model/settings/scale-field.tsx";
import { TableActions } from "../tables/index.ts";
import { coefficientColumns } from "./estimate-columns.tsx";
import { Notes } from "./parts.tsx";
import { ConvergenceBadge, FitBadge } from "./standing.tsx";
import type { FitProps } from "./with-fit.tsx";

const METHODS: Readonly<Record<FitMethod, string>> = {
  exact: "Exact",
  mcmle: "Monte Carlo",
  sa: "Stochastic approximation",
  mple: "Pseudo-likelihood",
};

function likelihoodName({ approximation, isDensity }: Likelihood): string {
  return `${approximation ? "Marginal log-likelihood" : "Log-likelihood"}${isDensity ? " (density)" : ""}`;
}

function factsOf({
  method,
  reference,
  scale = "count",
  actorEffects,
  dyads,
  likelihood,
  settings,
}: Fit): Fact[] {
  const decimals = decimalsToShow(likelihood?.error ?? 0, 1);
  const error = likelihood?.error ? ` ± ${formatFixed(likelihood.error, decimals)}` : "";
  return [
    {
      label: "Method",
      value: method === "exact" && actorEffects?.length ? "Laplace approximation" : METHODS[method],
    },
    { label: "Reference", value: reference },
    { label: "Scale", value: SCALE_LABELS[scale] },
    { label: "Dyads", value: formatCount(dyads) },
    ...(likelihood
      ? [
          { label: likelihoodName(likelihood), value: formatFixed(likelihood.value, decimals) + error },
          { label: "AIC", value: formatFixed(likelihood.aic, 1) },
          { label: "BIC", value: formatFixed(likelihood.bic, 1) },
        ]
      : []),
    ...(method === "exact" ? [] : [{ label: "Seed", value: String(settings.seed) }]),
  ];
}

interface CoefficientsProps extends FitProps {
  readonly onTest: ((termIndex: number) => void) | undefined;
}

export function Coefficients({ fitId, name, fit, onTest }: CoefficientsProps): ReactElement {
  const { coefficients } = fit;
  const item = findItem(fitId);
  const columns = coefficientColumns(fit);
  // A model's only term cannot be tested: there would be nothing left to simulate.
  if (coefficients.some(({ termIndex }) => termIndex !== coefficients[0].termIndex)) {
    columns.push({
      header: "Monte Carlo test",
      numeric: true,
      cell: ({ label, status, termIndex }, row) => {
        if (status === "offset" || termIndex === coefficients[row - 1]?.termIndex) return null;
        const next = coefficients.at(row + 1);
        const isSet = termIndex === next?.termIndex && !next.name.endsWith(".decay");
        return (
          <Button
            variant="link"
            aria-label={isSet ? `Test the set from ${label}` : `Test ${label}`}
            isDisabled={!onTest}
            onPress={() => onTest?.(termIndex)}
          >
            {isSet ? "Test the set" : "Test"}
          </Button>
        );
      },
    });
  }
  return (
    <Panel
      title="Coefficients"
      actions={
        <>
          {item && <ConvergenceBadge fit={item} />}
          {item && <FitBadge fit={item} />}
          <TableActions table={() => fitTable({ name, fit })} />
        </>
      }
    >
      <DataTable label="Coefficients" columns={columns} rows={coefficients} />
      <Facts items={factsOf(fit)} />
      <Notes notes={[...likelihoodNotes([{ name, fit }]), ...plainNotes(fit)]} />
    </Panel>
  );
}
