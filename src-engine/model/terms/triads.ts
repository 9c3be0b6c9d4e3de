import type { Network, NetworkFrame } from "../../network/network.ts";
import { NOT_NEGATIVE, choiceArgument, numberArgument } from "../arguments/scalars.ts";
import type { Blend, Combination } from "../core/calls.ts";
import { type TermDescriptor, defineTerm } from "../descriptor.ts";
import { printNumber } from "../formula/print.ts";
import type { TermContext } from "../term-context.ts";
import type { DependentColumn, DependentTerm, ModePattern } from "../term.ts";
import { scaleArgument } from "./on-scale.ts";
import { countFor, requireNoNegatives } from "./requirements.ts";
import { aboveThreshold } from "./wrapping.ts";

/** `Σ affect(y_ij, combine_k twopath(…))`, over paths `i → k → j`, or `j → k → i` when cyclical. */
interface TriadForm {
  readonly cyclical: boolean;
  readonly twopath: Blend;
  readonly combine: Combination;
  readonly affect: Blend;
}

const USUAL = { twopath: "min", combine: "max", affect: "min" } as const;

interface Steps {
  readonly starts: Int32Array;
  readonly actors: Int32Array;
  readonly counts: Float64Array;
}

/** Each actor's ties, followed forwards or backwards: those of `actor` lie from `starts[actor]` on. */
export function stepsFrom({ actorCount, directed, ties }: Network, backwards: boolean): Steps {
  const { tails, heads, values } = ties;
  const sides = [
    ...(!directed || !backwards ? [[tails, heads]] : []),
    ...(!directed || backwards ? [[heads, tails]] : []),
  ];
  const starts = new Int32Array(actorCount + 2);
  for (const [from] of sides) for (let tie = 0; tie < from.length; tie++) starts[from[tie] + 2]++;
  for (let actor = 2; actor < starts.length; actor++) starts[actor] += starts[actor - 1];
  const actors = new Int32Array(sides.length * values.length);
  const counts = new Float64Array(actors.length);
  for (const [from, to] of sides) {
    for (let tie = 0; tie < from.length; tie++) {
      const place = starts[from[tie] + 1]++;
      actors[place] = to[tie];
      counts[place] = values[tie];
    }
  }
  return { starts, actors, counts };
}

function blend(how: Blend, first: number, second: number): number {
  return how === "min" ? Math.min(first, second) : Math.sqrt(first * second);
}

/** The combined strength of the paths that join the written-out `legs` to this actor's steps. */
function supportOf(
  form: TriadForm,
  legs: Float64Array,
  { starts, actors, counts }: Steps,
  actor: number,
): number {
  let support = 0;
  for (let at = starts[actor], end = starts[actor + 1]; at < end; at++) {
    const leg = legs[actors[at]];
    if (leg === 0) continue;
    const path = blend(form.twopath, leg, counts[at]);
    support = form.combine === "max" ? Math.max(support, path) : support + path;
  }
  return support;
}

/**
 * Over the `ties` whose first actor has more steps than the second, or as many with `takesDraws`. The first's steps
 * are written out and the second's walked, so that a hub costs no more than its ties.
 */
function sumFromBusierEnd(
  form: TriadForm,
  ties: Steps,
  own: Steps,
  other: Steps,
  takesDraws: boolean,
): number {
  const { starts, actors, counts } = own;
  const actorCount = starts.length - 2;
  const legs = new Float64Array(actorCount);
  let total = 0;
  for (let actor = 0; actor < actorCount; actor++) {
    const degree = starts[actor + 1] - starts[actor];
    for (let at = starts[actor]; at < starts[actor + 1]; at++) legs[actors[at]] = counts[at];
    for (let tie = ties.starts[actor]; tie < ties.starts[actor + 1]; tie++) {
      const partner = ties.actors[tie];
      const lead = degree - (other.starts[partner + 1] - other.starts[partner]);
      // Without direction each tie is listed from both ends.
      if (lead > 0 || (lead === 0 && (own === other ? actor < partner : takesDraws)))
        total += blend(form.affect, ties.counts[tie], supportOf(form, legs, other, partner));
    }
    for (let at = starts[actor]; at < starts[actor + 1]; at++) legs[actors[at]] = 0;
  }
  return total;
}

/** A cycle's path `j → k → i` is a path from `i` to `j` along reversed ties. */
function triadStatistic(network: Network, form: TriadForm): number {
  const forwards = stepsFrom(network, false);
  if (!network.directed) return sumFromBusierEnd(form, forwards, forwards, forwards, true);
  const backwards = stepsFrom(network, true);
  const [ofTail, ofHead] = form.cyclical ? [backwards, forwards] : [forwards, backwards];
  return (
    sumFromBusierEnd(form, forwards, ofTail, ofHead, true) +
    sumFromBusierEnd(form, backwards, ofHead, ofTail, false)
  );
}

function isUsual({ twopath, combine, affect }: Omit<TriadForm, "cyclical">): boolean {
  return twopath === USUAL.twopath && combine === USUAL.combine && affect === USUAL.affect;
}

function scaleOf(form: TriadForm, { actorCount }: NetworkFrame): number {
  return form.combine === "sum" && form.affect === "geomean" ? Math.sqrt(actorCount - 2) : 1;
}

