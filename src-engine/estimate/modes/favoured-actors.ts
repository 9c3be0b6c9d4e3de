import { CovariateRows } from "../../model/dyads/covariate-rows.ts";
import { blockCount, forEachDyadGroup } from "../../model/dyads/dyad-groups.ts";
import { emptyTilt, type Tilt, tiltAt } from "../../model/dyads/tilt.ts";
import { givenEffects, givenEffectsOf } from "../../model/given-effects.ts";
import type { Model } from "../../model/model.ts";
import { covariateSources, dependentColumns, finitePart } from "../../model/term-kinds.ts";

/** An actor is judged on this many evenly spaced partners, so that the cost stays linear in the actors. */
const JUDGED_PARTNERS = 100;
/** To try them all takes a few seconds. */
const MOST_SEARCHED_BLOCKS = 1e7;
/** What a dyad that cannot be raised counts for: worse than any covariate makes one, yet finite, so that sums still rank. */
const CLOSED = -1e9;

/** Finds the actors among whom heavy ties cost least, as a distant mode lies there if anywhere. */
export class FavouredActors {
  private readonly model: Model;
  private readonly coefficients: readonly number[];
  private readonly count: number;
  private readonly rows: CovariateRows;
  private readonly areAlike: boolean;
  private readonly tilt: Tilt;

  /** `count` is that of the heavy ties. */
  constructor(model: Model, coefficients: readonly number[], count: number) {
    this.model = model;
    this.tilt = emptyTilt(model);
    this.coefficients = coefficients;
    this.count = count;
    this.rows = new CovariateRows(model);
    this.areAlike = model.fixed === null && covariateSources(model).length === 0 && !givenEffectsOf(model);
  }

  /** Whether the dyad exists and may take a heavy tie. */
  isOpen(tail: number, head: number): boolean {
    return this.exists(tail, head) && this.favour(tail, head) > CLOSED;
  }

  /** Every actor, the best hub first. */
  hubs(sends: boolean, receives: boolean): number[] {
    const { actorCount } = this.model.network;
    const stride = Math.ceil(actorCount / JUDGED_PARTNERS);
    const actors = Array.from({ length: actorCount }, (_, actor) => actor);
    const scores = actors.map((actor) => {
      let [total, open] = [0, 0];
      for (let partner = 0; partner < actorCount; partner += stride) {
        if (!this.exists(actor, partner)) continue;
        for (const favour of [
          sends && this.favour(actor, partner),
          receives && this.favour(partner, actor),
        ]) {
          if (favour !== false && favour > CLOSED) [total, open] = [total + favour, open + 1];
        }
      }
      return { mean: open === 0 ? CLOSED : total / open, open };
    });
    return actors.sort((a, b) => scores[b].mean - scores[a].mean || scores[b].open - scores[a].open);
  }

  /** Grown from the best dyad, each time by the actor who suits the members best. Any first few are a group too. */
  group(size: number): number[] {
    const { actorCount } = this.model.network;
    const both = (one: number, other: number): number =>
      this.exists(one, other) ? this.favour(one, other) + this.favour(other, one) : 0;
    let best = { first: 0, favour: -Infinity };
    const consider = (tail: number, head: number): void => {
      const favour = this.exists(tail, head) ? both(tail, head) : -Infinity;
      if (favour > best.favour) best = { first: tail, favour };
    };
    const plain = givenEffects(this.model, undefined);
    const isSearched = blockCount(plain) <= MOST_SEARCHED_BLOCKS;
    if (isSearched) forEachDyadGroup(plain, true, consider);
    // Where every dyad is different, the best lies among the most active.
    const active =
      givenEffectsOf(this.model) || !isSearched ? this.hubs(true, true).slice(0, JUDGED_PARTNERS) : [];
    for (const tail of active) for (const head of active) consider(tail, head);
    const members = [best.first];
    const scores = new Float64Array(actorCount);
    while (members.length < size) {
      const newest = members.at(-1)!;
      scores[newest] = -Infinity;
      let [top, topPartner] = [newest, newest];
      for (let actor = 0; actor < actorCount; actor++) {
        scores[actor] += both(newest, actor);
        if (scores[actor] > scores[top]) top = actor;
        if (scores[actor] > scores[topPartner] && this.exists(newest, actor)) topPartner = actor;
      }
      // Two modes take turns while they last, as the actors of one alone have no ties.
      members.push(topPartner === newest ? top : topPartner);
    }
    return members;
  }

  private exists(one: number, other: number): boolean {
    const { firstModeSize } = this.model.network;
    return firstModeSize === null ? one !== other : one < firstModeSize !== other < firstModeSize;
  }

  /** What the covariates add to the log weight of a heavy tie. */
  private favour(from: number, to: number): number {
    if (this.areAlike) return 0;
    const { model, rows } = this;
    const [tail, head] = model.network.directed || from < to ? [from, to] : [to, from];
    if (model.fixed?.has(tail, head)) return CLOSED;
    let favour = tiltAt(rows.tilt(rows.append(tail, head), this.coefficients, this.tilt), this.count);
    rows.removeLast();
    for (const { pair, column } of dependentColumns(model)) {
      if (pair?.weight)
        favour +=
          (finitePart(this.coefficients[column]) *
            pair.weight.at(tail, head) *
            pair.value(this.count, this.count)) /
          2;
    }
    return Math.max(CLOSED, Math.min(-CLOSED, favour));
  }
}
