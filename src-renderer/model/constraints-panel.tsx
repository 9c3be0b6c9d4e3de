import { Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import type { Constraint } from "../../src-engine/model/model.ts";
import { dyadCount } from "../../src-engine/network/network.ts";
import { Button, IconButton, Panel, Select, formatCount, plural } from "../controls/index.ts";
import type { Subject } from "./subject.ts";

const RULES = [
  { value: "between", label: "Between groups of" },
  { value: "within", label: "Within groups of" },
  { value: "tie", label: "With a tie in" },
  { value: "no tie", label: "Without a tie in" },
] as const;

type Rule = (typeof RULES)[number]["value"];

const isByAttribute = (rule: Rule): rule is "between" | "within" => rule === "between" || rule === "within";

function toConstraint(rule: Rule, source: string): Constraint {
  if (isByAttribute(rule)) return { kind: "blocks", attribute: source, fixed: rule };
  return { kind: "matrix", network: source, invert: rule === "no tie" };
}

function fromConstraint(constraint: Constraint): [rule: Rule, source: string] {
  if (constraint.kind === "blocks") return [constraint.fixed, constraint.attribute];
  return [constraint.invert ? "no tie" : "tie", constraint.network];
}

export interface ConstraintsPanelProps {
  readonly subject: Subject;
  readonly constraints: readonly Constraint[];
  readonly fixedDyads: number | undefined;
  readonly onChange: (constraints: Constraint[]) => void;
}

export function ConstraintsPanel({
  subject,
  constraints,
  fixedDyads,
  onChange,
}: ConstraintsPanelProps): ReactElement {
  const { network, others } = subject;
  const sourcesOf = (rule: Rule): readonly string[] =>
    isByAttribute(rule) ? network.attributes.map(({ name }) => name) : others;
  const rules = RULES.map((rule) => ({ ...rule, isDisabled: sourcesOf(rule.value).length === 0 }));
  const first = rules.find(({ isDisabled }) => !isDisabled)?.value;
  const add = first && (() => onChange([...constraints, toConstraint(first, sourcesOf(first)[0])]));

  return (
    <Panel
      title="Structural zeros"
      description="Dyads that could not have had a tie. They are held as observed, and not modelled."
      actions={
        <Button variant="quiet" icon={Plus} isDisabled={!add} onPress={add}>
          Fix dyads
        </Button>
      }
    >
      {constraints.map((constraint, index) => {
        const [rule, source] = fromConstraint(constraint);
        const replace = (...next: Constraint[]): void =>
          onChange(constraints.flatMap((other, at) => (at === index ? next : other)));
        const sources = sourcesOf(rule).map((name) => ({ value: name, label: name }));
        return (
          <div key={index} className="model-constraint" role="group" aria-label={`Constraint ${index + 1}`}>
            <Select
              hideLabel
              label="Fixed dyads"
              value={rule}
              options={rules}
              onChange={(next) =>
                replace(
                  toConstraint(
                    next,
                    isByAttribute(next) === isByAttribute(rule) ? source : sourcesOf(next)[0],
                  ),
                )
              }
            />
            <Select
              hideLabel
              label={isByAttribute(rule) ? "Attribute" : "Network"}
              value={source}
              placeholder={source}
              options={sources}
              onChange={(next) => replace(toConstraint(rule, next))}
            />
            <IconButton icon={X} label="Remove the constraint" onPress={() => replace()} />
          </div>
        );
      })}
      <p className="muted">
        {constraints.length > 0 && fixedDyads
          ? `${formatCount(fixedDyads)} of ${plural(dyadCount(network), "dyad")} are fixed.`
          : `No dyad is fixed.${add ? "" : " Fixing any takes an attribute, or another network in the project."}`}
      </p>
    </Panel>
  );
}
