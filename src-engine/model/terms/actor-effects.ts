import { factorArgument, quantityArgument } from "../arguments/attributes.ts";
import { eitherSelection, olderSelectionArgument, selectionArgument } from "../arguments/selection.ts";
import { type TermDescriptor, defineTerm } from "../descriptor.ts";
import { listWords } from "../formula/suggest.ts";
import {
  EITHER,
  FIRST_MODE,
  RECEIVER,
  SECOND_MODE,
  SENDER,
  type Side,
  indicatorEffects,
  sideLatex,
} from "./actor-sides.ts";
import {
  covariateTerm,
  formArgument,
  higherIn,
  interpretCovariate,
  keysOf,
  pickLevels,
  warnOfMany,
} from "./covariate-term.ts";
import { scaleArgument } from "./on-scale.ts";

function quantityEffect(name: string, side: Side, aliases?: string[]): TermDescriptor {
  return defineTerm({
    name,
    aliases,
    label: `${side.role} by a number`,
    group: "attributes",
    latex: sideLatex(side, (actor) => `x_${actor}`),
    meaning: `Positive: counts rise with the attribute of ${side.who}.`,
    help: "The attribute must be numeric. It may be an expression, as in `~log(size)` or `~scale(age)`.",
    appliesTo: side.appliesTo,
    parameters: { attr: quantityArgument(side.actors), form: formArgument, scale: scaleArgument },
    examples: ['"age"', '~log(age), form="nonzero"'],
    build: ({ attr: { name: attribute, values }, form }) =>
      covariateTerm({
        form,
        columns: [{ name: `${name}.${form}.${attribute}`, label: `${side.role}: ${attribute}` }],
        dependsOn: { actorKeys: keysOf(values) },
        covariates: (tail, head, sink) =>
          sink.add(0, (side.tail ? values[tail] : 0) + (side.head ? values[head] : 0)),
      }),
    latexFor: ({ form }) => sideLatex(side, (actor) => `x_${actor}`, form),
    interpret: ({ attr, form }, estimate) =>
      interpretCovariate(
        form,
        estimate,
        higherIn(
          side === EITHER ? `the two actors' total ${attr.name}` : `${side.who}'s ${attr.name}`,
          estimate,
        ),
      ),
  });
}

function factorEffect(name: string, side: Side): TermDescriptor {
  return defineTerm({
    name,
    label: `${side.role} by category`,
    group: "attributes",
    latex: sideLatex(side, (actor) => `[x_${actor} = k]`),
    meaning: `Positive: counts are higher when ${side.who} is of this level rather than the baseline.`,
    help: "One statistic for each level `k`. The levels left out, by default the first, are the baseline. An expression such as `~age > 40` makes levels of its own.",
    appliesTo: side.appliesTo,
    parameters: {
      attr: factorArgument(side.actors),
      base: olderSelectionArgument("base"),
      levels: selectionArgument("Levels", { kind: "levels", actors: side.actors }, "-1"),
      form: formArgument,
      scale: scaleArgument,
    },
    examples: ['"group"', '"group", levels=TRUE, form="nonzero"', '~group, levels=c("c", "a")'],
    build({ attr, base, levels, form }, context) {
      const { names, codes, others } = pickLevels(attr.values, eitherSelection(levels, base));
      if (names.length === 0 && others.length === 1)
        context.refuse(
          `${name} has no statistic here: ${attr.name} is ${others[0]} for every actor.`,
          "attr",
        );
      const columns = names.map((level) => ({
        name: `${name}.${form}.${attr.name}.${level}`,
        label: `${side.role}: ${attr.name} = ${level}`,
      }));
      return {
        ...indicatorEffects(side, form, columns, codes),
        ...(others.length === 1 && { baseline: others[0] }),
      };
    },
    latexFor: ({ form }) => sideLatex(side, (actor) => `[x_${actor} = k]`, form),
    interpret({ attr, base, levels, form }, estimate) {
      const { names, others } = pickLevels(attr.values, eitherSelection(levels, base));
      const baseline = others.length > 0 ? ` rather than ${listWords(others, "or", 4)}` : "";
      const who = side === EITHER ? "when one actor's" : `when ${side.who}'s`;
      return interpretCovariate(
        form,
        estimate,
        `${who} ${attr.name} is ${names[estimate.column]}${baseline}`,
      );
    },
    warn: ({ attr, base, levels }) =>
      warnOfMany(pickLevels(attr.values, eitherSelection(levels, base)).names.length),
  });
}

export const QUANTITY_EFFECTS = [
  quantityEffect("nodecov", EITHER, ["nodemain"]),
  quantityEffect("nodeocov", SENDER),
  quantityEffect("nodeicov", RECEIVER),
  quantityEffect("b1cov", FIRST_MODE),
  quantityEffect("b2cov", SECOND_MODE),
];

export const FACTOR_EFFECTS = [
  factorEffect("nodefactor", EITHER),
  factorEffect("nodeofactor", SENDER),
  factorEffect("nodeifactor", RECEIVER),
  factorEffect("b1factor", FIRST_MODE),
  factorEffect("b2factor", SECOND_MODE),
];
