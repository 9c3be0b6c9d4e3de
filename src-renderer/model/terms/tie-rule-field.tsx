import type { ReactElement } from "react";
import { unlessRefused } from "../../../src-engine/errors.ts";
import { parseExpression } from "../../../src-engine/model/formula/parse-expression.ts";
import {
  type Cut,
  type TieRule,
  readTieRule,
  ruleText,
  tieRuleArgument,
} from "../../../src-engine/model/terms/binary/tie-rule.ts";
import { NumberField, type Option, Select } from "../../controls/index.ts";

type RuleKind = Exclude<TieRule, Cut> | Cut["test"];

const OPTIONS: readonly Option<RuleKind>[] = [
  { value: "nonzero", label: "All that are not zero" },
  { value: "atleast", label: "Those of at least a value" },
  { value: "greaterthan", label: "Those above a value" },
  { value: "sum", label: "Each as many times as its value" },
];

/** The lowest threshold that differs from "nonzero" among counts. */
const FIRST_BOUNDS: Readonly<Record<Cut["test"], number>> = { atleast: 2, greaterthan: 1 };

interface TieRuleFieldProps {
  /** As formula text. */
  readonly value: string;
  readonly onChange: (value: string) => void;
  /** Only terms of single dyads can be weighed by the values. */
  readonly offersSum: boolean;
}

/** The `form` of `B`. */
export function TieRuleField({ value, onChange, offersSum }: TieRuleFieldProps): ReactElement {
  const rule = unlessRefused(() => readTieRule(parseExpression(value)));
  const cut = typeof rule === "string" ? null : rule;
  const choose = (kind: RuleKind): void =>
    onChange(
      ruleText(
        kind === "nonzero" || kind === "sum" ? kind : { test: kind, bound: cut?.bound || FIRST_BOUNDS[kind] },
      ),
    );
  return (
    <>
      <Select
        label={tieRuleArgument.label}
        value={typeof rule === "string" ? rule : (rule?.test ?? null)}
        placeholder={value}
        options={OPTIONS.filter((option) => offersSum || option.value !== "sum")}
        onChange={choose}
      />
      {cut && (
        <NumberField
          label="Value"
          min={0}
          value={cut.bound}
          onChange={(bound) => Number.isFinite(bound) && onChange(ruleText({ ...cut, bound }))}
        />
      )}
    </>
  );
}
