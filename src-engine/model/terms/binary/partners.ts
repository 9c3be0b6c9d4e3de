import type { ArgumentSpec } from "../../arguments/argument-spec.ts";
import { choiceArgument } from "../../arguments/scalars.ts";
import type { Pairs } from "../../core/calls.ts";
import { type NetworkKind, type TermDescriptor, defineTerm } from "../../descriptor.ts";
import type { TermContext } from "../../term-context.ts";
import type { Column, DependentColumn } from "../../term.ts";
import { scaledBy } from "../../wording/numbers.ts";
import { BINARY, type Census, censusTerm } from "./census.ts";
import { countsArgument } from "./count-list.ts";
import {
  GEOMETRIC_EXAMPLES,
  GEOMETRIC_HELP,
  GEOMETRIC_PARAMETERS,
  STABLE_ARGUMENTS,
  geometricLatex,
  geometricTerm,
  interpretDecay,
} from "./geometric.ts";
import { PARTNER_TYPES, type PartnerType, partnerCensus } from "./partner-census.ts";

/** Whose shared partners are counted. */
interface PairKind {
  /** Of the term that counts them. */
  readonly name: string;
  readonly pairs: Pairs;
  readonly one: string;
  readonly several: string;
  /** Under the sum sign. */
  readonly range: string;
  /** Of the geometrically weighted term, with a positive coefficient. */
  readonly meaning: string;
  /** Follows "a tie is more likely where it would". */
  readonly effect: string;
  readonly modes: DependentColumn["modes"];
}

const OPEN_PATHS: DependentColumn["modes"] = { positive: ["hubs", "sides"], negative: ["clique", "hubs"] };

const modeKind = (mode: "first" | "second"): PairKind => ({
  name: mode === "first" ? "b1dsp" : "b2dsp",
  pairs: `${mode}Mode`,
  one: `${mode}-mode pair`,
  several: `${mode}-mode pairs`,
  range: String.raw`_{i<j \in \text{mode ${mode === "first" ? 1 : 2}}}`,
  meaning: `Negative: the overlaps of ${mode}-mode actors pile up on the same pairs, as they do with closure.`,
  effect: `give ${mode}-mode pairs their first shared partners`,
  modes: { positive: ["hubs"], negative: ["clique", "hubs"] },
});

const KINDS: readonly PairKind[] = [
  {
    name: "esp",
    pairs: "tied",
    one: "tie",
    several: "ties",
    range: String.raw`_{\text{ties}}`,
    meaning: "Positive: ties are likelier between actors who share partners, so that triangles form.",
    effect: "close a triangle, most of all its first",
    modes: { positive: ["clique", "hubs"], negative: ["sides"] },
  },
  {
    name: "dsp",
    pairs: "all",
    one: "pair",
    several: "pairs",
    range: String.raw`_{\text{pairs}}`,
    meaning: "Positive: more pairs, tied or not, share a partner than the other terms imply.",
    effect: "give pairs their first shared partners",
    modes: OPEN_PATHS,
  },
  {
    name: "nsp",
    pairs: "untied",
    one: "untied pair",
    several: "untied pairs",
    range: String.raw`_{\text{non-ties}}`,
    meaning: "Negative: pairs that share a partner are seldom left without a tie.",
    effect: "leave more two-paths open",
    modes: OPEN_PATHS,
  },
  modeKind("first"),
  modeKind("second"),
];

const TYPES = Object.keys(PARTNER_TYPES) as PartnerType[];
const typeArgument = choiceArgument({
  label: "Partners, if ties are directed",
  options: TYPES,
  default: "OTP",
});
const TYPE_HELP =
  " In a directed network, `k` is a partner of the ordered pair `i, j` by `type`: OTP `i → k → j`, ITP `j → k → i`, " +
  "RTP `i ↔ k ↔ j`, OSP `i → k ← j`, ISP `i ← k → j`.";
const TYPE_WORDS: Readonly<Record<PartnerType, string>> = {
  OTP: "two-paths",
  ITP: "two-paths back",
  RTP: "mutual partners",
  OSP: "shared targets",
  ISP: "shared sources",
};

