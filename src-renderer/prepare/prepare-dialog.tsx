import { Plus, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { Network } from "../../src-engine/network/network.ts";
import { type Preparation, preparedName } from "../../src-engine/network/prepare.ts";
import type { Tally } from "../../src-engine/network/tally.ts";
import { type DialogProps, navigate } from "../app/navigation.ts";
import {
  Button,
  DataTable,
  Dialog,
  IconButton,
  Notice,
  Row,
  Select,
  Spacer,
  Spinner,
  TextField,
  errorMessage,
  plural,
} from "../controls/index.ts";
import { TALLY_FIGURES } from "../import/tally-text.ts";
import { useAction } from "../import/use-action.ts";
import { type CallOptions, type Item, service, useQuery } from "../service/index.ts";
import { STEP_KINDS, StepForm, isComplete } from "./step-form.tsx";
import { StoredNetworkDialog } from "./stored-network-dialog.tsx";
import "./prepare.css";

/** The step that the network most likely needs. */
function firstStep(network: Network): Preparation {
  if (network.ties.values.some((value) => value < 0)) return { kind: "threshold", minimum: 0 };
  if (!network.ties.values.every(Number.isInteger)) return { kind: "round" };
  return STEP_KINDS[
    network.firstModeSize !== null ? "project" : network.directed ? "symmetrise" : "threshold"
  ].start(network);
}

function Comparison({ before, after }: { before: Tally; after: Tally }): ReactElement {
  const rows = [
    ["Now", before],
    ["Prepared", after],
  ] as const;
  const figures = TALLY_FIGURES.map(({ label, of }, at) => ({
    header: label,
    numeric: at > 0,
    cell: ([, tally]: (typeof rows)[number]) => of(tally),
  }));
  return (
    <DataTable
      label="Before and after"
      rows={rows}
      columns={[{ header: "Network", cell: ([name]) => name }, ...figures]}
    />
  );
}

function PrepareForm({ item, onClose }: { item: Item<"network">; onClose: () => void }): ReactElement {
  const {
    id: networkId,
    content: { network },
  } = item;
  const [steps, setSteps] = useState<readonly Preparation[]>(() => [firstStep(network)]);
  const [typedName, setTypedName] = useState<string>();
  const action = useAction();
  const complete = steps.every(isComplete);
  const preview = useQuery(
    complete ? (options) => service.data.previewPreparation({ networkId, steps }, options) : null,
    [networkId, steps],
  );
  const shown = complete && !preview.error ? preview.latest : undefined;
  const name = typedName ?? preparedName(item.name, steps);
  const kinds = Object.entries(STEP_KINDS).map(([value, { label, description, appliesTo }]) => ({
    value: value as Preparation["kind"],
    label,
    description,
    isDisabled: appliesTo?.(network) === false,
  }));
  const replace = (at: number, step: Preparation): void =>
    setSteps(steps.map((each, index) => (index === at ? step : each)));

  async function store(options: CallOptions): Promise<void> {
    const { id } = await service.data.prepare({ networkId, steps, name }, options);
    navigate({ view: "network", networkId: id });
    onClose();
  }

  const actions = (
    <>
      <TextField inline label="Name" width={280} value={name} onChange={setTypedName} />
      <Spacer />
      {action.busy && <Spinner />}
      <Button onPress={onClose}>Cancel</Button>
      <Button variant="primary" isDisabled={!preview.data || action.busy} onPress={() => action.run(store)}>
        Create network
      </Button>
    </>
  );
  return (
    <Dialog title={`Prepare ${item.name}`} onClose={onClose} actions={actions}>
      <p className="prepare-hint">
        The steps make a new network, and are recorded with it. This one stays as it is.
      </p>
      <ol className="prepare-steps">
        {steps.map((step, at) => (
          <li key={at}>
            <Row>
              <Select
                inline
                label={`Step ${at + 1}`}
                width={160}
                options={kinds}
                value={step.kind}
                onChange={(kind) => replace(at, STEP_KINDS[kind].start(network))}
              />
              <span className="prepare-hint">{STEP_KINDS[step.kind].description}</span>
              <Spacer />
              {steps.length > 1 && (
                <IconButton
                  icon={X}
                  label={`Remove step ${at + 1}`}
                  onPress={() => setSteps(steps.filter((_, index) => index !== at))}
                />
              )}
            </Row>
            <StepForm step={step} network={network} onChange={(changed) => replace(at, changed)} />
            {shown?.history[at] && <p className="prepare-effect">{shown.history[at]}</p>}
          </li>
        ))}
      </ol>
      <Row>
        <Button variant="quiet" icon={Plus} onPress={() => setSteps([...steps, { kind: "drop-isolates" }])}>
          Add a step
        </Button>
      </Row>
      {!complete && <Notice>Fill in every step to see the result.</Notice>}
      {(preview.error ?? action.error) && (
        <Notice tone="danger">{action.error ?? errorMessage(preview.error)}</Notice>
      )}
      {shown && <Comparison {...shown} />}
      {shown && shown.after.nonCounts > 0 && (
        <Notice tone="warning">
          {plural(shown.after.nonCounts, "value")} would be fractional or negative. A model needs counts.
        </Notice>
      )}
    </Dialog>
  );
}

export function PrepareDialog(props: DialogProps<"prepare">): ReactElement {
  return (
    <StoredNetworkDialog title="Prepare data" {...props}>
      {(item) => <PrepareForm item={item} onClose={props.onClose} />}
    </StoredNetworkDialog>
  );
}
