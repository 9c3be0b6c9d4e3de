import { type NetworkKind, type TermDescriptor, defineTerm } from "../../descriptor.ts";
import type { DependentColumn, ModePattern, TermWarning } from "../../term.ts";
import { capitalised, scaledBy } from "../../wording/numbers.ts";
import { BINARY, type Census, addTo, censusTerm } from "./census.ts";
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

/** Whose ties are counted. */
interface DegreeKind {
  /** In the terms' names. */
  readonly prefix: string;
  readonly appliesTo: readonly NetworkKind[];
  readonly atTail: boolean;
  readonly atHead: boolean;
  readonly words: string;
  readonly latex: string;
  readonly hubs: ModePattern;
}

const PLAIN: DegreeKind = {
  prefix: "",
  appliesTo: ["undirected", "two-mode"],
  atTail: true,
  atHead: true,
  words: "degree",
  latex: "d_i",
  hubs: "hubs",
};
const OUT = { appliesTo: ["directed"], atTail: true, atHead: false, hubs: "senders" } as const;
const IN = { appliesTo: ["directed"], atTail: false, atHead: true, hubs: "receivers" } as const;
const MODE = { appliesTo: ["two-mode"], latex: "d_i", hubs: "hubs" } as const;
const KINDS: readonly DegreeKind[] = [
  PLAIN,
  { ...IN, prefix: "i", words: "in-degree", latex: String.raw`d^{\text{in}}_i` },
  { ...OUT, prefix: "o", words: "out-degree", latex: String.raw`d^{\text{out}}_i` },
  { ...OUT, ...MODE, prefix: "b1", words: "first-mode degree" },
  { ...IN, ...MODE, prefix: "b2", words: "second-mode degree" },
];

/** Beyond this, the number of stars at a hub passes what a double holds exactly. */
const LARGEST_STAR = 10;

function degreeCensus({ atTail, atHead }: Pick<DegreeKind, "atTail" | "atHead">): Census {
  return {
    tally({ actorCount, firstModeSize, ties }): number[] {
      const degrees = new Int32Array(actorCount);
      if (atTail) for (const actor of ties.tails) degrees[actor]++;
      if (atHead) for (const actor of ties.heads) degrees[actor]++;
      const tally: number[] = [];
      const [from, to] = [
        atTail ? 0 : (firstModeSize ?? 0),
        atHead ? actorCount : (firstModeSize ?? actorCount),
      ];
      for (const degree of degrees.subarray(from, to)) addTo(tally, degree);
      return tally;
    },
    track: (calls, store, statistics, weights) =>
      calls.trackDegrees(store.address, statistics, weights, atTail, atHead),
  };
}

/** For a statistic that rises as the ties gather at a few actors, and for one that falls. */
function modesOf({ hubs }: DegreeKind, sign: "positive" | "negative"): DependentColumn["modes"] {
  return { positive: [], negative: [], [sign]: [hubs, "clique"] };
}

/** One count of the degrees can be raised or lowered by hubs. */
const eitherWay = ({ hubs }: DegreeKind): DependentColumn["modes"] => ({
  positive: [hubs],
  negative: [hubs],
});

const interpretCount = (value: number, actor: string): string =>
  `Other things equal, a network's probability is ${scaledBy(value)} for each further ${actor}.`;

function choose(count: number, size: number): number {
  let ways = 1;
  for (let taken = 0; taken < size; taken++) ways = (ways * Math.max(0, count - taken)) / (taken + 1);
  return ways;
}

function weightedDegrees(kind: DegreeKind): TermDescriptor {
  const { prefix, appliesTo, words, latex } = kind;
  const name = `gw${prefix}degree`;
  const label = `Evenness of ${words}s`;
  const naming = {
    name,
    fixedName: `gw${prefix}deg`,
    stableText: `${name}(${STABLE_ARGUMENTS})`,
    label,
    modes: modesOf(kind, "negative"),
  };
  return defineTerm({
    ...BINARY,
    name,
    label,
    specialised: false,
    latex: geometricLatex("_i", latex),
    meaning: `Positive: ties go to actors who have few, so that ${words}s are even. Negative: they gather at hubs.`,
    help: `The geometrically weighted ${words}s: an actor's first tie counts 1. ${GEOMETRIC_HELP}`,
    appliesTo,
    parameters: GEOMETRIC_PARAMETERS,
    presets: [{ label, arguments: STABLE_ARGUMENTS }],
    examples: GEOMETRIC_EXAMPLES,
    build: (args, context) => geometricTerm(degreeCensus(kind), naming, args, context),
    latexFor: (args) => geometricLatex("_i", latex, args),
    interpret: (_, { value, column }) =>
      column === 1
        ? interpretDecay(value, "tie of an actor")
        : `Given the rest of the network and the other terms, a tie is ${value > 0 ? "more" : "less"} likely at an actor of low ${words} than at one of high, so that the ${words}s are ${value > 0 ? "more" : "less"} even.`,
  });
}

