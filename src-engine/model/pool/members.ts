// Given the coefficients, the networks of a pool are independent, and each follows a model of its own. Chains,
// the search for distant modes and the test of propriety work on those models, which know nothing of pools.

import { type Problem, TallynetError } from "../../errors.ts";
import { type DyadList, type Network, forEachDyad } from "../../network/network.ts";
import { partLayout, splitDyads } from "../../network/parts.ts";
import { splitNetwork } from "../../network/stack.ts";
import { termText } from "../formula/term-text.ts";
import type { FixedDyads, Model, ModelColumn, PlacedTerm } from "../model.ts";
import { perModel } from "../per-model.ts";
import { covariateTerm } from "../terms/covariate-term.ts";
import type { CovariateTerm, Term } from "../term.ts";
import { placedIn } from "./member-context.ts";
import { weightsIn } from "./pooled-terms.ts";

/** A member's statistic at `own`, times `weight`, is its share of the pool's at `column`. */
export interface Link {
  readonly column: number;
  readonly own: number;
  readonly weight: number;
}

export interface PoolMember {
  readonly name: string;
  readonly model: Model;
  /** Its actors' positions in the pool. */
  readonly actors: Int32Array;
  readonly links: readonly Link[];
}

const ofActors = (values: ArrayLike<number>, actors: Int32Array): Float64Array =>
  Float64Array.from(actors, (actor) => values[actor]);

function restrictCovariates(term: CovariateTerm, actors: Int32Array, dyads: DyadList | null): CovariateTerm {
  const { form, score, columns, dependsOn } = term;
  const plain = covariateTerm({
    form,
    columns,
    covariates: (tail, head, sink) => term.covariates(actors[tail], actors[head], sink),
    dependsOn:
      "actorKeys" in dependsOn ? { actorKeys: ofActors(dependsOn.actorKeys, actors) } : { dyads: dyads! },
  });
  const statistic = (network: Network): number[] =>
    plain.statistic({ ...network, ties: { ...network.ties, values: network.ties.values.map(score.of) } });
  return { ...plain, columns, score, ...(!score.isIdentity && form === "sum" && { statistic }) };
}

/** Per member. */
function restrictTerm(term: Term, pool: Network): readonly Term[] {
  const { actors, partOf, positionOf } = partLayout(pool);
  switch (term.kind) {
    case "shape":
      return actors.map(() => term);
    case "dependent":
      return term.pooled!.terms!;
    case "covariate": {
      const dyads = "dyads" in term.dependsOn ? splitDyads(pool, term.dependsOn.dyads) : [];
      return actors.map((own, part) => restrictCovariates(term, own, dyads[part] ?? null));
    }
    case "random": {
      const terms = actors.map(() => ({ ...term, actors: [] as number[] }));
      for (const actor of term.actors) terms[partOf[actor]].actors.push(positionOf[actor]);
      return terms;
    }
  }
}

function restrictFixed(
  fixed: FixedDyads,
  network: Network,
  actors: Int32Array,
  exceptions: DyadList,
): FixedDyads | null {
  const has = (tail: number, head: number): boolean => fixed.has(actors[tail], actors[head]);
  let count = 0;
  forEachDyad(network, (tail, head) => (count += Number(has(tail, head))));
  return count === 0 ? null : { has, actorKeys: ofActors(fixed.actorKeys, actors), exceptions, count };
}

/** Of values laid out as `ModelSpec.actorEffects` is, those of a member's actors. */
export function ownEffects({ network }: Model, actors: Int32Array, effects: Float64Array): Float64Array {
  const { length } = actors;
  return Float64Array.from(
    { length: (effects.length / network.actorCount) * length },
    (_, at) => effects[Math.floor(at / length) * network.actorCount + actors[at % length]],
  );
}

