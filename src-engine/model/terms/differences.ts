import { type Quantity, quantityArgument } from "../arguments/attributes.ts";
import { NOT_NEGATIVE, POSITIVE, choiceArgument, numberArgument } from "../arguments/scalars.ts";
import {
  type Selection,
  eitherSelection,
  olderSelectionArgument,
  selectionArgument,
} from "../arguments/selection.ts";
import { ALL_NETWORKS, defineTerm, networkKind } from "../descriptor.ts";
import type { TermContext } from "../term-context.ts";
import { printNumber } from "../formula/print.ts";
import {
  covariateLatex,
  covariateTerm,
  formArgument,
  higherIn,
  interpretCovariate,
  keysOf,
  warnOfMany,
} from "./covariate-term.ts";
import { scaleArgument } from "./on-scale.ts";

const powerSuffix = (power: number): string => (power === 1 ? "" : printNumber(power));
const powerLatex = (power: number): string => (power === 1 ? "" : `^{${power}}`);
const powerWords = (power: number): string => (power === 1 ? "" : ` to the power ${power}`);

export const absoluteDifference = defineTerm({
  name: "absdiff",
  label: "Distance on a number",
  group: "attributes",
  latex: covariateLatex(String.raw`|x_i - x_j|^{\text{pow}}`),
  meaning: "Negative: actors with similar values have higher counts.",
  help: "Homophily on a numeric attribute shows as a negative coefficient.",
  appliesTo: ALL_NETWORKS,
  parameters: {
    attr: quantityArgument(),
    pow: numberArgument({ label: "Power", default: 1, accepts: POSITIVE }),
    form: formArgument,
    scale: scaleArgument,
  },
  examples: ['"age"', '"age", 2, "nonzero"'],
  build: ({ attr: { name, values }, pow, form }) =>
    covariateTerm({
      form,
      columns: [
        {
          name: `absdiff.${form}${powerSuffix(pow)}.${name}`,
          label: `Distance in ${name}${powerWords(pow)}`,
        },
      ],
      dependsOn: { actorKeys: keysOf(values) },
      covariates(tail, head, sink): void {
        const distance = Math.abs(values[tail] - values[head]);
        sink.add(0, pow === 1 ? distance : distance ** pow);
      },
    }),
  latexFor: ({ pow, form }) => covariateLatex(`|x_i - x_j|${powerLatex(pow)}`, form),
  interpret: ({ attr, pow, form }, estimate) =>
    interpretCovariate(
      form,
      estimate,
      higherIn(`the two actors' distance in ${attr.name}${powerWords(pow)}`, estimate),
    ),
});

/** Their differences grow as the square: here, to over 100,000. */
const MOST_DISTINCT_VALUES = 500;

// 0.3 − 0.2 and 0.2 − 0.1 are one distance, though not in binary.
const distanceBetween = (one: number, other: number): number => Number(Math.abs(one - other).toPrecision(11));

function pickDistances(
  args: { attr: Quantity; levels: Selection; base: Selection | null },
  context: TermContext,
): number[] {
  const values = [...new Set(args.attr.values)];
  if (values.length > MOST_DISTINCT_VALUES) {
    context.refuse(
      `${args.attr.name} has ${values.length} distinct values, too many for absdiffcat. Use absdiff.`,
      "attr",
    );
  }
  const distinct = new Set(
    values.flatMap((one, index) => values.slice(0, index).map((other) => distanceBetween(one, other))),
  );
  const distances = [...distinct].sort((one, other) => one - other);
  return eitherSelection(args.levels, args.base)
    .pick(distances)
    .map((position) => distances[position]);
}

export const differenceCategories = defineTerm({
  name: "absdiffcat",
  specialised: true,
  label: "Each distance on a number",
  group: "attributes",
  latex: covariateLatex(String.raw`[\,|x_i - x_j| = k\,]`),
  meaning: "Negative: actors this far apart have lower counts than actors with equal values.",
  help: "One statistic for each distance `k` above 0 that occurs, for an attribute with few values, such as a grade.",
  appliesTo: ALL_NETWORKS,
  parameters: {
    attr: quantityArgument(),
    base: olderSelectionArgument("base"),
    levels: selectionArgument("Distances", { kind: "positions" }, "NULL"),
    form: formArgument,
    scale: scaleArgument,
  },
  examples: ['"age"', '"age", levels=-1, form="nonzero"'],
  build(args, context) {
    const {
      attr: { name, values },
      form,
    } = args;
    const distances = pickDistances(args, context);
    const columnOf = new Map(distances.map((distance, column) => [distance, column]));
    const actorKeys = keysOf(values);
    const distinct = [...new Set(values)];
    const table = distinct.map((one) =>
      distinct.map((other) => columnOf.get(distanceBetween(one, other)) ?? -1),
    );
    return covariateTerm({
      form,
      columns: distances.map((distance) => ({
        name: `absdiff.${form}.${name}.${printNumber(distance)}`,
        label: `Distance in ${name} = ${distance}`,
      })),
      dependsOn: { actorKeys },
      covariates(tail, head, sink): void {
        const column = table[actorKeys[tail]][actorKeys[head]];
        if (column >= 0) sink.add(column, 1);
      },
    });
  },
  latexFor: ({ form }) => covariateLatex(String.raw`[\,|x_i - x_j| = k\,]`, form),
  interpret: (args, estimate, context) =>
    interpretCovariate(
      args.form,
      estimate,
      `when the two actors differ in ${args.attr.name} by ${pickDistances(args, context)[estimate.column]} rather than not at all`,
    ),
  warn: (args, context) => warnOfMany(pickDistances(args, context).length),
});

