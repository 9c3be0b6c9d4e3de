import { type Network, dyadCount, valueAt } from "../../network/network.ts";
import { choiceArgument, flagArgument, numberArgument, wordOf } from "../arguments/scalars.ts";
import { defineTerm } from "../descriptor.ts";
import { printExpression, printNumber } from "../formula/print.ts";
import { type Call, formulaError } from "../formula/syntax.ts";
import { isConstantName } from "../formula/values.ts";
import type { TermContext } from "../term-context.ts";
import type { Growth, PairFunction } from "../term.ts";
import { scaleArgument } from "./on-scale.ts";
import { countFor, requireNoNegatives } from "./requirements.ts";

interface MutualForm extends PairFunction {
  readonly name: string;
  readonly label: string;
  readonly latex: string;
  readonly growth: Growth;
}

const FORMS: Record<Exclude<PairFunction["form"], "threshold">, MutualForm> = {
  min: {
    form: "min",
    name: "mutual.min",
    label: "Reciprocity",
    latex: String.raw`\min(y_{ij}, y_{ji})`,
    value: (forth, back) => Math.min(forth, back),
    growth: { power: 1, logPower: 0, scale: 1 / 2 },
  },
  nabsdiff: {
    form: "nabsdiff",
    name: "mutual.nabsdiff",
    label: "Reciprocity (equal counts)",
    latex: String.raw`-\lvert y_{ij} - y_{ji} \rvert`,
    value: (forth, back) => 0 - Math.abs(forth - back),
    growth: { power: 1, logPower: 0, scale: 0 },
  },
  product: {
    form: "product",
    name: "mutual.product",
    label: "Reciprocity (product)",
    latex: String.raw`y_{ij}\, y_{ji}`,
    value: (forth, back) => forth * back,
    growth: { power: 2, logPower: 0, scale: 1 / 2 },
  },
  geometric: {
    form: "geometric",
    name: "mutual.geom.mean",
    label: "Reciprocity (geometric mean)",
    latex: String.raw`\sqrt{y_{ij}\, y_{ji}}`,
    value: (forth, back) => Math.sqrt(forth * back),
    growth: { power: 1, logPower: 0, scale: 1 / 2 },
  },
};

function formOf(form: PairFunction["form"], threshold: number, context: TermContext): MutualForm {
  if (form !== "threshold") return FORMS[form];
  const bound = countFor(threshold, context);
  return {
    form,
    least: Math.ceil(bound),
    name: `mutual.${printNumber(threshold)}`,
    label: `Reciprocity (both counts at least ${threshold})`,
    latex: String.raw`[y_{ij} \ge ${threshold}]\,[y_{ji} \ge ${threshold}]`,
    value: (forth, back) => Number(Math.min(forth, back) >= bound),
    growth: { power: 0, logPower: 0, scale: 1 / 2 },
  };
}

/** What stands here for the arguments of statnet's binary term. */
const BY_GROUP: Readonly<Record<string, (attribute: string) => string>> = {
  same: (attribute) => `nodematch(${attribute})`,
  by: (attribute) => `nodefactor(${attribute}, levels=TRUE)`,
};

function refuseGroupArguments({ arguments: list }: Call): void {
  for (const { name, nameSpan, value } of list) {
    if (name !== null && Object.hasOwn(BY_GROUP, name))
      throw formulaError(
        `For mutual(${name}=…), write mutual:${BY_GROUP[name](printExpression(value))}.`,
        nameSpan!,
      );
  }
}

/** `mutual("geometric", TRUE)` is centred, although the second place is otherwise statnet's `threshold`. */
function orderOf(call: Call): string[] {
  refuseGroupArguments(call);
  const list = call.arguments;
  const named = list.find(({ name }) => name === "form");
  const unnamed = list.filter(({ name }) => name === null);
  const [form, second] = named ? [named, ...unnamed] : unnamed;
  const word = form ? (wordOf(form.value) ?? "") : "";
  const isFlag = second?.value.kind === "name" && isConstantName(second.value.name);
  const isCentring = isFlag || (word !== "" && "geometric".startsWith(word) && unnamed.length < 3);
  return isCentring ? ["form", "center", "threshold", "scale"] : ["form", "threshold", "center", "scale"];
}

/** Every form is 0 for an empty pair, so the pairs with a tie are enough. */
function sumOverPairs(network: Network, { value }: PairFunction): number {
  const { tails, heads, values } = network.ties;
  return values.reduce((total, forth, tie) => {
    const back = valueAt(network, heads[tie], tails[tie]);
    return back === 0 || tails[tie] < heads[tie] ? total + value(forth, back) : total;
  }, 0);
}

