import { findDyad } from "../../network/network.ts";
import { networkArgument, tieAttributeArgument } from "../arguments/networks.ts";
import { ALL_NETWORKS, defineTerm } from "../descriptor.ts";
import {
  covariateLatex,
  covariateTerm,
  formArgument,
  higherIn,
  interpretCovariate,
} from "./covariate-term.ts";
import { scaleArgument } from "./on-scale.ts";

export const edgeCovariate = defineTerm({
  name: "edgecov",
  label: "Another network",
  group: "attributes",
  latex: covariateLatex("x_{ij}"),
  meaning: "Positive: counts are higher where the other network's values are.",
  help:
    "The values of another network, matched by actor label: a distance, another relation, or the same relation " +
    "at an earlier time. It must have every actor of the modelled network, and no missing values. The " +
    "values may be transformed in place, as in `edgecov(log1p(past))`. `attrname` chooses a tie attribute, " +
    'that is a column of values in the file, as in `edgecov(trade, "distance")`; `x` may then be the modelled network. ' +
    "A plain matrix has no tie attributes, and there `attrname` only names the coefficient. Without `attrname` " +
    "the network's own values are used, where statnet would take 1 for each tie of a network object.",
  appliesTo: ALL_NETWORKS,
  parameters: {
    x: networkArgument,
    attrname: tieAttributeArgument,
    form: formArgument,
    scale: scaleArgument,
  },
  examples: ['"past"', 'past, form="nonzero"', "log1p(past)", "past - 1"],
  build: ({ x: { name, description, ties }, form }, { network }) =>
    covariateTerm({
      form,
      columns: [{ name: `edgecov.${form}.${name}`, label: `Covariate: ${description}` }],
      dependsOn: { dyads: ties },
      covariates(tail, head, sink): void {
        const position = findDyad(ties, network.directed, tail, head);
        if (position >= 0) sink.add(0, ties.values[position]);
      },
    }),
  latexFor: ({ form }) => covariateLatex("x_{ij}", form),
  interpret: ({ x, form }, estimate) =>
    interpretCovariate(form, estimate, higherIn(`the dyad's value in ${x.description}`, estimate)),
});
