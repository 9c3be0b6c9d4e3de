import type { ReactElement } from "react";
import type { ErrorKind } from "../../src-engine/estimate/fit-result.ts";
import { percent } from "../../src-engine/report/coefficient-notes.ts";
import {
  type TableOptions,
  MAXIMUM_DECIMALS,
  SUMMARY_ROWS,
  SUMMARY_ROW_LABELS,
} from "../../src-engine/report/table-spec.ts";
import { Checkbox, Row, Segmented, Select, TextField } from "../controls/index.ts";

export interface TableSettingsProps {
  readonly options: TableOptions;
  readonly onChange: (options: TableOptions) => void;
}

const DECIMALS = Array.from({ length: MAXIMUM_DECIMALS + 1 }, (_, value) => ({
  value,
  label: String(value),
}));
const USUAL_LEVELS = [0.9, 0.95, 0.99];

/** Everything about a table but its fits and terms. */
export function TableSettings({ options, onChange }: TableSettingsProps): ReactElement {
  const bind = <Name extends keyof TableOptions>(
    name: Name,
  ): { value: TableOptions[Name]; onChange: (value: TableOptions[Name]) => void } => ({
    value: options[name],
    onChange: (value) => onChange({ ...options, [name]: value }),
  });
  const levels = [...new Set([...USUAL_LEVELS, options.level])].map((value) => ({
    value,
    label: percent(value),
  }));
  return (
    <>
      <h2>Numbers</h2>
      <Row gap={3} align="end">
        <Segmented
          label="Uncertainty"
          options={[
            { value: "standard-error", label: "Standard errors" },
            { value: "interval", label: "Intervals" },
          ]}
          {...bind("uncertainty")}
        />
        {options.uncertainty === "interval" && (
          <Select label="Level" width={76} options={levels} {...bind("level")} />
        )}
      </Row>
      <Segmented<ErrorKind | "fitted">
        label="Kind of errors"
        options={[
          { value: "fitted", label: "As fitted" },
          { value: "model", label: "Model-based" },
          { value: "robust", label: "Robust" },
        ]}
        value={options.errors ?? "fitted"}
        onChange={(kind) => onChange({ ...options, errors: kind === "fitted" ? undefined : kind })}
      />
      <Row gap={3} align="end">
        <Segmented
          label="Placement"
          options={[
            { value: "below", label: "Below" },
            { value: "beside", label: "Beside" },
          ]}
          {...bind("placement")}
        />
        <Select label="Decimals" width={64} options={DECIMALS} {...bind("decimals")} />
      </Row>
      <Segmented
        label="Significance"
        options={[
          { value: "stars", label: "Stars" },
          { value: "bold", label: "Bold" },
          { value: "none", label: "None" },
        ]}
        {...bind("significance")}
      />
      <h2>Rows and notes</h2>
      <div className="table-builder-checks">
        {SUMMARY_ROWS.map((row) => (
          <Checkbox
            key={row}
            label={SUMMARY_ROW_LABELS[row]}
            value={options.summaryRows.includes(row)}
            onChange={(shown) =>
              onChange({
                ...options,
                summaryRows: SUMMARY_ROWS.filter((each) =>
                  each === row ? shown : options.summaryRows.includes(each),
                ),
              })
            }
          />
        ))}
        <Checkbox label="Note on the method" {...bind("methodNote")} />
      </div>
      <TextField label="Title" {...bind("title")} />
      <TextField label="Your note" multiline rows={2} {...bind("note")} />
    </>
  );
}
