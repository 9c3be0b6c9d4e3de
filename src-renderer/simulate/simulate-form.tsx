import { Play } from "lucide-react";
import { type ReactElement, useState } from "react";
import { isLocal } from "../../src-engine/assess/cautions.ts";
import { hasActorEffects } from "../../src-engine/assess/likelihood-kinds.ts";
import { addTerm } from "../../src-engine/model/formula/edit.ts";
import type { SamplerChoice } from "../../src-engine/sample/simulation.ts";
import { Button, Checkbox, MenuButton, RadioGroup, Row, Stack, TextField } from "../controls/index.ts";
import { optionalSeed, startJob } from "../results/children.ts";
import { CountField, SeedField } from "../results/parts.tsx";
import type { FitProps } from "../results/with-fit.tsx";
import { service, useModelOf, useQuery } from "../service/index.ts";
import { type CoefficientEdits, CoefficientFields } from "./coefficient-fields.tsx";
import { SamplerFields } from "./sampler-fields.tsx";

const ACTORS = [
  { value: false, label: "Estimated actors", description: "Each keeps its estimated effect." },
  { value: true, label: "New actors", description: "Each network draws fresh effects." },
];

const WAVES = [
  { value: true, label: "The next wave", description: "Given the last one, with the same actors." },
  { value: false, label: "The observed waves", description: "Each given the one before it." },
];

export function SimulateForm({ fitId, fit }: FitProps): ReactElement {
  const [edits, setEdits] = useState<CoefficientEdits>(new Map());
  const [draws, setDraws] = useState(1000);
  const [keepNetworks, setKeepNetworks] = useState(6);
  const [seed, setSeed] = useState(NaN);
  const [monitor, setMonitor] = useState("");
  const [sampler, setSampler] = useState<SamplerChoice>({ kind: "auto" });
  const [hasNewActors, setHasNewActors] = useState(false);
  const isOfWaves = fit.pooling?.kind === "waves";
  const [isNextWave, setNextWave] = useState(isOfWaves);
  const [onlyMissing, setOnlyMissing] = useState(false);
  const [acceptLocal, setAcceptLocal] = useState(isLocal(fit));
  const explanation = useQuery((options) => service.assess.explain({ fitId }, options), [fitId]);
  const furtherTerms = explanation.data?.furtherTerms ?? [];
  const hasMissing = Boolean(useModelOf(fitId).data?.network.missing.tails.length);

  const start = (): void =>
    startJob({
      kind: isNextWave ? "next-wave" : "simulation",
      fitId,
      settings: {
        coefficients: fit.coefficients.map(({ estimate }, column) => edits.get(column) ?? estimate),
        draws,
        keepNetworks: Math.min(keepNetworks, draws),
        seed: optionalSeed(seed),
        monitor: monitor.trim() || undefined,
        sampler,
        onlyMissing: onlyMissing && !isNextWave,
        newActors: hasNewActors ? fit.actorEffects?.map((term) => term.standardDeviation) : undefined,
        acceptLocal,
      },
    });

  return (
    <>
      {isOfWaves && <RadioGroup label="Draw" options={WAVES} value={isNextWave} onChange={setNextWave} />}
      <CoefficientFields coefficients={fit.coefficients} edits={edits} onChange={setEdits} />
      {hasActorEffects(fit) && !isNextWave && (
        <RadioGroup label="Actor effects" options={ACTORS} value={hasNewActors} onChange={setHasNewActors} />
      )}
      <div className="simulate-numbers">
        <CountField label="Networks" min={1} max={100_000} value={draws} onChange={setDraws} />
        <CountField label="Shown" min={0} max={50} value={keepNetworks} onChange={setKeepNetworks} />
        <SeedField value={seed} onChange={setSeed} />
      </div>
      <TextField
        label="Statistics to monitor"
        mono
        multiline
        rows={2}
        placeholder="None. For example: atleast(10)"
        value={monitor}
        onChange={setMonitor}
      />
      <Row>
        <MenuButton
          label="Add a statistic"
          isDisabled={furtherTerms.length === 0}
          items={furtherTerms.map(({ text, label }) => ({
            label,
            onAction: () => setMonitor(addTerm(monitor, text)),
          }))}
        />
      </Row>
      <SamplerFields value={sampler} onChange={setSampler} />
      {hasMissing && !isNextWave && (
        <Checkbox label="Draw only the missing dyads" value={onlyMissing} onChange={setOnlyMissing} />
      )}
      {fit.modeCheck !== "not-needed" && (
        <Stack gap={1}>
          <Checkbox
            label="Draw only among networks like the data"
            value={acceptLocal}
            onChange={setAcceptLocal}
          />
          <p className="field-description">Ignores any distant mode, and marks the result as local.</p>
        </Stack>
      )}
      <div className="simulate-start">
        <Button variant="primary" icon={Play} onPress={start}>
          Simulate
        </Button>
      </div>
    </>
  );
}
