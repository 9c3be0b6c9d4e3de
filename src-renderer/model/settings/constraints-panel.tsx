import { Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import { sortedLevels } from "../../../src-engine/model/arguments/attributes.ts";
import { describedActors, splitGroup } from "../../../src-engine/model/binding/blocks.ts";
import { printItem } from "../../../src-engine/model/formula/values.ts";
import type { Constraint } from "../../../src-engine/model/model.ts";
import { type Network, dyadCount } from "../../../src-engine/network/network.ts";
import { Button, IconButton, Panel, Select, formatCount, plural } from "../../controls/index.ts";
import type { Subject } from "../subject.ts";

const RULES = [
  { value: "between", label: "Between groups of" },
  { value: "within", label: "Within groups of" },
  { value: "tie", label: "With a tie in" },
  { value: "no tie", label: "Without a tie in" },
] as const;

type Rule = (typeof RULES)[number]["value"];

const isByAttribute = (rule: Rule): rule is "between" | "within" => rule === "between" || rule === "within";

/** An attribute that only one mode has cannot be compared across a dyad, so one of its groups must be named. */
function groupsOf(network: Network, name: string): { levels: string[]; needsOne: boolean } {
  const attribute = network.attributes.find((each) => each.name === name);
  return {
    levels: sortedLevels(attribute?.values ?? []).map(printItem),
    needsOne: attribute !== undefined && describedActors(network, attribute) !== "all",
  };
}

function toConstraint(network: Network, rule: Rule, source: string, level: string | null = null): Constraint {
  if (!isByAttribute(rule)) return { kind: "matrix", network: source, invert: rule === "no tie" };
  const { levels, needsOne } = groupsOf(network, source);
  if (needsOne) return { kind: "blocks", attribute: `${source}=${level ?? levels[0]}`, fixed: "within" };
  return { kind: "blocks", attribute: level === null ? source : `${source}=${level}`, fixed: rule };
}

function fromConstraint(
  network: Network,
  constraint: Constraint,
): [rule: Rule, source: string, level: string | null] {
  if (constraint.kind === "matrix") return [constraint.invert ? "no tie" : "tie", constraint.network, null];
  const { name, level } = splitGroup(network, constraint.attribute);
  return [constraint.fixed, name, level];
}

function GroupSelect({
  levels,
  needsOne,
  level,
  onChange,
}: ReturnType<typeof groupsOf> & {
  level: string | null;
  onChange: (level: string | null) => void;
}): ReactElement {
  // The "=" keeps a group's value apart from that of "Every group".
  const options = levels.map((each) => ({ value: `=${each}`, label: `Only the group ${each}` }));
  return (
    <div className="model-constraint-group">
      <Select
        hideLabel
        label="Group"
        value={level === null ? "all" : `=${level}`}
        placeholder={level ?? undefined}
        options={needsOne ? options : [{ value: "all", label: "Every group" }, ...options]}
        onChange={(value) => onChange(value === "all" ? null : value.slice(1))}
      />
    </div>
  );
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
  const add = first && (() => onChange([...constraints, toConstraint(network, first, sourcesOf(first)[0])]));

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
        const [rule, source, level] = fromConstraint(network, constraint);
        const groups = isByAttribute(rule) ? groupsOf(network, source) : null;
        const replace = (...next: Constraint[]): void =>
          onChange(constraints.flatMap((other, at) => (at === index ? next : other)));
        const sources = sourcesOf(rule).map((name) => ({ value: name, label: name }));
        return (
          <div key={index} className="model-constraint" role="group" aria-label={`Constraint ${index + 1}`}>
            <Select
              hideLabel
              label="Fixed dyads"
              value={rule}
              options={rules.map((each) =>
                each.value === "between" && groups?.needsOne ? { ...each, isDisabled: true } : each,
              )}
              onChange={(next) =>
                replace(
                  toConstraint(
                    network,
                    next,
                    isByAttribute(next) === isByAttribute(rule) ? source : sourcesOf(next)[0],
                    level,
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
              onChange={(next) => replace(toConstraint(network, rule, next))}
            />
            <IconButton icon={X} label="Remove the constraint" onPress={() => replace()} />
            {groups && (
              <GroupSelect
                {...groups}
                level={level}
                onChange={(next) => replace(toConstraint(network, rule, source, next))}
              />
            )}
          </div>
        );
      })}
      <p className="muted">
        {constraints.length > 0 && fixedDyads
          ? `${formatCount(fixedDyads)} of ${plural(dyadCount(network), "dyad")} are fixed.`
          : `No dyad is fixed.${add ? "" : " Fixing any takes an attribute, or another network of the same actors."}`}
      </p>
    </Panel>
  );
}
