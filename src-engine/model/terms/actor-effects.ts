import { type Network, actorLabel } from "../../network/network.ts";
import {
  ALL_NETWORKS,
  type NetworkKind,
  type TermContext,
  type TermDescriptor,
  type TermWarning,
  defineTerm,
} from "../descriptor.ts";
import { listWords } from "../formula/suggest.ts";
import { factorParameter, isInSet, quantityParameter } from "../parameters/attributes.ts";
import type { ActorSet } from "../parameters/parameter.ts";
import {
  type Selection,
  eitherSelection,
  olderSelectionParameter,
  selectionParameter,
} from "../parameters/selection.ts";
import type { Column, CovariateTerm } from "../term.ts";
import {
  type Form,
  covariateLatex,
  covariateTerm,
  formParameter,
  interpretCovariate,
  keysOf,
  pickLevels,
} from "./covariate-term.ts";

/** Which end of a dyad a term looks at. */
export interface Side {
  readonly tail: boolean;
  readonly head: boolean;
  readonly actors: ActorSet;
  readonly appliesTo: readonly NetworkKind[];
  /** Starts a label. */
  readonly role: string;
  /** In a sentence. */
  readonly who: string;
}

const EITHER: Side = {
  tail: true,
  head: true,
  actors: "all",
  appliesTo: ALL_NETWORKS,
  role: "Activity",
  who: "either actor",
};
const SENDER: Side = {
  tail: true,
  head: false,
  actors: "all",
  appliesTo: ["directed"],
  role: "Sending",
  who: "the sender",
};
const RECEIVER: Side = { ...SENDER, tail: false, head: true, role: "Receiving", who: "the receiver" };
const FIRST_MODE: Side = {
  ...SENDER,
  actors: "first",
  appliesTo: ["two-mode"],
  role: "First-mode activity",
  who: "the first-mode actor",
};
const SECOND_MODE: Side = {
  ...RECEIVER,
  actors: "second",
  appliesTo: ["two-mode"],
  role: "Second-mode activity",
  who: "the second-mode actor",
};

function sideLatex({ tail, head }: Side, of: (actor: string) => string, form?: Form): string {
  return covariateLatex(tail && head ? `(${of("i")} + ${of("j")})` : of(tail ? "i" : "j"), form);
}

/** Each end on the given side adds 1 to the column of its code. */
function indicatorEffects(side: Side, form: Form, columns: Column[], codes: Int32Array): CovariateTerm {
  return covariateTerm({
    form,
    columns,
    dependsOn: { actorKeys: keysOf(codes) },
    covariates(tail, head, sink): void {
      const ofTail = side.tail ? codes[tail] : -1;
      const ofHead = side.head ? codes[head] : -1;
      if (ofTail >= 0) sink.add(ofTail, ofTail === ofHead ? 2 : 1);
      if (ofHead >= 0 && ofHead !== ofTail) sink.add(ofHead, 1);
    },
  });
}

const MANY_COEFFICIENTS = 50;

export function warnOfMany(count: number): TermWarning | null {
  if (count <= MANY_COEFFICIENTS) return null;
  return {
    message: `This term has ${count} coefficients. Each rests on few dyads, and the fit may be slow.`,
  };
}

function quantityEffect(name: string, side: Side, aliases?: string[]): TermDescriptor {
  return defineTerm({
    name,
    aliases,
    label: `${side.role} by a number`,
    group: "attributes",
    latex: sideLatex(side, (actor) => `x_${actor}`),
    meaning: `Positive: counts rise with the attribute of ${side.who}.`,
    help: "The attribute must be numeric. It may be transformed in place, as in `~log(size)`.",
    appliesTo: side.appliesTo,
    parameters: { attr: quantityParameter(side.actors), form: formParameter },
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
      interpretCovariate(form, estimate, `for each further unit of ${attr.name} that ${side.who} has`),
  });
}