function degreeCounts(kind: DegreeKind): TermDescriptor {
  const { prefix, appliesTo, words, latex } = kind;
  const name = `${prefix}degree`;
  const label = `Actors of a given ${words}`;
  return defineTerm({
    ...BINARY,
    name,
    label,
    latex: String.raw`\sum_i [${latex} = d]`,
    meaning: `Positive: more actors have this ${words} than the other terms imply.`,
    help: "A list, such as `1:3`, gives one statistic for each number.",
    appliesTo,
    parameters: { d: countsArgument(capitalised(words), 0) },
    presets: [{ label, arguments: "1" }],
    examples: ["0:3", "c(5, 2)"],
    build: ({ d }) =>
      censusTerm(
        degreeCensus(kind),
        d.map((degree) => ({
          name: `${name}${degree}`,
          label: `Actors of ${words} ${degree}`,
          modes: eitherWay(kind),
          course: degree === 0 ? "falling" : "uneven",
          weight: (count) => Number(count === degree),
        })),
      ),
    interpret: ({ d }, { value, column }) => interpretCount(value, `actor of ${words} ${d[column]}`),
  });
}

function stars(kind: DegreeKind): TermDescriptor {
  const { prefix, appliesTo, words, latex } = kind;
  const name = `${prefix || "k"}star`;
  const label = capitalised(words.replace("degree", "stars"));
  const replacement = `gw${prefix}degree(${STABLE_ARGUMENTS})`;
  const warning: TermWarning = {
    message: `Each tie of a hub makes the next likelier still, so a model with stars is nearly always degenerate. The stable form is ${replacement}.`,
    replacement,
  };
  return defineTerm({
    ...BINARY,
    name,
    label,
    latex: String.raw`\sum_i \binom{${latex}}{k}`,
    meaning: `Positive: ties gather at actors of high ${words}.`,
    help: `The number of sets of \`k\` ties at one actor. \`gw${prefix}degree\` is the stable form.`,
    appliesTo,
    parameters: { k: countsArgument("Ties in a star", 1, LARGEST_STAR) },
    presets: [{ label, arguments: "2" }],
    examples: ["2:3"],
    build: ({ k }) =>
      censusTerm(
        degreeCensus(kind),
        k.map((size) => ({
          name: `${name}${size}`,
          label: `${label} of ${size}`,
          modes: modesOf(kind, "positive"),
          weight: (count) => choose(count, size),
        })),
      ),
    interpret: ({ k }, { value, column }) =>
      `Given the rest of the network, the odds of a tie are ${scaledBy(value)} for each star of ${k[column]} that it would complete.`,
    warn: ({ k }) => (k.some((size) => size > 1) ? warning : null),
  });
}

const isolates = defineTerm({
  ...BINARY,
  name: "isolates",
  label: "Isolates",
  latex: String.raw`\sum_i [d_i = 0]`,
  meaning: "Positive: more actors have no tie than the other terms imply.",
  help: "The number of actors with no tie, in either direction.",
  appliesTo: ["directed", "undirected", "two-mode"],
  parameters: {},
  examples: [""],
  build: () =>
    censusTerm(degreeCensus(PLAIN), [
      {
        name: "isolates",
        label: "Isolates",
        modes: { positive: ["clique"], negative: ["hubs"] },
        course: "falling",
        weight: (count) => Number(count === 0),
      },
    ]),
  interpret: (_, { value }) => interpretCount(value, "actor with no tie"),
});

const concurrent = defineTerm({
  ...BINARY,
  name: "concurrent",
  label: "Actors with several ties",
  latex: String.raw`\sum_i [d_i \ge 2]`,
  meaning: "Positive: more actors have two or more ties than the other terms imply.",
  help: "The number of actors with a degree of at least 2.",
  appliesTo: PLAIN.appliesTo,
  parameters: {},
  examples: [""],
  build: () =>
    censusTerm(degreeCensus(PLAIN), [
      {
        name: "concurrent",
        label: "Actors with several ties",
        modes: eitherWay(PLAIN),
        weight: (count) => Number(count >= 2),
      },
    ]),
  interpret: (_, { value }) => interpretCount(value, "actor with two or more ties"),
});

export const DEGREE_TERMS: readonly TermDescriptor[] = [
  ...KINDS.map(weightedDegrees),
  ...KINDS.map(degreeCounts),
  isolates,
  concurrent,
  ...KINDS.map(stars),
];
