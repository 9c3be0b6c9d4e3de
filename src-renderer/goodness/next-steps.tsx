import { type ReactElement, useState } from "react";
import type { NextSteps, RankedCandidate } from "../../src-engine/advise/advice.ts";
import type { Remedy } from "../../src-engine/errors.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { nextStepsSummary, nextTermsTable } from "../../src-engine/report/advice-tables.ts";
import { navigate } from "../app/navigation.ts";
import { findItem } from "../app/places.ts";
import {
  type TableColumn,
  Button,
  Code,
  DataTable,
  Notice,
  Panel,
  Row,
  formatFixed,
  formatP,
} from "../controls/index.ts";
import { useUsualName } from "../model/model-view.tsx";
import { templatesFor } from "../model/templates.ts";
import { startJob } from "../results/children.ts";
import { JobActivity } from "../results/job-activity.tsx";
import { Notes } from "../results/parts.tsx";
import { RemedyButton, mendedModel } from "../results/remedy-button.tsx";
import { type NewFit, useNewFit } from "../results/use-new-fit.ts";
import { type Item, useItem, useModelOf } from "../service/index.ts";
import { TableActions } from "../tables/index.ts";

const FIRST_SHOWN = 4;

/** The new fit is checked in its turn. If it has no estimates, that view offers its remedies. */
function checkNext(fitId: number): void {
  if (!findItem(fitId)?.failed) startJob({ kind: "goodness", fitId });
  navigate({ view: "goodness", fitId });
}

interface StepProps {
  readonly fit: Item<"fit">;
  readonly network: Network;
  readonly newFit: NewFit;
  readonly remedy: Remedy;
  readonly isFirst: boolean;
  readonly children: string;
}

function StepButton({ fit, network, newFit, remedy, isFirst, children }: StepProps): ReactElement {
  const networkId = fit.networkId!;
  const model = mendedModel(fit.model!, remedy);
  const { formula, reference = "Poisson", scale = "count" } = model;
  const [templates] = useState(() => templatesFor(network));
  const name = useUsualName(networkId, { formula, reference, scale }, templates);
  // Robust errors are for exact fits, and leave to be local was given for another model.
  const { errors: _errors, acceptLocal: _local, ...settings } = fit.content.settings;
  return (
    <RemedyButton
      {...{ fit, remedy }}
      aria-label={remedy.label}
      variant={isFirst ? "primary" : "default"}
      isDisabled={newFit.isBusy}
      onPress={() =>
        newFit.start({ kind: "fit", name, model: { ...model, networkId }, settings, fromFitId: fit.id })
      }
    >
      {children}
    </RemedyButton>
  );
}

export function NextStepsPanel({
  fitId,
  name,
  next,
}: {
  fitId: number;
  name: string;
  next: NextSteps;
}): ReactElement {
  const fit = useItem(fitId, "fit").data;
  const network = useModelOf(fitId).data?.network;
  const newFit = useNewFit(checkNext);
  const [showsAll, setShowsAll] = useState(false);
  const { changes, candidates, notes } = next;
  const first = candidates.filter(({ isCalledFor }) => isCalledFor).slice(0, FIRST_SHOWN);
  const shown = showsAll ? candidates : first;
  const button = (remedy: Remedy, text: string, isFirst: boolean): ReactElement | undefined =>
    fit && network && <StepButton {...{ fit, network, newFit, remedy, isFirst }}>{text}</StepButton>;
  const columns: TableColumn<RankedCandidate>[] = [
    {
      header: "Term",
      cell: ({ label, term }) => (
        <span className="goodness-term">
          {label}
          <Code>{term}</Code>
        </span>
      ),
    },
    {
      header: "Why",
      cell: ({ reason, isCalledFor }) => (isCalledFor ? reason : <span className="muted">{reason}</span>),
    },
    { header: "z", numeric: true, cell: ({ z }) => formatFixed(z, 1) },
    { header: "p", numeric: true, cell: ({ p }) => formatP(p) },
    {
      header: <span className="visually-hidden">Action</span>,
      numeric: true,
      cell: ({ term, formula, isCalledFor }, row) =>
        button(
          { label: `Add and fit ${term}`, formula },
          "Add and fit",
          isCalledFor && row + changes.length === 0,
        ),
    },
  ];
  return (
    <Panel
      title="What to add next"
      description={nextStepsSummary(next)}
      actions={candidates.length > 0 && <TableActions table={() => nextTermsTable(next, name)!} />}
    >
      {changes.map((change) => (
        <Notice key={change.label} actions={button(change, change.label, true)}>
          {change.reason}
        </Notice>
      ))}
      {shown.length > 0 && <DataTable label="Further terms" columns={columns} rows={shown} />}
      {candidates.length > first.length && (
        <Row>
          <Button variant="link" onPress={() => setShowsAll(!showsAll)}>
            {showsAll ? "Show fewer" : `Show every term tested (${candidates.length})`}
          </Button>
        </Row>
      )}
      {newFit.job && <JobActivity job={newFit.job} />}
      <Notes notes={notes} />
    </Panel>
  );
}