/** A term and its variation across networks are one term to a member, with the sum of their coefficients. */
function placeTerms(
  pool: Model,
  part: number,
  own: readonly Term[],
): Pick<Model, "terms" | "columns"> & Pick<PoolMember, "links"> {
  const terms: PlacedTerm[] = [];
  const columns: ModelColumn[] = [];
  const links: Link[] = [];
  const places = new Map<string, number>();
  pool.terms.forEach((placed, termIndex) => {
    const term = own[termIndex];
    const plain = (placed.term.kind === "dependent" && placed.varied) || placed;
    const key = term.kind === "shape" || term.kind === "dependent" ? termText(plain) : `#${termIndex}`;
    if (!places.has(key)) {
      places.set(key, columns.length);
      terms.push({ ...plain, term, text: placed.text, span: placed.span, firstColumn: columns.length });
      for (const { name, label } of term.columns)
        columns.push({ name, label, termIndex: terms.length - 1, offset: null });
    }
    const weights = placed.term.kind === "dependent" ? weightsIn(placed.term, part) : [1];
    const { length } = term.columns;
    weights.forEach((weight, at) => {
      for (let within = 0; within < length && weight !== 0; within++)
        links.push({
          column: placed.firstColumn + at * length + within,
          own: places.get(key)! + within,
          weight,
        });
    });
  });
  return { terms, columns, links };
}

// A fit with random effects asks for the same model under ever new effects.
const shells = new WeakMap<Model["terms"], { pool: Network; members: readonly PoolMember[] }>();

function withoutEffects(model: Model): readonly PoolMember[] {
  const { network: pool, fixed, trials, spec } = model;
  const known = shells.get(model.terms);
  if (known?.pool === pool) return known.members;
  const byTerm = model.terms.map(({ term }) => restrictTerm(term, pool));
  const [exceptions, ownTrials] = [
    fixed && splitDyads(pool, fixed.exceptions),
    trials && splitDyads(pool, trials),
  ];
  const members = splitNetwork(pool).map((network, part): PoolMember => {
    const actors = partLayout(pool).actors[part];
    const own = byTerm.map((terms) => terms[part]);
    const { links, ...placed } = placeTerms(model, part, own);
    return {
      name: network.name!,
      actors,
      links,
      model: {
        ...model,
        ...placed,
        isMember: true,
        spec: { ...spec, network, actorEffects: undefined },
        network,
        trials: ownTrials && ownTrials[part],
        fixed: fixed && restrictFixed(fixed, network, actors, exceptions![part]),
        notes: [],
      },
    };
  });
  shells.set(model.terms, { pool, members });
  return members;
}

/** For a model whose network has `parts`. */
export const membersOf = perModel((model): readonly PoolMember[] => {
  const { actorEffects } = model.spec;
  const members = withoutEffects(model);
  if (!actorEffects) return members;
  return members.map((member) => {
    const spec = { ...member.model.spec, actorEffects: ownEffects(model, member.actors, actorEffects) };
    return { ...member, model: { ...member.model, spec } };
  });
});

export function ownCoefficients({ model, links }: PoolMember, coefficients: readonly number[]): number[] {
  const own = model.columns.map(() => 0);
  for (const { column, own: at, weight } of links) own[at] += weight * coefficients[column];
  return own;
}

/** A member's refusal as one of the pool. A remedy's formula is of the member's terms, which may be fewer. */
export function problemOfPool(pool: Model, { name }: PoolMember, problem: Problem): Problem {
  const isWhole = pool.terms.length === membersOf(pool)[0].model.terms.length;
  const remedies = problem.remedies?.filter(({ formula }) => isWhole || formula === undefined);
  return placedIn(name, { ...problem, ...(remedies && { remedies }) });
}

/** The same, for what was thrown. Any other error is a fault, and stays as it is. */
export function errorOfPool(pool: Model, member: PoolMember, error: unknown): unknown {
  if (!(error instanceof TallynetError)) return error;
  const problem = problemOfPool(pool, member, error.problem);
  return new TallynetError(problem.code, problem.message, problem);
}
