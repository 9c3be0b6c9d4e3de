import { type ReactElement, useMemo } from "react";
import type { Selection, SelectionStep } from "../../src-engine/estimate/selection.ts";
import { withoutFlags } from "../../src-engine/formats/result.ts";
import { shapeComparisonChart } from "../../src-figures/recipes/shape-comparison.ts";
import { ChartFrame } from "../charts/index.ts";
import { Button, Columns } from "../controls/index.ts";
import "./recommend.css";

interface SelectionStepsProps {
  readonly selection: Selection;
  /** Goes on from the model of one step. */
  readonly onOpen: (step: SelectionStep) => void;
}

/** The steps of a search with their reasons, beside the shapes that it compared. */
export function SelectionSteps({
  selection: { steps, histogram },
  onOpen,
}: SelectionStepsProps): ReactElement {
  const chart = useMemo(() => shapeComparisonChart(histogram), [histogram]);
  return (
    <Columns min={380}>
      <ol className="recommend-steps" aria-label="Steps" aria-live="polite">
        {steps.map((step, at) => (
          <li key={at} data-outcome={step.outcome}>
            <div className="row">
              <strong>{step.title}</strong>
              {step.outcome === "changed" && step.formula !== steps[at - 1]?.formula && (
                <Button
                  variant="link"
                  aria-label={`Edit the model of step ${at + 1}`}
                  onPress={() => onOpen(step)}
                >
                  Edit from here
                </Button>
              )}
            </div>
            <p className="muted">{withoutFlags(step.reason)}</p>
          </li>
        ))}
      </ol>
      {chart && <ChartFrame chart={chart} />}
    </Columns>
  );
}
