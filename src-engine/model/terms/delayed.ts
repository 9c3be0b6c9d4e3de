// Terms of Hanneke, Fu and Xing (2010), for values. Given the wave before, each is a covariate of the dyad.

import { type Tie, toTieList } from "../../network/create.ts";
import { type Network, type TieList, findDyad } from "../../network/network.ts";
import { PREVIOUS } from "../../network/waves.ts";
import type { ArgumentSpec, ArgumentsOf } from "../arguments/argument-spec.ts";
import { choiceArgument, wordOf } from "../arguments/scalars.ts";
import { findCovariate, matchNetwork, matchValues } from "../binding/match-network.ts";
import { ALL_NETWORKS, defineTerm } from "../descriptor.ts";
import { quote } from "../formula/print.ts";
import { formulaError } from "../formula/syntax.ts";
import { SCALE_NAMES, scoresOf } from "../scales.ts";
import type { TermContext } from "../term-context.ts";
import type { CovariateTerm, Estimate } from "../term.ts";
import {
  covariateLatex,
  covariateTerm,
  formArgument,
  higherIn,
  interpretCovariate,
} from "./covariate-term.ts";
import { scaleArgument } from "./on-scale.ts";
import { stepsFrom } from "./triads.ts";

interface Earlier {
  readonly name: string;
  /** On the dyads of the modelled network. */
  readonly ties: TieList;
}

const earlierArgument: ArgumentSpec<Earlier> = {
  label: "Earlier network",
  field: { kind: "network" },
  default: PREVIOUS,
  read(expression, subject, context): Earlier {
    const name = wordOf(expression);
    if (name !== null) return { name, ties: matchNetwork(name, context, expression.span) };
    throw formulaError(`${subject} must name a network. To transform its values, use of=.`, expression.span);
  },
};

const PARAMETERS = {
  x: earlierArgument,
  form: formArgument,
  of: choiceArgument({
    label: "Reads of the earlier value",
    options: ["same", ...SCALE_NAMES, "nonzero"],
    default: "same",
  }),
  scale: scaleArgument,
};

type Arguments = ArgumentsOf<typeof PARAMETERS>;

const READING_WORDS = { count: "value", sqrt: "square root", log: "log", nonzero: "presence" } as const;
const SHARED_HELP =
  "`x` is the wave before, or any covariate network, and `p` is what the term reads of it: by default the same as of " +
  "the present value. `of` chooses otherwise.";

function readingOf({ form, of }: Arguments, { score }: TermContext): keyof typeof READING_WORDS {
  return of !== "same" ? of : form === "nonzero" ? "nonzero" : score.scale;
}

/** The earlier values are never on a grid, as the present ones may be. */
function read(ties: TieList, args: Arguments, context: TermContext): TieList {
  const reading = readingOf(args, context);
  if (reading === "nonzero") return { ...ties, values: ties.values.map(() => 1) };
  if (reading !== "count" && ties.values.some((value) => value < 0))
    context.refuse(`${quote(args.x.name)} has negative values, which have no ${READING_WORDS[reading]}.`);
  const { grid } = context;
  const scores = grid ? scoresOf(grid.spec.kind === "stretched" ? grid.spec.unit : 1, null) : context.scores;
  return { ...ties, values: ties.values.map(scores[reading].of) };
}

function delayedTerm(
  stem: string,
  words: string,
  ties: TieList,
  { x, form, of }: Arguments,
  { network }: TermContext,
): CovariateTerm {
  const isOther = x.name !== PREVIOUS;
  const name = [stem, form, ...(isOther ? [x.name] : []), ...(of === "same" ? [] : ["of", of])].join(".");
  const label = `${words}${isOther ? `: ${x.name}` : ""}${of === "same" ? "" : `, by the earlier ${READING_WORDS[of]}`}`;
  return covariateTerm({
    form,
    columns: [{ name, label }],
    dependsOn: { dyads: ties },
    covariates(tail, head, sink): void {
      const position = findDyad(ties, network.directed, tail, head);
      if (position >= 0) sink.add(0, ties.values[position]);
    },
  });
}

function interpretAs(subject: string): (args: Arguments, estimate: Estimate, context: TermContext) => string {
  return (args, estimate, context) => {
    const reading = readingOf(args, context);
    const when = args.x.name === PREVIOUS ? "in the wave before" : `in ${args.x.name}`;
    const condition =
      reading === "nonzero"
        ? `where ${subject} was there ${when}`
        : higherIn(`the ${READING_WORDS[reading]} of ${subject} ${when}`, estimate);
    return interpretCovariate(args.form, estimate, condition);
  };
}

const listed = ({ tails, heads, values }: TieList): Tie[] =>
  Array.from(values, (value, tie) => [tails[tie], heads[tie], value]);