function factorEffect(name: string, side: Side): TermDescriptor {
  return defineTerm({
    name,
    label: `${side.role} by category`,
    group: "attributes",
    latex: sideLatex(side, (actor) => `[x_${actor} = k]`),
    meaning: `Positive: counts are higher when ${side.who} is of this level rather than the baseline.`,
    help: "One statistic for each level `k`. The levels left out, by default the first, are the baseline.",
    appliesTo: side.appliesTo,
    parameters: {
      attr: factorParameter(side.actors),
      base: olderSelectionParameter("base"),
      levels: selectionParameter("Levels", { kind: "levels", actors: side.actors }, "-1"),
      form: formParameter,
    },
    examples: ['"group"', '"group", levels=TRUE, form="nonzero"', '~group, levels=c("c", "a")'],
    build({ attr, base, levels, form }) {
      const { names, codes } = pickLevels(attr.values, eitherSelection(levels, base));
      const columns = names.map((level) => ({
        name: `${name}.${form}.${attr.name}.${level}`,
        label: `${side.role}: ${attr.name} = ${level}`,
      }));
      return indicatorEffects(side, form, columns, codes);
    },
    latexFor: ({ form }) => sideLatex(side, (actor) => `[x_${actor} = k]`, form),
    interpret({ attr, base, levels, form }, estimate) {
      const { names, others } = pickLevels(attr.values, eitherSelection(levels, base));
      const baseline = others.length > 0 ? ` rather than ${listWords(others, "or", 4)}` : "";
      const who = side === EITHER ? "for each of the two actors whose" : `when ${side.who}'s`;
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

function pickActors(network: Network, side: Side, selection: Selection): number[] {
  const actors = Array.from({ length: network.actorCount }, (_, actor) => actor).filter((actor) =>
    isInSet(network, side.actors, actor),
  );
  return selection
    .pick(actors.map((actor) => actorLabel(network, actor)))
    .map((position) => actors[position]);
}

function ownEffect(name: string, side: Side): TermDescriptor {
  const nodes = selectionParameter("Actors", { kind: "positions" }, "-1");
  const older = side.actors === "all" ? { base: olderSelectionParameter("base") } : undefined;
  const picked = (args: { nodes: Selection; base?: Selection | null }, { network }: TermContext): number[] =>
    pickActors(network, side, eitherSelection(args.nodes, args.base ?? null));
  return defineTerm({
    name,
    label: `${side.role} of each actor`,
    group: "actors",
    latex: sideLatex(side, (actor) => `[${actor} = k]`),
    meaning: "Positive: this actor's counts are higher than those of the baseline actors.",
    help: "A fixed effect for each actor `k`. `nodes` takes positions or labels; those left out, by default the first, are the baseline.",
    appliesTo: side.appliesTo,
    parameters: { ...(older as NonNullable<typeof older>), nodes, form: formParameter },
    examples: ["", 'nodes=c(3, 1), form="nonzero"'],
    build(args, context) {
      const { network } = context;
      const codes = new Int32Array(network.actorCount).fill(-1);
      const columns = picked(args, context).map((actor, column) => {
        codes[actor] = column;
        return {
          name: `${name}.${args.form}${actor + 1}`,
          label: `${side.role}: ${actorLabel(network, actor)}`,
        };
      });
      return indicatorEffects(side, args.form, columns, codes);
    },
    latexFor: ({ form }) => sideLatex(side, (actor) => `[${actor} = k]`, form),
    interpret(args, estimate, context) {
      const actor = actorLabel(context.network, picked(args, context)[estimate.column]);
      const who = side.tail && side.head ? "one end" : side.who;
      return interpretCovariate(
        args.form,
        estimate,
        `when ${who} is ${actor} rather than an actor with no effect of its own`,
      );
    },
    warn: (args, context) => warnOfMany(picked(args, context).length),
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

export const OWN_EFFECTS = [
  ownEffect("sociality", { ...EITHER, appliesTo: ["undirected", "two-mode"] }),
  ownEffect("sender", SENDER),
  ownEffect("receiver", RECEIVER),
  ownEffect("b1sociality", FIRST_MODE),
  ownEffect("b2sociality", SECOND_MODE),
];
