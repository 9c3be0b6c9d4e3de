import { type Network, dyadCount, valueAt } from "../../network/network.ts";
import { defineTerm } from "../descriptor.ts";
import { choiceParameter, flagParameter } from "../parameters/scalars.ts";
import type { Growth, PairFunction } from "../term.ts";

interface MutualForm extends PairFunction {
  readonly name: string;
  readonly label: string;
  readonly latex: string;
  readonly growth: Growth;
}

const FORMS: Record<PairFunction["form"], MutualForm> = {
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
    "or their `geometric` mean. With unbounded counts the coefficient of `product` cannot be positive. " +
    "`center=TRUE`, which statnet lacks, goes with `geometric`: it takes the mean of √y over all dyads from each root.",
  appliesTo: ["directed"],
  parameters: {
    form: choiceParameter({
      label: "Form",
      options: ["min", "nabsdiff", "product", "geometric"],
      default: "min",
    }),
    center: flagParameter({ label: "Centre", default: false }),
  },
  presets: [
    { label: FORMS.min.label, arguments: '"min"' },
    {
      label: FORMS.geometric.label,
      arguments: '"geometric"',
      meaning: "Positive: the stronger the tie coming back, the stronger the tie.",
    },
  ],
  examples: ["", '"nabsdiff"', '"product"', '"geometric"', '"geometric", center=TRUE'],
  build({ form, center }, context) {
    if (center && form !== "geometric") context.refuse('Only mutual("geometric") can be centred.', "center");
    const pair = FORMS[form];
    // Multiplied out, centring takes `(Σ√y)² / 2D` from the sum over pairs.
    const centring = center ? 1 / (2 * dyadCount(context.network)) : 0;
    return {
      kind: "dependent",
      columns: [
        center
          ? { name: `${pair.name}.centered`, label: "Reciprocity (centred)" }
          : { name: pair.name, label: pair.label },
      ],
      growth: center ? { ...pair.growth, scale: 0 } : pair.growth,
      minimum: center || form === "nabsdiff" ? null : 0,
      pair: center ? null : pair,
      statistic: (network) => [
        sumOverPairs(network, pair) - (center ? centring * sumOfRoots(network) ** 2 : 0),
      ],
      track: (store) => store.trackMutual(form, centring),
    };
  },
  latexFor: ({ form, center }) =>
    String.raw`\sum_{i<j} ${center ? String.raw`(\sqrt{y_{ij}} - m)(\sqrt{y_{ji}} - m)` : FORMS[form].latex}`,
  interpret({ form }, { value }) {
    const given = "Given the rest of the network and the other terms";
    if (form === "nabsdiff")
      return `${given}, a tie tends to be ${value > 0 ? "closer to" : "further from"} the count coming back.`;
    return `${given}, a tie tends to be ${value > 0 ? "stronger" : "weaker"} when the tie coming back is strong.`;
  },
  warn: ({ form }, { reference }) =>
    form === "product" && reference.maximum === Infinity
      ? {
          message:
            "With a positive coefficient the product makes counts grow without bound, so reciprocal data have no estimate.",
          replacement: 'mutual("geometric")',
        }
      : null,
});