function sumOfRoots({ ties }: Network): number {
  return ties.values.reduce((total, count) => total + Math.sqrt(count), 0);
}

export const mutual = defineTerm({
  name: "mutual",
  label: "Reciprocity",
  group: "reciprocity",
  latex: String.raw`\sum_{i<j} \min(y_{ij}, y_{ji})`,
  meaning: "Positive: a tie is pulled up towards the tie coming back.",
  help:
    "Sums over pairs the smaller of the two counts (`min`), minus their difference (`nabsdiff`), their `product`, " +
    "or their `geometric` mean. `threshold` counts the pairs whose counts are both at least `threshold`, so " +
    '`mutual("threshold", 1)` is binary reciprocity. ' +
    "With unbounded counts the coefficient of `product` cannot be positive. " +
    "`center=TRUE`, which statnet lacks, goes with `geometric`: it takes the mean of √y over all dyads from each root. " +
    'For reciprocity within groups, write `mutual*nodematch("team")`.',
  appliesTo: ["directed"],
  parameters: {
    form: choiceArgument({
      label: "Form",
      options: ["min", "nabsdiff", "product", "geometric", "threshold"],
      default: "min",
    }),
    threshold: numberArgument({ label: "Least count, for the form threshold", default: 0 }),
    center: flagArgument({ label: "Centre", default: false }),
    scale: scaleArgument,
  },
  orderOf,
  presets: [
    { label: FORMS.min.label, arguments: '"min"' },
    {
      label: FORMS.geometric.label,
      arguments: '"geometric"',
      meaning: "Positive: the stronger the tie coming back, the stronger the tie.",
    },
  ],
  examples: [
    "",
    '"nabsdiff"',
    '"product"',
    '"geometric"',
    '"geometric", center=TRUE',
    '"threshold", 1',
    '"threshold", 2.5',
  ],
  build({ form, threshold, center }, context) {
    if (center && form !== "geometric") context.refuse('Only mutual("geometric") can be centred.', "center");
    if (form === "threshold" && threshold <= 0) {
      context.refuse(
        `Every count is at least ${threshold}. To count the pairs with a tie each way, write mutual("threshold", 1).`,
        "threshold",
      );
    }
    if (form === "geometric") requireNoNegatives("The geometric mean", context, "form");
    if (form !== "threshold" && threshold !== 0)
      context.note(`threshold of mutual has no effect with form="${form}".`);
    const pair = formOf(form, threshold, context);
    // Multiplied out, centring takes `(Σ√y)² / 2D` from the sum over pairs.
    const centring = center ? 1 / (2 * dyadCount(context.network)) : 0;
    return {
      kind: "dependent",
      columns: [
        {
          ...(center
            ? { name: `${pair.name}.centered`, label: "Reciprocity (centred)" }
            : { name: pair.name, label: pair.label }),
          growth: center ? { ...pair.growth, scale: 0 } : pair.growth,
          minimum:
            center || form === "nabsdiff" || (form !== "threshold" && context.reference.minimum < 0)
              ? null
              : 0,
          pair: center ? null : pair,
          modes: { positive: ["pair", "clique"], negative: ["ranking"] },
        },
      ],

      statistic: (network) => [
        sumOverPairs(network, pair) - (center ? centring * sumOfRoots(network) ** 2 : 0),
      ],
      track: (calls, store) =>
        calls.trackMutual(store.address, store.scores(context.score), form, pair.least ?? 0, centring),
    };
  },
  latexFor: ({ form, threshold, center }, context) =>
    String.raw`\sum_{i<j} ${center ? String.raw`(\sqrt{y_{ij}} - m)(\sqrt{y_{ji}} - m)` : formOf(form, threshold, context).latex}`,
  interpret({ form, threshold }, { value }) {
    const given = "Given the rest of the network and the other terms";
    if (form === "threshold")
      return `${given}, a count of at least ${threshold} is ${value > 0 ? "more" : "less"} likely when the count coming back reaches it too.`;
    if (form === "nabsdiff")
      return `${given}, a tie tends to be ${value > 0 ? "closer to" : "further from"} the count coming back.`;
    return `${given}, a tie tends to be ${value > 0 ? "stronger" : "weaker"} when the tie coming back is strong.`;
  },
  warn: ({ form }, { reference, score }) =>
    form === "product" && reference.maximum === Infinity && reference.minimum >= 0 && score.scale === "count"
      ? {
          message:
            "With a positive coefficient the product makes counts grow without bound, so reciprocal data have no estimate.",
          replacement: 'mutual("geometric")',
        }
      : null,
});
