import type { ReactElement } from "react";
import type { TermPreview } from "../../../src-engine/model/binding/preview.ts";
import { INTERACTION } from "../../../src-engine/model/formula/parse.ts";
import {
  Checkbox,
  Facts,
  Notice,
  Stack,
  TextField,
  formatCount,
  formatNumber,
} from "../../controls/index.ts";
import { ArgumentField } from "./argument-fields.tsx";
import { InteractionFields } from "./interaction-fields.tsx";
import { TieRuleField } from "./tie-rule-field.tsx";
import { Help } from "./latex.tsx";
import type { Subject } from "../subject.ts";
import { type TermUse, isRandomUse, withArgument } from "./term-use.ts";

const MOST_SHOWN_STATISTICS = 8;

export const formatObserved = (value: number): string => formatNumber(value, 4);

/** The value of a term's one statistic, or how many it has. */
export function observedText(preview: TermPreview | undefined): string {
  if (!preview || preview.problem) return "";
  const { statistics } = preview;
  if (statistics.length === 0) return "";
  return statistics.length === 1
    ? formatObserved(statistics[0].observed)
    : `${formatCount(statistics.length)} statistics`;
}

function ObservedList({ statistics }: Pick<TermPreview, "statistics">): ReactElement {
  const shown = statistics.slice(0, MOST_SHOWN_STATISTICS);
  return (
    <div className="small">
      <span className="field-label">Observed</span>
      <Facts
        layout="list"
        items={shown.map(({ label, observed }) => ({ label, value: formatObserved(observed) }))}
      />
      {statistics.length > shown.length && (
        <p className="muted">and {formatCount(statistics.length - shown.length)} more</p>
      )}
    </div>
  );
}

export interface TermFormProps {
  readonly use: TermUse;
  readonly onChange: (use: TermUse) => void;
  /** The latest there is; it may lag behind `use` for a moment. */
  readonly preview: TermPreview | undefined;
  readonly subject: Subject;
}

/** A term's arguments, generated from its descriptor. */
export function TermForm({ use, onChange, preview, subject }: TermFormProps): ReactElement {
  const { descriptor, offset } = use;
  const isRandom = isRandomUse(use);
  const shown = Object.entries(descriptor.parameters).filter(
    ([name, { hidden, field }]) =>
      !hidden &&
      !(isRandom && name === "nodes") &&
      !(name === "type" && !subject.network.directed) &&
      !(field.kind === "terms" && field.role === "factor"),
  );
  return (
    <Stack gap={2}>
      <Help text={descriptor.help} />
      {descriptor.name === INTERACTION && <InteractionFields {...{ use, onChange, subject }} />}
      {shown.map(([name, parameter]) => (
        <ArgumentField
          key={name}
          parameter={parameter}
          given={use.arguments[name]}
          onChange={(value) => onChange(withArgument(use, name, value))}
          choices={preview?.choices.find((choices) => choices.parameter === name)}
          subject={subject}
        />
      ))}
      {use.rule !== undefined && (
        <TieRuleField value={use.rule} onChange={(rule) => onChange({ ...use, rule })} offersSum={false} />
      )}
      {!isRandom && (
        <Checkbox
          label="Fix the coefficient (offset)"
          value={offset !== null}
          onChange={(isOn) => onChange({ ...use, offset: isOn ? "1" : null })}
        />
      )}
      {offset !== null && (
        <TextField
          mono
          label="Coefficient"
          placeholder="1"
          value={offset}
          onChange={(text) => onChange({ ...use, offset: text })}
        />
      )}
      {preview && preview.statistics.length > 0 && <ObservedList statistics={preview.statistics} />}
      {preview?.problem && <Notice tone="danger">{preview.problem.message}</Notice>}
      {preview?.warning && <Notice tone="warning">{preview.warning}</Notice>}
    </Stack>
  );
}