/** For every pair, the strength of the two-paths from one to the other, each as strong as its weaker step. */
function twoPaths(network: Network, combine: "max" | "sum"): TieList {
  const { starts, actors, counts } = stepsFrom(network, false);
  const strengths = new Float64Array(network.actorCount);
  const ties: Tie[] = [];
  for (let tail = 0; tail < network.actorCount; tail++) {
    const reached: number[] = [];
    for (let first = starts[tail]; first < starts[tail + 1]; first++) {
      for (let second = starts[actors[first]]; second < starts[actors[first] + 1]; second++) {
        const head = actors[second];
        if (network.directed ? head === tail : head <= tail) continue;
        if (strengths[head] === 0) reached.push(head);
        const path = Math.min(counts[first], counts[second]);
        strengths[head] = combine === "max" ? Math.max(strengths[head], path) : strengths[head] + path;
      }
    }
    for (const head of reached) {
      ties.push([tail, head, strengths[head]]);
      strengths[head] = 0;
    }
  }
  return toTieList(network, ties);
}

/** An edge list may give the pairs of an undirected network one way, or both. */
function asPairs(network: Network): Network {
  const frame = { ...network, directed: false };
  const once = listed(network.ties).filter(
    ([tail, head]) => tail < head || findDyad(network.ties, true, head, tail) < 0,
  );
  return { ...frame, ties: toTieList(frame, once) };
}

const persistence = defineTerm({
  name: "persistence",
  label: "Persistence",
  group: "networks",
  latex: covariateLatex("p_{ij}"),
  meaning: "Positive: a dyad's count is higher where it was high in the wave before.",
  help: `Each dyad's value times its own earlier one. That is 0 for an actor who has just joined: \`nodecov("joined")\` allows for it. ${SHARED_HELP}`,
  appliesTo: ALL_NETWORKS,
  parameters: PARAMETERS,
  examples: ["past", 'past, form="nonzero"', 'past, of="log"'],
  build: (args, context) =>
    delayedTerm("persistence", "Persistence", read(args.x.ties, args, context), args, context),
  latexFor: ({ form }) => covariateLatex("p_{ij}", form),
  interpret: interpretAs("the same tie"),
});

const delayedMutual = defineTerm({
  name: "delayedmutual",
  aliases: ["delrecip"],
  label: "Delayed reciprocity",
  group: "networks",
  latex: covariateLatex("p_{ji}"),
  meaning: "Positive: actors send more to those who sent to them in the wave before.",
  help: `Each dyad's value times the earlier one in the other direction. ${SHARED_HELP}`,
  appliesTo: ["directed"],
  parameters: PARAMETERS,
  examples: ["past", 'past, form="nonzero", of="sqrt"'],
  build(args, context) {
    const back = listed(read(args.x.ties, args, context)).map(([tail, head, value]): Tie => [
      head,
      tail,
      value,
    ]);
    return delayedTerm(
      "delayedmutual",
      "Delayed reciprocity",
      toTieList(context.network, back),
      args,
      context,
    );
  },
  latexFor: ({ form }) => covariateLatex("p_{ji}", form),
  interpret: interpretAs("the tie back"),
});

const closureLatex = (combine: string): string =>
  String.raw`${`\\${combine}`}\nolimits_k \min(p_{ik}, p_{kj})`;

const delayedClosure = defineTerm({
  name: "delayedclosure",
  label: "Delayed closure",
  group: "networks",
  latex: covariateLatex(closureLatex("max")),
  meaning: "Positive: counts are higher where a strong two-path joined the actors in the wave before.",
  help:
    "Each dyad's value times the strength of its earlier two-paths, each as strong as its weaker step. A path " +
    `through an actor who has since left counts too. ${SHARED_HELP}`,
  appliesTo: ["directed", "undirected"],
  parameters: {
    ...PARAMETERS,
    combine: choiceArgument({ label: "Paths combine by", options: ["max", "sum"], default: "max" }),
  },
  examples: ["past", 'past, combine="sum", form="nonzero"'],
  build(args, context) {
    const { x, combine } = args;
    const given = findCovariate(x.name, context);
    if (given.ties.values.some((value) => value < 0))
      context.refuse(`${quote(x.name)} has negative values, so its paths have no strength.`);
    const source = given.directed && !context.network.directed ? asPairs(given) : given;
    const paths = twoPaths({ ...source, ties: read(source.ties, args, context) }, combine);
    const ties = matchValues(x.name, paths, source.directed, context);
    const words = `Delayed closure${combine === "sum" ? ", all paths" : ""}`;
    return delayedTerm(`delayedclosure.${combine}`, words, ties, args, context);
  },
  latexFor: ({ form, combine }) => covariateLatex(closureLatex(combine), form),
  interpret: (args, estimate, context) =>
    args.combine === "sum"
      ? interpretCovariate(
          args.form,
          estimate,
          higherIn("the total strength of the earlier two-paths", estimate),
        )
      : interpretAs("the strongest two-path")(args, estimate, context),
});

export const DELAYED_TERMS = [persistence, delayedMutual, delayedClosure];
