// A term that links dyads may depend on its network's size or mean, so each member of a pool binds its own.
// Shapes and covariates are sums over dyads, and are bound once: all members then share their levels.

import type { Network } from "../../network/network.ts";
import { partLayout, splitDyads } from "../../network/parts.ts";
import { splitNetwork } from "../../network/stack.ts";
import { parseFormula } from "../formula/parse.ts";
import { quote } from "../formula/print.ts";
import { type Call, formulaError } from "../formula/syntax.ts";
import { termText } from "../formula/term-text.ts";
import type { BoundTerm } from "../model.ts";
import type { TermContext } from "../term-context.ts";
import type { DependentTerm, ShapeTerm } from "../term.ts";
import { TallynetError, type Span } from "../../errors.ts";
import { memberData, placedIn } from "./member-context.ts";

type Context = Omit<TermContext, "refuse" | "bindInner">;
type Bind = (call: Call, context: Context) => BoundTerm[];
type MemberTerm = DependentTerm | ShapeTerm;

/** The members, with the ties of a network on the pool's actors. */
function membersWith(members: readonly Network[], network: Network): Network[] {
  return splitDyads(network, network.ties).map((ties, part) => ({ ...members[part], ties }));
}

function untracked(): never {
  throw new Error("A pool is tracked member by member.");
}

/** Adds a member's values to the pool's, once for each of its weights. The term's own columns vary fastest. */
export function addWeighted(
  totals: number[] | Float64Array,
  values: ArrayLike<number>,
  weights: readonly number[],
): void {
  weights.forEach((weight, at) => {
    if (weight === 0) return;
    for (let own = 0; own < values.length; own++) totals[at * values.length + own] += weight * values[own];
  });
}

const ONCE = [1];

export function weightsIn({ pooled }: DependentTerm, part: number): readonly number[] {
  return pooled!.weights?.[part] ?? ONCE;
}

function summed(
  whole: DependentTerm,
  terms: readonly MemberTerm[],
  members: readonly Network[],
): DependentTerm {
  const { decay } = whole;
  const sumOf =
    (method: "statistic" | "ofScores") =>
    (network: Network): number[] => {
      // A screen may try a term on a small network of its own making.
      if (!network.parts) return whole[method]!(network);
      const totals = whole.columns.map(() => 0);
      membersWith(members, network).forEach((member, part) =>
        addWeighted(totals, (terms[part] as DependentTerm)[method]!(member), weightsIn(term, part)),
      );
      return totals;
    };
  const term: DependentTerm = {
    ...whole,
    pooled: { ...whole.pooled, terms },
    statistic: sumOf("statistic"),
    ofScores: whole.ofScores && sumOf("ofScores"),
    track: untracked,
    decay: decay && {
      ...decay,
      at: (value) =>
        summed(
          decay.at(value),
          terms.map((own) => (own as DependentTerm).decay!.at(value)),
          members,
        ),
    },
  };
  return term;
}

function memberContext(context: Context, part: number): Context {
  const actors = partLayout(context.network).actors[part];
  return {
    ...context,
    ...memberData(context, part),
    isFixed: (tail, head) => context.isFixed(actors[tail], actors[head]),
    // The pool's own binding has made the notes.
    note: () => undefined,
  };
}

const namesOf = ({ term }: BoundTerm): string => term.columns.map(({ name }) => name).join("\n");

function bindInMember(bound: BoundTerm, context: Context, bind: Bind, span: Span): MemberTerm {
  const text = termText(bound);
  const name = context.network.name!;
  let found: BoundTerm | undefined;
  try {
    found = bind(parseFormula(text)[0].call, context).find((each) => namesOf(each) === namesOf(bound));
  } catch (error) {
    if (!(error instanceof TallynetError)) throw error;
    const { code, message } = placedIn(name, error.problem);
    throw new TallynetError(code, message, { span });
  }
  if (found) return found.term as MemberTerm;
  throw formulaError(
    `${text} does not have the same statistics in ${quote(name)} as in the whole pool: that network lacks some of the levels. ` +
      "Leave it out, or choose levels that every network has.",
    span,
  );
}

/** A term as it is on a pool: where it links dyads, the sum of each member's own. */
export function withinMembers(bound: BoundTerm, context: Context, bind: Bind, span: Span): BoundTerm {
  const { term, varied = bound } = bound;
  const { network } = context;
  if (!network.parts || term.kind !== "dependent") return bound;
  const terms = network.parts.map((_, part) =>
    varied.term.kind === "shape"
      ? varied.term
      : bindInMember(varied, memberContext(context, part), bind, span),
  );
  return { ...bound, term: summed(term, terms, splitNetwork(network)) };
}
