import { partLayout } from "../../network/parts.ts";
import { termsArgument } from "../arguments/inner-terms.ts";
import { type Contrast, contrastsArgument } from "../arguments/network-properties.ts";
import { flagArgument } from "../arguments/scalars.ts";
import { ALL_NETWORKS, defineOperator } from "../descriptor.ts";
import { termText } from "../formula/term-text.ts";
import type { BoundTerm } from "../model.ts";
import { IDENTITY } from "../scales.ts";
import type { TermContext } from "../term-context.ts";
import type { Column, CovariateTerm, DependentColumn, DependentTerm, ShapeTerm, Term } from "../term.ts";
import { type Covariates, productOf } from "./covariate-product.ts";
import { covariateTerm, warnOfMany } from "./covariate-term.ts";

export const ACROSS_NETWORKS = "N";

/** Per network, its value of each contrast. */
type Weights = readonly (readonly number[])[];

const weightsOf = (contrasts: readonly Contrast[]): Weights =>
  contrasts[0].values.map((_, part) => contrasts.map(({ values }) => values[part]));

function propertyTerm(contrasts: readonly Contrast[], partOf: Int32Array): CovariateTerm {
  const entries = weightsOf(contrasts).map((row) => [...row.entries()].filter(([, weight]) => weight !== 0));
  return covariateTerm({
    form: "sum",
    columns: contrasts.map(({ name, label }) => ({ name, label })),
    dependsOn: { actorKeys: partOf },
    covariates(tail, _head, sink): void {
      for (const [column, weight] of entries[partOf[tail]]) sink.add(column, weight);
    },
  });
}

/** `sum` and `nonzero` are covariate terms whose covariate is 1. */
function asCovariates({
  term,
  name,
}: BoundTerm): (Pick<CovariateTerm, "form" | "score"> & Partial<Covariates>) | null {
  if (term.kind === "covariate") return term;
  if (name === "nonzero") return { form: "nonzero", score: IDENTITY };
  return term.kind === "shape" && term.moment?.power === 1 ? { form: "sum", score: term.moment.score } : null;
}

function timesCovariates(
  inner: NonNullable<ReturnType<typeof asCovariates>>,
  source: Covariates,
  columns: Column[],
): CovariateTerm {
  const { form, score } = inner;
  const { covariates, dependsOn } = inner.covariates ? productOf(inner as Covariates, source) : source;
  const plain = covariateTerm({ form, columns, covariates, dependsOn });
  const read = form === "sum" ? score.of : IDENTITY.of;
  return {
    ...plain,
    columns,
    score,
    statistic: (network) =>
      plain.statistic({ ...network, ties: { ...network.ties, values: network.ties.values.map(read) } }),
  };
}

function weightedColumn(
  inner: ShapeTerm | DependentTerm,
  own: number,
  values: readonly number[],
  partOf: Int32Array,
): Omit<DependentColumn, keyof Column> {
  const none = { minimum: null, pair: null, modes: { positive: [], negative: [] } };
  if (inner.kind === "shape") return { ...none, growth: inner.growth };
  const { growth, pair, minimum } = inner.columns[own];
  // The screen refuses such a count at 0, which no chain would hold in one network alone.
  const ends =
    minimum === 0 && values.every((value) => value >= 0) ? ({ minimum, course: "uneven" } as const) : {};
  if (!pair || pair.weight || pair.form === "nabsdiff") return { ...none, ...ends, growth };
  const weight = {
    at: (tail: number): number => values[partOf[tail]],
    largest: Math.max(...values.map(Math.abs)),
  };
  return { ...none, ...ends, growth, pair: { ...pair, weight } };
}

function unbound(): never {
  throw new Error("A term that varies across networks has its statistics from the members.");
}

/** Sums over dyads know one shape for all, so a shape that varies is sampled like a term that links dyads. */
function timesMembers(
  inner: ShapeTerm | DependentTerm,
  weights: Weights,
  columns: Column[],
  partOf: Int32Array,
): DependentTerm {
  const { length } = inner.columns;
  return {
    kind: "dependent",
    columns: columns.map((column, at) => {
      const values = weights.map((row) => row[Math.floor(at / length)]);
      return { ...column, ...weightedColumn(inner, at % length, values, partOf) };
    }),
    dependsOn: { actorKeys: partOf },
    pooled: { weights },
    statistic: unbound,
    track: unbound,
  };
}

function variedTerm(
  inner: BoundTerm,
  contrasts: readonly Contrast[],
  properties: CovariateTerm,
  context: TermContext,
): Term {
  const { term } = inner;
  const text = termText(inner);
  if (term.kind === "random")
    context.refuse(`${text} has one standard deviation for all networks, so it stands outside of N.`);
  if (inner.varied) context.refuse("N cannot hold another N. Give it several properties, as in ~n + wave.");
  if (term.kind === "dependent" && term.decay?.isEstimated)
    context.refuse(`A decay that is estimated cannot vary across networks. Use ${term.decay.stableText}.`);
  const { partOf } = partLayout(context.network);
  const columns = contrasts.flatMap((contrast) =>
    term.columns.map(({ name, label }) => ({
      name: `${ACROSS_NETWORKS}(${contrast.name})~${name}`,
      label: `${label} × ${contrast.label}`,
    })),
  );
  const covariates = asCovariates(inner);
  return covariates
    ? timesCovariates(covariates, properties, columns)
    : timesMembers(term as ShapeTerm | DependentTerm, weightsOf(contrasts), columns, partOf);
}

export const acrossNetworks = defineOperator({
  name: ACROSS_NETWORKS,
  label: "Terms that vary across networks",
  group: "networks",
  specialised: true,
  latex: String.raw`\sum_k z_k\, g(y_k)`,
  meaning: "Positive: the inner term's coefficient is higher in the networks where the property is.",
  help:
    "For a pool or waves. Each term of `formula` gets a further coefficient for each property in `lm`, as in " +
    "`N(~sum + transitiveweights, ~log(n))`. A property is any attribute that is the same for all the actors of a " +
    "network: `n` is its size, `network` its name, `time` the number in its name, and `wave` its place. A category gets a " +
    "coefficient for each level but that of the first network, so `N(~sum, ~network)` lets every network have its own.",
  appliesTo: ALL_NETWORKS,
  parameters: {
    formula: termsArgument("Terms"),
    lm: contrastsArgument,
    main: flagArgument({ label: "Also each term by itself", default: true }),
  },
  presets: [{ label: "Terms that vary across networks", arguments: "~sum, ~network" }],
  examples: ['~sum + nodecov("age")'],
  expand({ formula, lm: { text, contrasts }, main }, context) {
    if (contrasts.length === 0) return [...formula];
    const properties = propertyTerm(contrasts, partLayout(context.network).partOf);
    const variations = formula.map((inner): BoundTerm => {
      const term = variedTerm(inner, contrasts, properties, context);
      const { length } = inner.term.columns;
      return {
        term,
        name: ACROSS_NETWORKS,
        arguments: { formula: `~${termText(inner)}`, lm: text, main: "FALSE" },
        varied: inner,
        properties,
        latex: () => String.raw`\sum_k z_k \left[${inner.latex()}\right]_k`,
        warning: () => warnOfMany(term.columns.length),
        interpret: ({ value, column }) =>
          `The coefficient of “${inner.term.columns[column % length].label}” is ${value > 0 ? "higher" : "lower"} by ` +
          `${Number(Math.abs(value).toPrecision(3))} ${contrasts[Math.floor(column / length)].condition}.`,
      };
    });
    return [...(main ? formula.map((term) => ({ ...term, isImplied: true })) : []), ...variations];
  },
});