const SIGN_ACTIONS = {
  identity: { apply: (gap: number): number => gap, words: "difference", latex: "(#)" },
  abs: { apply: Math.abs, words: "absolute difference", latex: "|#|" },
  posonly: {
    apply: (gap: number): number => Math.max(gap, 0),
    words: "positive difference",
    latex: "\\max(#, 0)",
  },
  negonly: {
    apply: (gap: number): number => Math.min(gap, 0),
    words: "negative difference",
    latex: "\\min(#, 0)",
  },
};

const isTailFirst = (direction: string): boolean => ["t-h", "tail-head", "b1-b2"].includes(direction);

interface DifferenceArguments {
  readonly attr: Quantity;
  readonly pow: number;
  readonly dir: string;
  readonly "sign.action": keyof typeof SIGN_ACTIONS;
}

function differenceWords(args: DifferenceArguments, { network }: TermContext): string {
  const ends = {
    directed: ["sender", "receiver"],
    undirected: ["earlier actor", "later actor"],
    "two-mode": ["first mode", "second mode"],
  }[networkKind(network)];
  const order = (isTailFirst(args.dir) ? ends : ends.reverse()).join(" − ");
  const words = `${SIGN_ACTIONS[args["sign.action"]].words} in ${args.attr.name} (${order})`;
  return args.pow === 0 ? `sign of the ${words}` : words + powerWords(args.pow);
}

const ORDER_MATTERS = "On an undirected network, diff depends on the order in which the actors are listed.";

const dependsOnOrder = (args: DifferenceArguments, { network }: TermContext): boolean =>
  networkKind(network) === "undirected" && args["sign.action"] !== "abs";

export const signedDifference = defineTerm({
  name: "diff",
  specialised: true,
  label: "Signed difference on a number",
  group: "attributes",
  latex: covariateLatex(String.raw`(x_i - x_j)^{\text{pow}}`),
  meaning: "Positive: counts are higher from actors with high values to actors with low ones.",
  help:
    '`dir="t-h"` is the sender (or first mode) minus the receiver, and `"h-t"` the reverse. `sign.action` applies ' +
    "before the power: `posonly` and `negonly` set differences of the other sign to 0. `pow=0` gives the sign.",
  appliesTo: ALL_NETWORKS,
  parameters: {
    attr: quantityArgument(),
    pow: numberArgument({ label: "Power", default: 1, accepts: NOT_NEGATIVE }),
    dir: choiceArgument({
      label: "Direction",
      options: ["t-h", "h-t", "tail-head", "head-tail", "b1-b2", "b2-b1"],
      default: "t-h",
    }),
    "sign.action": choiceArgument({
      label: "Sign",
      options: ["identity", "abs", "posonly", "negonly"],
      default: "identity",
    }),
    form: formArgument,
    scale: scaleArgument,
  },
  examples: [
    '"age"',
    '"age", pow=0',
    '"age", 2, "h-t", "negonly", "nonzero"',
    '"age", 1/2, sign.action="posonly"',
  ],
  build(args, context) {
    const { attr, pow, dir, "sign.action": action, form } = args;
    if (!Number.isInteger(pow) && (action === "identity" || action === "negonly")) {
      context.refuse(
        'A negative difference has no fractional power. Use sign.action="abs" or "posonly".',
        "pow",
      );
    }
    const { apply } = SIGN_ACTIONS[action];
    const sign = isTailFirst(dir) ? 1 : -1;
    const parts = [
      `diff.${form}${powerSuffix(pow)}`,
      action === "identity" ? [] : action,
      action === "abs" ? [] : dir,
      attr.name,
    ];
    const words = differenceWords(args, context);
    if (dependsOnOrder(args, context)) context.note(ORDER_MATTERS);
    return covariateTerm({
      form,
      columns: [{ name: parts.flat().join("."), label: words[0].toUpperCase() + words.slice(1) }],
      dependsOn: { actorKeys: keysOf(dependsOnOrder(args, context) ? attr.values.keys() : attr.values) },
      covariates(tail, head, sink): void {
        const gap = apply(sign * (attr.values[tail] - attr.values[head]));
        sink.add(0, pow === 0 ? Math.sign(gap) : gap ** pow);
      },
    });
  },
  latexFor({ pow, dir, "sign.action": action, form }) {
    const gap = SIGN_ACTIONS[action].latex.replace("#", isTailFirst(dir) ? "x_i - x_j" : "x_j - x_i");
    return covariateLatex(pow === 0 ? String.raw`\operatorname{sign} ${gap}` : gap + powerLatex(pow), form);
  },
  interpret: (args, estimate, context) =>
    interpretCovariate(args.form, estimate, higherIn(`the ${differenceWords(args, context)}`, estimate)),
  warn: (args, context) =>
    dependsOnOrder(args, context) ? { message: `${ORDER_MATTERS} absdiff does not.` } : null,
});
