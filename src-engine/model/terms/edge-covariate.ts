import { type TieList, findDyad } from "../../network/network.ts";
import { ALL_NETWORKS, defineTerm } from "../descriptor.ts";
import { formulaError } from "../formula/syntax.ts";
import { matchNetwork } from "../match-network.ts";
import type { Parameter } from "../parameters/parameter.ts";
import { wordOf } from "../parameters/scalars.ts";
import { covariateLatex, covariateTerm, formParameter, interpretCovariate } from "./covariate-term.ts";

const networkParameter: Parameter<{ name: string; ties: TieList }> = {
  label: "Covariate network",
  field: { kind: "network" },
  default: null,
  read(expression, subject, context) {
    const name = wordOf(expression);
    if (name === null)
      throw formulaError(`${subject} must name another network, as in "distance".`, expression.span);
    return { name, ties: matchNetwork(name, context, expression.span) };
  },
};

/** In statnet it says which tie attribute holds the values. Here a network has only one. */
const valueNameParameter: Parameter<string | null> = {
  label: "Name of the values, added to the coefficient's name",
  field: { kind: "choice", options: [] },
  default: "NULL",
  hidden: true,
  read: wordOf,
};

export const edgeCovariate = defineTerm({
  name: "edgecov",
  label: "Another network",
  group: "attributes",
  latex: covariateLatex("x_{ij}"),
  meaning: "Positive: counts are higher where the other network's values are.",
  help:
    "The values of another network, matched by actor label: a distance, another relation, or the same relation " +
    "at an earlier time. It must have every actor of the modelled network, and no missing values.",
  appliesTo: ALL_NETWORKS,
  parameters: { x: networkParameter, attrname: valueNameParameter, form: formParameter },
  examples: ['"past"', 'past, form="nonzero"'],
  build: ({ x: { name, ties }, attrname, form }, { network }) =>
    covariateTerm({
      form,
      columns: [{ name: `edgecov.${form}.${attrname ?? name}`, label: `Covariate: ${name}` }],
      dependsOn: { dyads: ties },
      covariates(tail, head, sink): void {
        const position = findDyad(ties, network.directed, tail, head);
        if (position >= 0) sink.add(0, ties.values[position]);
      },
    }),
  latexFor: ({ form }) => covariateLatex("x_{ij}", form),
  interpret: ({ x, form }, estimate) =>
    interpretCovariate(form, estimate, `for each further unit of the dyad's value in ${x.name}`),
});
