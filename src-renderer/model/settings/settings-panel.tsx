import type { ReactElement } from "react";
import { type Option, Checkbox, NumberField, Panel, Select } from "../../controls/index.ts";
import type { ChangeDraft, Draft } from "../draft.ts";

const METHODS: readonly Option<Draft["method"]>[] = [
  {
    value: "auto",
    label: "Automatic",
    description: "Exact where it can be, and Monte Carlo maximum likelihood elsewhere.",
  },
  {
    value: "mcmle",
    label: "Monte Carlo maximum likelihood",
    description: "Samples even where an exact fit exists.",
  },
  { value: "sa", label: "Stochastic approximation", description: "Another route to the same estimate." },
  {
    value: "mple",
    label: "Pseudo-likelihood",
    description: "An approximation, with bootstrap standard errors.",
  },
];

const PRECISIONS: readonly Option<number>[] = [
  { value: 0.1, label: "Rough (10%)" },
  { value: 0.03, label: "Standard (3%)" },
  { value: 0.01, label: "Fine (1%)" },
].map((option) => ({
  ...option,
  description: `Monte Carlo error of at most ${100 * option.value}% of each standard error.`,
}));

const ERRORS: readonly Option<Draft["errors"]>[] = [
  {
    value: "model",
    label: "Model-based",
    description: "Right if the model is, and often too small if actors differ more than it allows.",
  },
  {
    value: "robust",
    label: "Actor-robust",
    description: "Allow any correlation between dyads that share an actor. For exact fits only.",
  },
];

const ERRORS_OF_A_POOL: readonly Option<Draft["errors"]>[] = [
  ERRORS[0],
  {
    value: "robust",
    label: "Robust across networks",
    description: "Allow the networks to differ in any way. They are reliable only with many networks.",
  },
];

interface SettingsProps {
  readonly draft: Draft;
  readonly change: ChangeDraft;
  /** How many networks the model is of at once. */
  readonly networkCount: number;
}

export function SettingsPanel({ draft, change, networkCount }: SettingsProps): ReactElement {
  return (
    <Panel title="Estimation">
      <Select
        label="Method"
        value={draft.method}
        options={METHODS}
        onChange={(method) => change({ method })}
      />
      <div className="model-field-pair">
        <Select
          label="Precision"
          value={draft.precision}
          placeholder={String(draft.precision)}
          options={PRECISIONS}
          onChange={(precision) => change({ precision })}
        />
        <NumberField
          label="Seed"
          placeholder="Random"
          min={0}
          max={2 ** 32 - 1}
          step={1}
          value={draft.seed ?? NaN}
          onChange={(seed) => change({ seed: Number.isNaN(seed) ? null : seed })}
        />
      </div>
      <Select
        label="Standard errors"
        value={draft.errors}
        options={networkCount > 1 ? ERRORS_OF_A_POOL : ERRORS}
        onChange={(errors) => change({ errors })}
      />
      <Checkbox
        label="Compute the log-likelihood, AIC and BIC"
        value={draft.logLikelihood}
        onChange={(logLikelihood) => change({ logLikelihood })}
      />
      <Checkbox
        label="Accept a local estimate, marked as such"
        value={draft.acceptLocal}
        onChange={(acceptLocal) => change({ acceptLocal })}
      />
    </Panel>
  );
}
