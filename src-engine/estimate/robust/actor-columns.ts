import { actorGroups, forEachDyadGroup } from "../../model/dyads/dyad-groups.ts";
import type { Model } from "../../model/model.ts";
import type { CovariateTerm } from "../../model/term.ts";
import { sumColumn, termsOfKind } from "../../model/term-kinds.ts";

export interface ActorColumns {
  /** Those whose dyads all involve one actor, as each of `sender`'s do. */
  readonly effects: readonly number[];
  /** `sum` or `nonzero` where it is the effect of the one actor that such a term leaves out. */
  readonly baselines: readonly number[];
}

/** Per column of a term, the actors that are in every dyad it touches. Null if it touches none. */
function commonActors(model: Model, term: CovariateTerm): (number[] | null)[] {
  const { groupOf, members } = actorGroups(model);
  const common: (number[] | null)[] = term.columns.map(() => null);
  let ends: number[] = [];
  const sink = {
    add(column: number, value: number): void {
      const known = common[column];
      if (value !== 0 && !known?.every((actor) => ends.includes(actor)))
        common[column] = known?.filter((actor) => ends.includes(actor)) ?? ends;
    },
  };
  forEachDyadGroup(
    model,
    false,
    (tail, head, size) => {
      ends = size === 1 ? [tail, head] : [tail, head].filter((end) => members[groupOf[end]].length === 1);
      term.covariates(tail, head, sink);
    },
    () => common.every((actors) => actors?.length === 0),
  );
  return common;
}

/** The fixed effects of single actors. A term of one column is not searched, as it cannot hold many. */
export function actorColumns(model: Model): ActorColumns {
  const { actorCount, firstModeSize } = model.network;
  const effects: number[] = [];
  const baselines: number[] = [];
  for (const { term, column } of termsOfKind(model, "covariate")) {
    if (term.columns.length === 1) continue;
    const owners = new Set<number>();
    commonActors(model, term).forEach((actors, within) => {
      if (!actors?.length) return;
      effects.push(column + within);
      owners.add(actors[0]);
    });
    if (owners.size === 0) continue;
    const split = firstModeSize ?? actorCount;
    const peers = [...owners][0] < split ? split : actorCount - split;
    if (owners.size < peers - 1) continue;
    const hurdle = model.terms.find(({ name }) => name === "nonzero")?.firstColumn ?? -1;
    const levels = term.form === "sum" ? [sumColumn(model), hurdle] : [hurdle, sumColumn(model)];
    // With counts of 0 and 1 alone, the two are one statistic.
    const level = model.reference.maximum === 1 ? Math.max(...levels) : levels[0];
    if (level >= 0) baselines.push(level);
  }
  return { effects, baselines };
}
