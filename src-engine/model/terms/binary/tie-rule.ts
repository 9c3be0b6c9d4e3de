import type { ArgumentSpec } from "../../arguments/argument-spec.ts";
import { matchArguments } from "../../arguments/bind.ts";
import { NOT_NEGATIVE, POSITIVE, numberArgument, wordOf } from "../../arguments/scalars.ts";
import { withoutBrackets } from "../../formula/parse.ts";
import { printNumber, quote } from "../../formula/print.ts";
import { type Expression, formulaError } from "../../formula/syntax.ts";

/** The operator that puts binary terms on a valued network. */
export const ON_TIES = "B";

/** The values that pass a test, which 0 never does. */
export interface Cut {
  readonly test: "atleast" | "greaterthan";
  readonly bound: number;
}

/** What `B` makes of a value. With "sum", a tie counts as many times as its value. */
export type TieRule = "nonzero" | "sum" | Cut;

const BOUNDS = {
  atleast: numberArgument({ label: "Threshold", accepts: POSITIVE }),
  greaterthan: numberArgument({ label: "Threshold", accepts: NOT_NEGATIVE }),
};

export function readTieRule(expression: Expression, subject = "form of B"): TieRule {
  const isFormula = expression.kind === "unary" && expression.operator === "~";
  const rule = withoutBrackets(isFormula ? expression.operand : expression);
  const word = wordOf(rule);
  if (word === "nonzero" || word === "sum") return word;
  if (rule.kind === "call" && (rule.name === "atleast" || rule.name === "greaterthan")) {
    const given = matchArguments(rule, ["threshold"]).get("threshold");
    if (given)
      return {
        test: rule.name,
        bound: BOUNDS[rule.name].read(given, `The threshold in ${subject}`, null, true),
      };
  }
  throw formulaError(`${subject} must be "nonzero", "sum", ~atleast(k) or ~greaterthan(k).`, expression.span);
}

export const NONZERO_RULE = quote("nonzero");

export const tieRuleArgument: ArgumentSpec<TieRule> = {
  label: "Ties that count",
  field: { kind: "tie-rule" },
  default: NONZERO_RULE,
  read: (expression, subject) => readTieRule(expression, subject),
};

/** As in a coefficient's name. */
export const ruleName = (rule: TieRule): string =>
  typeof rule === "string" ? rule : `${rule.test}(${printNumber(rule.bound)})`;

/** As in a formula. */
export const ruleText = (rule: TieRule): string =>
  typeof rule === "string" ? quote(rule) : `~${ruleName(rule)}`;

/** A binary term, as formula text, on the ties of a rule. */
export const onTiesText = (term: string, rule = NONZERO_RULE): string => `${ON_TIES}(~${term}, ${rule})`;

/** A use of any term as it must be written where there are values. */
export function valuedText({ name, isBinary }: { name: string; isBinary?: boolean }, args: string): string {
  const text = args ? `${name}(${args})` : name;
  return isBinary ? onTiesText(text) : text;
}