/** A few hubs put each of their ties in a triangle. A ranking has many transitive triads and no cycle. */
function modesOf(cyclical: boolean, { directed }: NetworkFrame): DependentColumn["modes"] {
  const ranking: ModePattern[] = directed ? ["ranking"] : [];
  return {
    positive: ["clique", "hubs", ...(cyclical ? [] : ranking)],
    negative: ["sides", ...(cyclical ? ranking : [])],
  };
}

function latexOf({ cyclical, twopath, combine, affect }: TriadForm): string {
  const blended = (how: string, first: string, second: string): string =>
    how === "min" ? String.raw`\min(${first}, ${second})` : String.raw`\sqrt{${first}\, ${second}}`;
  const path = cyclical ? blended(twopath, "y_{jk}", "y_{ki}") : blended(twopath, "y_{ik}", "y_{kj}");
  return String.raw`\sum ${blended(affect, "y_{ij}", `\\${combine}\\nolimits_k ${path}`)}`;
}

function defineTriads(cyclical: boolean): TermDescriptor[] {
  const prefix = cyclical ? "cyclical" : "transitive";
  const label = cyclical ? "Cyclicality" : "Transitivity";
  const path = cyclical ? "j → k → i" : "i → k → j";
  const closing = cyclical ? "complete a cycle of three" : "close a two-path";
  const undirected = cyclical ? " Without direction it is the same as the transitive term." : "";
  const common = { group: "closure", appliesTo: ["directed", "undirected"] } as const;
  const blendOptions = { options: ["min", "geomean"], default: "min" } as const;
  const weightsTerm = (
    args: Omit<TriadForm, "cyclical">,
    { network: frame, score }: TermContext,
  ): DependentTerm => {
    const form = { cyclical, ...args };
    const choices = [args.twopath, args.combine, args.affect] as const;
    return {
      kind: "dependent",
      columns: [
        {
          name: `${prefix}weights.${choices.join(".")}`,
          label: isUsual(args) ? label : `${label} (${choices.join(", ")})`,
          growth: { power: 1, logPower: 0, scale: scaleOf(form, frame) },
          minimum: 0,
          pair: null,
          modes: modesOf(cyclical, frame),
        },
      ],
      statistic: (counted) => [triadStatistic(counted, form)],
      track: (calls, store) => calls.trackTriads(store.address, store.scores(score), cyclical, ...choices),
    };
  };
  const weights = defineTerm({
    ...common,
    name: `${prefix}weights`,
    label,
    latex: latexOf({ cyclical, ...USUAL }),
    meaning: `Positive: ties that ${closing} are pulled up towards the strength of the other two.`,
    help:
      `\`twopath\` gives the strength of each path ${path}, \`combine\` joins the paths, and \`affect\` sets the result ` +
      `against the tie from i to j. The defaults are the most stable; \`"geomean", "sum", "geomean"\` is the most ` +
      `sensitive, and better tested than fitted.${undirected}`,
    parameters: {
      twopath: choiceArgument({ label: "Strength of a path", ...blendOptions }),
      combine: choiceArgument({ label: "Several paths", options: ["max", "sum"], default: "max" }),
      affect: choiceArgument({ label: "Effect on the tie", ...blendOptions }),
      scale: scaleArgument,
    },
    examples: ["min", "geomean"].flatMap((twopath) =>
      ["max", "sum"].flatMap((combine) =>
        ["min", "geomean"].map((affect) => `"${twopath}", "${combine}", "${affect}"`),
      ),
    ),
    build(args, context) {
      requireNoNegatives("The strength of a path", context);
      return weightsTerm(args, context);
    },
    latexFor: (args) => latexOf({ cyclical, ...args }),
    interpret: (_, { value }) =>
      `Given the rest of the network and the other terms, a tie tends to be ${value > 0 ? "stronger" : "weaker"} where it would ${closing} of strong ties.`,
    warn: ({ combine, affect }) =>
      combine === "sum" && affect === "geomean"
        ? {
            message: "Here every further path adds to a tie, which often makes a model degenerate.",
            replacement: `${prefix}weights`,
          }
        : null,
  });
  const tiesLabel = cyclical ? "Cyclical ties" : "Transitive ties";
  const ties = defineTerm({
    ...common,
    name: `${prefix}ties`,
    label: tiesLabel,
    latex: String.raw`\sum [y_{ij} > t] \max\nolimits_k ${cyclical ? "[y_{jk} > t][y_{ki} > t]" : "[y_{ik} > t][y_{kj} > t]"}`,
    meaning: `Positive: ties are likelier where they ${closing}.`,
    help: `The number of ties above the threshold that have at least one path ${path} of ties above it.${undirected}`,
    parameters: { threshold: numberArgument({ label: "Threshold", default: 0, accepts: NOT_NEGATIVE }) },
    examples: ["", "1", "threshold=2.5"],
    build({ threshold }, context) {
      const above = threshold === 0 ? "" : ` above ${printNumber(threshold)}`;
      return aboveThreshold(countFor(threshold, context), [weightsTerm(USUAL, context)], () => ({
        name: `${prefix}ties`,
        label: `${tiesLabel}${above}`,
      }));
    },
    interpret: ({ threshold }, { value }) =>
      `Given the rest of the network and the other terms, a count above ${printNumber(threshold)} is ${value > 0 ? "more" : "less"} likely where it would ${closing} of such counts.`,
  });
  return [weights, ties];
}

export const TRIAD_TERMS: readonly TermDescriptor[] = [...defineTriads(false), ...defineTriads(true)];
