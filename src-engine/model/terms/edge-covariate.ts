import { findDyad } from "../../network/network.ts";
import { ALL_NETWORKS, defineTerm } from "../descriptor.ts";
import { networkParameter } from "../parameters/networks.ts";
import type { Parameter } from "../parameters/parameter.ts";
import { wordOf } from "../parameters/scalars.ts";
import { covariateLatex, covariateTerm, formParameter, interpretCovariate } from "./covariate-term.ts";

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
    "at an earlier time. It must have every actor of the modelled network, and no missing values. The " +
    "values may be transformed in place, as in `edgecov(log1p(past))`.",
  appliesTo: ALL_NETWORKS,
  parameters: { x: networkParameter, attrname: valueNameParameter, form: formParameter },
  examples: ['"past"', 'past, form="nonzero"', "log1p(past)", "past - 1"],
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