function defineFamily(kind: PairKind): TermDescriptor[] {
  const { name, pairs, one, several, range, modes } = kind;
  const isTwoMode = pairs === "firstMode" || pairs === "secondMode";
  const typed: { type?: ArgumentSpec<PartnerType> } = isTwoMode ? {} : { type: typeArgument };
  const appliesTo: NetworkKind[] = isTwoMode ? ["two-mode"] : ["directed", "undirected"];
  const common = { ...BINARY, appliesTo };
  const typeHelp = isTwoMode ? "" : TYPE_HELP;
  const withTypes = (args: string): string[] =>
    isTwoMode ? [] : TYPES.slice(1).map((type) => `${args}, type="${type}"`);

  /** The census, and what its type adds to a name and to a label. */
  function censusFor(args: object, { network, note }: TermContext): [Census, Column] {
    const { type = "OTP" } = args as { type?: PartnerType };
    if (network.directed)
      return [partnerCensus(pairs, type), { name: `.${type}`, label: ` by ${TYPE_WORDS[type]}` }];
    if (type !== "OTP") note("The type of shared partner has no effect in an undirected network.");
    return [partnerCensus(pairs, "OTP"), { name: "", label: "" }];
  }

  const weightedLabel = `Shared partners of ${several}`;
  const weighted = defineTerm({
    ...common,
    name: `gw${name}`,
    aliases: isTwoMode ? [] : [`dgw${name}`],
    label: weightedLabel,
    specialised: !isTwoMode && pairs !== "tied",
    latex: geometricLatex(range, "p_{ij}"),
    meaning: kind.meaning,
    help: `The geometrically weighted shared partners of each ${one}: the first counts 1. ${GEOMETRIC_HELP}${typeHelp}`,
    parameters: { ...GEOMETRIC_PARAMETERS, ...(typed as object) },
    presets: [{ label: weightedLabel, arguments: STABLE_ARGUMENTS }],
    examples: [...GEOMETRIC_EXAMPLES, ...withTypes("0.4, TRUE")],
    build(args, context) {
      const [census, ofType] = censusFor(args, context);
      const full = `gw${name}${ofType.name}`;
      const course = pairs === "untied" ? "uneven" : undefined;
      const stableText = `gw${name}(${STABLE_ARGUMENTS}${ofType.name && `, type="${ofType.name.slice(1)}"`})`;
      const naming = {
        name: full,
        fixedName: full,
        stableText,
        label: weightedLabel + ofType.label,
        modes,
        course,
      } as const;
      return geometricTerm(census, naming, args, context);
    },
    latexFor: (args) => geometricLatex(range, "p_{ij}", args),
    interpret: (_, { value, column }) =>
      column === 1
        ? interpretDecay(value, "shared partner")
        : `Given the rest of the network and the other terms, a tie is ${value > 0 ? "more" : "less"} likely where it would ${kind.effect}.`,
  });

  const subject = several[0].toUpperCase() + several.slice(1);
  const partners = (count: number): string => `${count} shared partner${count === 1 ? "" : "s"}`;
  const countedLabel = `${subject} by number of shared partners`;
  const counted = defineTerm({
    ...common,
    name,
    aliases: isTwoMode ? [] : [`d${name}`],
    label: countedLabel,
    latex: String.raw`\sum${range} [p_{ij} = d]`,
    meaning: `Positive: more ${several} have this number of shared partners than the other terms imply.`,
    help: `A list, such as \`0:2\`, gives one statistic for each number.${typeHelp}`,
    parameters: { d: countsArgument("Shared partners", 0), ...(typed as object) },
    presets: [{ label: countedLabel, arguments: "1" }],
    examples: ["0:3", ...withTypes("c(0, 2)").slice(1, 3)],
    build(args, context) {
      const [census, ofType] = censusFor(args, context);
      const either = [...new Set([...modes.positive, ...modes.negative])];
      return censusTerm(
        census,
        args.d.map((wanted) => ({
          name: `${name}${ofType.name}${wanted}`,
          label: `${subject} with ${partners(wanted)}${ofType.label}`,
          modes: { positive: either, negative: either },
          course: "uneven",
          weight: (count) => Number(count === wanted),
        })),
      );
    },
    interpret: ({ d }, { value, column }) =>
      `Other things equal, a network's probability is ${scaledBy(value)} for each further ${one} with ${partners(d[column])}.`,
  });
  return [weighted, counted];
}

export const PARTNER_TERMS: readonly TermDescriptor[] = KINDS.flatMap(defineFamily);
