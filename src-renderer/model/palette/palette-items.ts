import { isInSet } from "../../../src-engine/model/arguments/attributes.ts";
import type { Field } from "../../../src-engine/model/arguments/argument-spec.ts";
import { networkKind } from "../../../src-engine/model/descriptor.ts";
import { parseFormula } from "../../../src-engine/model/formula/parse.ts";
import { quote } from "../../../src-engine/model/formula/print.ts";
import { isBinaryReference } from "../../../src-engine/model/references/families.ts";
import { NONZERO_RULE } from "../../../src-engine/model/terms/binary/tie-rule.ts";
import { formArgument } from "../../../src-engine/model/terms/covariate-term.ts";
import { interaction } from "../../../src-engine/model/terms/interaction.ts";
import { mutual } from "../../../src-engine/model/terms/mutual.ts";
import { TERMS } from "../../../src-engine/model/terms/registry.ts";
import type { Attribute, Network } from "../../../src-engine/network/network.ts";
import type { Subject } from "../subject.ts";
import { type TermUse, callText, isRandomUse, readTermUse } from "../terms/term-use.ts";
import { acrossNetworks } from "../../../src-engine/model/terms/across-networks.ts";
import { PREVIOUS } from "../../../src-engine/network/waves.ts";

export interface PaletteItem {
  readonly label: string;
  readonly meaning: string;
  /** With a first guess at the arguments that it cannot do without. */
  readonly use: TermUse;
}

type AttributeField = Extract<Field, { kind: "attribute" }>;

const MOST_LEVELS = 20;
/** These have no value for amounts. */
const FACTORIAL_TERMS = ["CMP", "CMB"];

export function attributesFor(network: Network, { numeric }: AttributeField): Attribute[] {
  return network.attributes.filter(({ kind }) => !numeric || kind === "numeric");
}

/** One that is complete and varies; as a category, one with few levels. */
function likeliestAttribute(network: Network, field: AttributeField): Attribute | undefined {
  const merit = ({ kind, values }: Attribute): number => {
    const levels = new Set<unknown>(values.filter((_, actor) => isInSet(network, field.actors, actor)));
    if (levels.has(null) || levels.size < 2) return 0;
    return field.numeric || levels.size > MOST_LEVELS ? 1 : kind === "categorical" ? 3 : 2;
  };
  const rated = attributesFor(network, field).map((attribute) => ({ attribute, merit: merit(attribute) }));
  return rated.sort((one, other) => other.merit - one.merit)[0]?.attribute;
}

function firstGuess(
  field: Field,
  { network, covariates, reference, largestCount }: Subject,
): string | undefined {
  if (field.kind === "terms") return "~edges";
  if (field.kind === "number")
    return String(
      reference.maximum < Number.MAX_SAFE_INTEGER ? reference.maximum : Math.ceil(largestCount) || 1,
    );
  const name = field.kind === "attribute" ? likeliestAttribute(network, field)?.name : covariates[0];
  return name === undefined ? undefined : quote(name);
}

/** The terms that this network has the direction, the modes and the attributes for. */
function singleItems(subject: Subject): PaletteItem[] {
  const kind = networkKind(subject.network);
  return TERMS.filter(({ legacy, appliesTo }) => !legacy && appliesTo.includes(kind)).flatMap(
    (descriptor) => {
      if (subject.reference.isContinuous && FACTORIAL_TERMS.includes(descriptor.name)) return [];
      if (descriptor === interaction) return [];
      if (descriptor === acrossNetworks && (subject.network.parts?.length ?? 1) < 2) return [];
      const required = Object.entries(descriptor.parameters).filter(
        ([, parameter]) =>
          parameter.default === null || (parameter.default === PREVIOUS && !subject.network.previous),
      );
      const guesses = required.map(([name, { field }]) => [name, firstGuess(field, subject)]);
      if (guesses.some(([, guess]) => guess === undefined)) return [];
      // With no other network, the covariate is one of the modelled network's own tie attributes.
      const [own] = subject.network.tieAttributes?.others ?? [];
      if ("attrname" in descriptor.parameters && subject.others.length === 0 && own)
        guesses.push(["attrname", quote(own.name)]);
      const rule = descriptor.isBinary && !isBinaryReference(subject.reference) ? NONZERO_RULE : undefined;
      return (descriptor.presets ?? [{ label: descriptor.label, arguments: "" }]).map((preset) => {
        const use = readTermUse(parseFormula(`${descriptor.name}(${preset.arguments})`)[0])!;
        return {
          label: preset.label,
          meaning: preset.meaning ?? descriptor.meaning,
          use: { ...use, rule, arguments: { ...Object.fromEntries(guesses), ...use.arguments } },
        };
      });
    },
  );
}

export const isCovariate = ({ descriptor }: TermUse): boolean => descriptor.parameters.form === formArgument;

/** The terms that an interaction can multiply, each once and with its first guess. */
export function factorsFor(subject: Subject): TermUse[] {
  const uses = singleItems(subject).map(({ use }) => use);
  return uses
    .filter((use, at) => use.descriptor !== uses[at - 1]?.descriptor)
    .filter((use) => isCovariate(use) || use.descriptor === mutual)
    .map((use) => ({ ...use, arguments: { ...use.arguments, ...(isRandomUse(use) && { random: "" }) } }));
}

function interactionItems(subject: Subject): PaletteItem[] {
  const factors = factorsFor(subject);
  const first = (...names: string[]): TermUse | undefined =>
    names.map((name) => factors.find(({ descriptor }) => descriptor.name === name)).find(Boolean);
  const item = (label: string, meaning: string, one?: TermUse, other?: TermUse): PaletteItem[] => {
    if (!one || !other || one === other) return [];
    const sides = { first: callText(one), second: callText(other), main: "TRUE" };
    return [{ label, meaning, use: { descriptor: interaction, arguments: sides, offset: null } }];
  };
  const group = first("nodematch", "edgecov");
  return [
    ...item("One effect by another", interaction.meaning, group, first("nodecov", "edgecov", "nodefactor")),
    ...item(
      "Reciprocity by a covariate",
      "Positive: ties are returned more within groups than between them, or more where the covariate is high.",
      first("mutual"),
      group,
    ),
  ];
}

export function paletteItems(subject: Subject): PaletteItem[] {
  return [...singleItems(subject), ...interactionItems(subject)];
}
