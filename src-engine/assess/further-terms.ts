import { TallynetError } from "../errors.ts";
import { type TermGroup, networkKind } from "../model/descriptor.ts";
import { quote } from "../model/formula/print.ts";
import type { Model } from "../model/model.ts";
import { dependentColumns, termsOfKind } from "../model/term-kinds.ts";
import type { ModePattern } from "../model/term.ts";
import { isBinaryReference } from "../model/references/families.ts";
import { valuedText } from "../model/terms/binary/tie-rule.ts";
import { TERMS } from "../model/terms/registry.ts";
import { splitNetwork } from "../network/stack.ts";
import { buildMonitor } from "../sample/chain-task.ts";

/** A term that a model lacks, and that could be tested or monitored under it. */
export interface FurtherTerm {
  readonly text: string;
  readonly label: string;
  readonly group: TermGroup;
}

const MOST_ATTRIBUTES = 12;

/** Whether a term measures differences between actors that the model's random effects allow for already. */
function repeatsEffects(model: Model, monitor: Model): boolean {
  const random = termsOfKind(model, "random");
  const [senders, receivers] = [
    random.some(({ term }) => term.atTail),
    random.some(({ term }) => term.atHead),
  ];
  const covered: Partial<Record<ModePattern, boolean>> = { senders, receivers, hubs: senders && receivers };
  return dependentColumns(monitor).some(({ modes }) => modes?.positive.some((pattern) => covered[pattern]));
}

/** The terms that apply to the model's network, need no further choices and have one statistic. */
export function furtherTerms(model: Model): FurtherTerm[] {
  const { network } = model;
  const isValued = !isBinaryReference(model.reference);
  const presets = TERMS.filter(({ legacy, appliesTo }) => !legacy && appliesTo.includes(networkKind(network)))
    // Thresholds are of no use until one is chosen, and would be offered at their defaults.
    .filter(
      ({ parameters }) => !("threshold" in parameters || "value" in parameters || "lower" in parameters),
    )
    .filter(({ group, specialised }) => !(group === "binary" && specialised))
    .flatMap(({ name, group, isBinary, presets: uses = [{ arguments: "" }] }) =>
      uses.map((use) => ({
        group,
        text: valuedText({ name, isBinary: isBinary && isValued }, use.arguments),
      })),
    );
  // In a pool, the networks' own properties are the same for both ends of every dyad.
  const differsWithin = (_: unknown, at: number): boolean =>
    splitNetwork(network).some(({ attributes }) =>
      attributes[at].values.some((value, _actor, all) => value !== all[0]),
    );
  const homophily = network.attributes
    .filter(differsWithin)
    .slice(0, MOST_ATTRIBUTES)
    .map(({ name, kind }) => ({
      group: "attributes" as const,
      text: `${kind === "numeric" ? "absdiff" : "nodematch"}(${quote(name)})`,
    }));
  const taken = new Set(model.columns.map(({ label }) => label));
  return [...presets, ...homophily].flatMap(({ text, group }) => {
    try {
      const monitor = buildMonitor(model, text);
      const { columns } = monitor;
      return columns.length === 1 &&
        !taken.has(columns[0].label) &&
        !(group === "actors" && repeatsEffects(model, monitor))
        ? { text, group, label: columns[0].label }
        : [];
    } catch (error) {
      if (error instanceof TallynetError) return [];
      throw error;
    }
  });
}
