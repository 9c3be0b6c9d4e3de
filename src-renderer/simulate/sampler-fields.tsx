import type { ReactElement } from "react";
import type { PaperSampler, SamplerChoice } from "../../src-engine/sample/simulation.ts";
import { type Option, Checkbox, NumberField, Segmented, Select } from "../controls/index.ts";

const PAPER_SAMPLER: Required<PaperSampler> = {
  kind: "paper",
  zeroProbability: 0.2,
  kernel: "poisson",
  favourTies: false,
};

const SAMPLERS: readonly Option<SamplerChoice["kind"]>[] = [
  { value: "auto", label: "Automatic" },
  { value: "paper", label: "Krivitsky (2012)" },
];

const KERNELS: readonly Option<Required<PaperSampler>["kernel"]>[] = [
  { value: "poisson", label: "Poisson" },
  { value: "geometric", label: "Geometric", description: "For overdispersed counts" },
  { value: "negative-binomial", label: "Negative binomial", description: "For overdispersed counts" },
];

interface SamplerFieldsProps {
  readonly value: SamplerChoice;
  readonly onChange: (sampler: SamplerChoice) => void;
}

export function SamplerFields({ value, onChange }: SamplerFieldsProps): ReactElement {
  const paper = value.kind === "paper" && { ...PAPER_SAMPLER, ...value };
  return (
    <>
      <Segmented
        label="Sampler"
        description="Both draw from the same distribution; the automatic one is faster."
        options={SAMPLERS}
        value={value.kind}
        onChange={(kind) => onChange(kind === "paper" ? PAPER_SAMPLER : { kind })}
      />
      {paper && (
        <>
          <Select
            label="Proposal kernel"
            options={KERNELS}
            value={paper.kernel}
            onChange={(kernel) => onChange({ ...paper, kernel })}
          />
          <NumberField
            label="Chance of proposing 0"
            min={0}
            max={0.99}
            value={paper.zeroProbability}
            onChange={(chance) => Number.isNaN(chance) || onChange({ ...paper, zeroProbability: chance })}
          />
          <Checkbox
            label="Favour existing ties"
            value={paper.favourTies}
            onChange={(favourTies) => onChange({ ...paper, favourTies })}
          />
        </>
      )}
    </>
  );
}
