import { RotateCcw } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { thresholdDensities } from "../../../src-engine/network/descriptives-distribution.ts";
import type { Network } from "../../../src-engine/network/network.ts";
import { type Option, IconButton, Select, Slider, Switch, formatValue } from "../../controls/index.ts";
import {
  type LayoutKind,
  type Look,
  type Variable,
  choosableVariables,
  findVariable,
} from "../../../src-figures/network/look.ts";

interface LookProps {
  readonly network: Network;
  readonly look: Look;
  readonly onChange: (change: Partial<Look>) => void;
}

interface VariableSelectProps extends LookProps {
  readonly label: string;
  readonly aspect: "colour" | "shape" | "size" | "order";
  readonly kind?: Variable["kind"];
  readonly none?: string;
}

export function VariableSelect({
  network,
  look,
  onChange,
  label,
  aspect,
  kind,
  none = "None",
}: VariableSelectProps): ReactElement {
  const variables = choosableVariables(network).filter(
    (variable) => (kind ?? variable.kind) === variable.kind,
  );
  return (
    <Select
      inline
      label={label}
      value={look[aspect] ?? ""}
      isDisabled={variables.length === 0}
      options={[
        { value: "", label: none },
        ...variables.map(({ key, name }) => ({ value: key, label: name })),
      ]}
      onChange={(key) => onChange({ [aspect]: key || null })}
    />
  );
}

function layoutOptions(network: Network, look: Look): Option<LayoutKind>[] {
  const grouped = findVariable(network, look.colour)?.kind === "categorical";
  return [
    { value: "force", label: "Strong ties close" },
    { value: "core", label: "Strong actors central" },
    { value: "circle", label: "Circle" },
    { value: "groups", label: "Groups by colour", isDisabled: !grouped },
    ...(network.firstModeSize === null ? [] : [{ value: "modes" as const, label: "Two columns" }]),
    ...(network.layout ? [{ value: "file" as const, label: "As in the file" }] : []),
  ];
}

export function GraphControls({
  onArrange,
  ...props
}: LookProps & { onArrange: (layout: LayoutKind) => void }): ReactElement {
  const { network, look, onChange } = props;
  return (
    <>
      <div className="network-layout-choice">
        <Select
          inline
          label="Layout"
          value={look.layout}
          options={layoutOptions(network, look)}
          onChange={onArrange}
        />
        <IconButton icon={RotateCcw} label="Lay out again" onPress={() => onArrange(look.layout)} />
      </div>
      <VariableSelect {...props} label="Colour" aspect="colour" />
      <VariableSelect {...props} label="Shape" aspect="shape" kind="categorical" />
      <VariableSelect {...props} label="Size" aspect="size" kind="numeric" />
      <Switch label="Labels" value={look.labels} onChange={(labels) => onChange({ labels })} />
    </>
  );
}

interface ThresholdProps extends LookProps {
  /** While the thumb is dragged; undefined once it is let go. */
  readonly onPreview: (threshold: number | null | undefined) => void;
}

const MOST_LIVE_TIES = 1500;

/** It steps through the values that occur, so that a long tail takes no more room than it needs. */
export function ThresholdSlider({ network, look, onChange, onPreview }: ThresholdProps): ReactElement {
  const { values } = network.ties;
  const steps = useMemo(() => {
    const above = thresholdDensities(values.slice().sort(), 1).filter(({ ties }) => ties < values.length);
    return [null, ...above.map(({ threshold }) => threshold)];
  }, [values]);
  const [dragged, setDragged] = useState<number | null>(null);
  const drag = (step: number): void => {
    setDragged(step);
    if (values.length <= MOST_LIVE_TIES) onPreview(steps[step]);
  };
  const apply = (step: number): void => {
    setDragged(null);
    onPreview(undefined);
    onChange({ threshold: steps[step] });
  };
  return (
    <Slider
      inline
      label="Threshold"
      width={150}
      min={0}
      max={Math.max(1, steps.length - 1)}
      isDisabled={steps.length < 2}
      value={dragged ?? Math.max(0, steps.indexOf(look.threshold))}
      format={(step) => (step === 0 ? "All ties" : `≥ ${formatValue(steps[step])}`)}
      onChange={drag}
      onChangeEnd={apply}
    />
  );
}
