import type { ReactElement } from "react";
import { plainNotes, warningsOf } from "../../src-engine/assess/cautions.ts";
import { withoutFlags } from "../../src-engine/formats/result.ts";
import { type TableColumn, DataTable, Notice } from "../controls/index.ts";
import { type JobStatus, service, useQuery } from "../service/index.ts";
import { DEVIATION_COLUMNS, coefficientColumns } from "./estimate-columns.tsx";
import { Notes } from "./parts.tsx";

const FINAL =
  "These estimates are final. The fit is stored when its log-likelihood is measured, or without one if that is skipped or interrupted.";

/** The panel is too narrow for both a label and a name. */
const withoutNames = <Row,>(columns: TableColumn<Row>[]): TableColumn<Row>[] =>
  columns.filter(({ header }) => header !== "Name");

/** Those of a fit that is still measuring its log-likelihood. */
export function EarlyEstimates({ job: { id, title } }: { job: JobStatus }): ReactElement | null {
  const fit = useQuery((options) => service.jobs.estimates({ id }, options), [id]).data;
  if (!fit) return null;
  const { coefficients, actorEffects = [] } = fit;
  return (
    <>
      {warningsOf(fit).map((text) => (
        <Notice key={text} tone="warning" title="Warning">
          {withoutFlags(text)}
        </Notice>
      ))}
      <DataTable
        label={`Estimates of ${title}`}
        columns={withoutNames(coefficientColumns(fit))}
        rows={coefficients}
      />
      {actorEffects.length > 0 && (
        <DataTable
          label={`Actor effects of ${title}`}
          columns={withoutNames(DEVIATION_COLUMNS)}
          rows={actorEffects}
        />
      )}
      <Notes notes={[FINAL, ...plainNotes(fit)]} />
    </>
  );
}
