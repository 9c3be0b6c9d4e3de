import { partLayout, splitDyads } from "../../network/parts.ts";
import { splitNetwork } from "../../network/stack.ts";
import type { Network } from "../../network/network.ts";
import { Core } from "../core/core.ts";
import { TieStore, type Tracker, chooseRepresentation } from "../core/tie-store.ts";
import type { DependentTerm } from "../term.ts";
import { addWeighted, weightsIn } from "./pooled-terms.ts";

export type Changes = Tracker["changes"];

/** Gives a term's changes on a pool that stays as it is, from the member that has the dyad. */
export function followMembers(pool: Network): (term: DependentTerm) => Changes {
  const { partOf, positionOf } = partLayout(pool);
  const core = new Core();
  const members = splitNetwork(pool);
  const stores = splitDyads(pool, pool.ties).map(
    (ties, part) =>
      new TieStore(core, members[part], ties, chooseRepresentation(members[part], ties.values.length)),
  );
  return (term) => {
    const ofMembers = term.pooled!.terms!.map(
      (own, part): ((...change: Parameters<Changes>) => ArrayLike<number>) =>
        own.kind === "shape"
          ? (_tail, _head, from, to) => [own.value(to) - own.value(from)]
          : stores[part].follow(own).changes,
    );
    const totals = new Float64Array(term.columns.length);
    return (tail, head, from, to) => {
      const part = partOf[tail];
      totals.fill(0);
      if (part === partOf[head])
        addWeighted(
          totals,
          ofMembers[part](positionOf[tail], positionOf[head], from, to),
          weightsIn(term, part),
        );
      return totals;
    };
  };
}
