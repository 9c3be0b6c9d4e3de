import { TallynetError } from "../errors.ts";
import { type Address, CODES, type CoreCalls } from "../model/core/calls.ts";
import { Core, type ModelHost } from "../model/core/core.ts";
import { sharedCore, takeSharedCore } from "../model/core/shared-core.ts";
import { type Representation, TieStore } from "../model/core/tie-store.ts";
import { CovariateRows } from "../model/dyads/covariate-rows.ts";
import { actorGroups } from "../model/dyads/dyad-groups.ts";
import { readingsOf } from "../model/dyads/readings.ts";
import { emptyTilt } from "../model/dyads/tilt.ts";
import { mostAt } from "../model/dyads/trials.ts";
import { type AllowedCounts, allowedCounts } from "../model/extremes/count-range.ts";
import { effectsByEnd, givenEffects, givenEffectsOf, hasRandomEffects } from "../model/given-effects.ts";
import type { Model } from "../model/model.ts";
import { perModel } from "../model/per-model.ts";
import type { CovariateSink, ShapeTerm } from "../model/term.ts";
import { termsOfKind } from "../model/term-kinds.ts";
import { type TieList, dyadCount } from "../network/network.ts";
import { logChoose } from "../numerics/log-factorial.ts";
import type { Random } from "../numerics/random.ts";
import { joined } from "../numerics/vectors.ts";
import { binLayout, closureBoost, hasPairTables, scoreSizes } from "./proposal-scales.ts";
import { emptyVisits, namedDyads, startsOf, visitClasses } from "./visit-classes.ts";

/** A chain holds counts in 32 bits, and its moves add two of them. */
export const LARGEST_SAMPLED_COUNT = 2 ** 30 - 1;

/** Stands in for an infinite coefficient: the size of `FORBIDDING` in assembly/weights.ts. */
const FORCE = 1e5;
/** Each pair of types keeps a tilt of 56 bytes, so this many take 56 MB. */
const MOST_REMEMBERED_TYPES = 1024;
/** The tilts of so many types fit the processor's first cache. */
const MOST_CACHED_TYPES = 24;
/** Chains at the same coefficients share their tables, until the earlier ones have left this much behind. */
const MOST_IDLE_BYTES = 2 ** 25;

/** Where a chain stands, and how it is to move. */
export interface ChainSetting {
  readonly coefficients: readonly number[];
  readonly ties: TieList;
  readonly dependentStatistics: readonly number[];
  readonly representation: Representation;
  readonly onlyMissing: boolean;
  /** The actors' random effects, as `ModelSpec.actorEffects`. Default: the model's. */
  readonly effects?: Float64Array;
  /** Sets how many empty dyads a pass visits. */
  readonly expectedTies: number;
}

/** A chain in the core. It holds until the model's next chain is opened. */
export interface Chain {
  readonly store: TieStore;
  /** One pass of Tallynet's own sampler, with or without over-relaxation. Returns its work, in plain updates. */
  sweep(isRelaxed: boolean): number;
  /** The change in log weight, for `move` to follow; -Infinity for a count outside of the support. */
  weigh(tail: number, head: number, from: number, to: number): number;
  move(tail: number, head: number, from: number, to: number): void;
  /** Changes the effects from those with which the chain was opened. */
  setEffects(effects: Float64Array): void;
  largestCount(): number;
  /** The model's statistics, as a view that holds until the chain moves. */
  statistics(): Float64Array;
  dependentStatistics(): number[];
}

interface Tables {
  readonly key: string;
  readonly weights: Address<"Weights">;
  readonly recorder: Address<"Recorder">;
  /** Where the core reads the actors' effects; null for a model without. */
  readonly effects: Address<"Floats"> | null;
  proposals?: readonly [jumps: Address<"JumpTables">, pairs: Address<"PairTables"> | 0];
  /** The last that were worked out, and for what. */
  rates?: { address: Address<"VisitRates">; expectedTies: number; effects: Float64Array | undefined };
}

/** Dyads between actors of the same two types have the same covariates. Null if types would be too many. */
function actorTypes(model: Model): { types: Int32Array; count: number } | null {
  const { groupOf, members } = actorGroups(givenEffects(model, undefined));
  const isByDyad =
    model.trials || termsOfKind(model, "covariate").some(({ term }) => "dyads" in term.dependsOn);
  const count = isByDyad ? groupOf.length : members.length;
  return count > MOST_REMEMBERED_TYPES
    ? null
    : { types: isByDyad ? groupOf.map((_, actor) => actor) : groupOf, count };
}

/** Joins a model to a core: answers its questions about the independent terms, and opens chains in it. */
class Sampler implements CovariateSink {
  private readonly model: Model;
  private readonly host: ModelHost;
  private readonly core: Core;
  private readonly calls: CoreCalls;
  private readonly types: ReturnType<typeof actorTypes>;
  private tables: Tables | null = null;
  /** Of the present tables, if any of their coefficients is infinite. */
  private limits: { coefficients: readonly number[]; allowed: AllowedCounts; rows: CovariateRows } | null =
    null;
  private idleBytes = 0;
  private firstColumn = 0;

  constructor(model: Model) {
    const { reference, columns, terms, fixed } = model;
    const covariates = termsOfKind(model, "covariate");
    const maximum = Math.min(reference.maximum, LARGEST_SAMPLED_COUNT);
    if (reference.isContinuous && !model.grid) throw new Error("Amounts are sampled on a grid.");
    if (model.network.parts) throw new Error("A pool is sampled member by member.");
    this.model = model;
    this.types = actorTypes(model);
    this.host = {
      referenceWeight: (count) =>
        count < reference.minimum || count > maximum
          ? -Infinity
          : reference.logWeight(count) - this.shapeBarrier(count),
      trialsWeight: logChoose,
      shapeValue: (column, count) => (terms[columns[column].termIndex].term as ShapeTerm).value(count),
      describeDyad: (tail, head) => {
        this.force(tail, head);
        if (model.trials) this.calls.setTrials(Math.min(maximum, mostAt(model, tail, head)));
        for (let at = 0; at < covariates.length; at++) {
          this.firstColumn = covariates[at].column;
          covariates[at].term.covariates(tail, head, this);
        }
      },
      isFixed: (tail, head) => fixed!.has(tail, head),
    };
    this.core = model.isMember ? sharedCore(this.host) : new Core(this.host);
    this.calls = this.core.calls;
  }

  add(column: number, value: number): void {
    if (value !== 0) this.calls.addCovariate(this.firstColumn + column, value);
  }

  open(setting: ChainSetting, random: Random): Chain {
    const { model, core, calls } = this;
    const { network, columns } = model;
    if (model.isMember && takeSharedCore(this.host)) this.tables = null;
    const tables = this.tablesFor(setting);
    const { weights, recorder } = tables;
    const setEffects = (effects: Float64Array | undefined): void => this.setEffects(tables, effects);
    setEffects(setting.effects ?? model.spec.actorEffects);
    const bytesBefore = core.usedBytes;
    const store = new TieStore(core, network, setting.ties, setting.representation);
    const dependents = termsOfKind(model, "dependent").map(({ term }) => term);
    const totals = core.putFloats(setting.dependentStatistics);
    const walker = calls.createWalker(
      store.address,
      weights,
      dependents.length,
      store.followAll(dependents),
      totals,
    );
    const row = core.allocate<"Floats">(8 * columns.length);
    let bytesKept = 0;
    if (tables.proposals === undefined) {
      bytesKept -= core.usedBytes;
      const { ruler, shift, singles, step, reach } = binLayout(model);
      const { largest, spread } = scoreSizes(model);
      const bins = calls.createBins(ruler, shift, singles, step, reach);
      const jumps = calls.createJumpTables(
        weights,
        walker,
        bins,
        network.firstModeSize ?? 0,
        largest,
        spread,
        closureBoost(model),
      );
      tables.proposals = [jumps, calls.createPairTables(jumps, walker, hasPairTables(model))];
      bytesKept += core.usedBytes;
    }
    const scan = this.createScan(store, setting.onlyMissing ? 0 : this.visitRates(tables, walker, setting));
    this.idleBytes += core.usedBytes - bytesBefore - bytesKept;
    const sweeper = calls.createSweeper(
      ...tables.proposals,
      walker,
      scan,
      Math.ceil(setting.expectedTies / network.actorCount),
    );
    calls.seedRandom(random.below(2 ** 32), random.below(2 ** 32));
    return {
      store,
      sweep: (isRelaxed) => calls.sweep(sweeper, isRelaxed),
      weigh: (tail, head, from, to) => calls.weighChange(weights, walker, tail, head, from, to),
      move: (tail, head, from, to) => calls.makeChange(walker, tail, head, from, to),
      setEffects,
      largestCount: () => calls.largestCount(walker),
      statistics() {
        calls.record(recorder, walker, row);
        return core.floats(row, columns.length);
      },
      dependentStatistics: () => Array.from(core.floats(totals, setting.dependentStatistics.length)),
    };
  }

  private setEffects({ weights, effects: address }: Tables, effects: Float64Array | undefined): void {
    if (address === null) return;
    if (!effects)
      throw new TallynetError(
        "usage",
        "To simulate random effects, give the actors' effects or draw new actors.",
      );
    const { tailSlopes, headSlopes, tailJumps, headJumps } = effectsByEnd(this.model, effects);
    const values = joined([tailSlopes, headSlopes, tailJumps, headJumps]);
    this.core.floats(address, values.length).set(values);
    this.calls.refreshEffects(weights);
  }

  /** It grows twice as fast as `force` pushes, so that a forced count stops at the last one allowed. */
  private shapeBarrier(count: number): number {
    if (this.limits === null) return 0;
    const { least, most, has } = this.limits.allowed;
    return has(count) ? 0 : 2 * FORCE * Math.max(1, least - count, count - most);
  }

  private force(tail: number, head: number): void {
    if (this.limits === null) return;
    const { coefficients, allowed, rows } = this.limits;
    const { range } = rows.tilt(rows.append(tail, head), coefficients, emptyTilt(this.model));
    rows.removeLast();
    if (!range) return;
    const { least, most } = range;
    const isRaised = least > allowed.least;
    // On a grid, the first scores are too small for a slope to rule them out.
    if (most === 0 && this.model.grid) this.calls.forceDyad(0, -FORCE);
    else if (most < Math.min(allowed.most, mostAt(this.model, tail, head)))
      this.calls.forceDyad(-FORCE, isRaised ? FORCE * (least + 1) : 0);
    else if (isRaised) this.calls.forceDyad(least > allowed.leastTie ? FORCE : 0, FORCE);
  }

  private tablesFor({ coefficients, representation }: ChainSetting): Tables {
    const { model, core, calls, types } = this;
    const { network, reference, columns, terms } = model;
    const key = `${representation} ${coefficients.join()}`;
    if (this.tables?.key === key && this.idleBytes < MOST_IDLE_BYTES) return this.tables;
    core.freeAll();
    this.idleBytes = 0;
    this.limits = coefficients.every(Number.isFinite)
      ? null
      : { coefficients, allowed: allowedCounts(model, coefficients), rows: new CovariateRows(model) };
    const kinds = columns.map(({ termIndex }) => {
      const { term } = terms[termIndex];
      return CODES.ColumnKind[term.kind === "covariate" || term.kind === "random" ? term.form : term.kind];
    });
    const breakpoints = termsOfKind(model, "shape").flatMap(({ term }) => term.breakpoints);
    const { scores, ofColumn } = readingsOf(model);
    const weights = calls.createWeights(
      columns.length,
      core.putInts(kinds),
      core.putFloats(coefficients),
      reference.minimum,
      Math.min(reference.maximum, LARGEST_SAMPLED_COUNT),
      Math.max(0, ...breakpoints.filter((count) => count <= LARGEST_SAMPLED_COUNT)),
      scores.length,
      core.putAddresses(scores.map((score) => core.scores(score))),
      core.putInts(ofColumn),
      types?.count ?? 0,
      core.putInts(types?.types ?? new Int32Array(network.actorCount)),
    );
    const effects = hasRandomEffects(model) ? core.allocate<"Floats">(8 * 4 * network.actorCount) : null;
    if (effects !== null) calls.createEffects(weights, network.actorCount, effects);
    const differsOnlyInSlope =
      effects === null &&
      this.limits === null &&
      !model.trials &&
      scores.length === 1 &&
      !kinds.includes(CODES.ColumnKind.nonzero);
    if (differsOnlyInSlope && (types?.count ?? 0) > MOST_CACHED_TYPES) calls.keepSlopesApart(weights);
    return (this.tables = {
      key,
      effects,
      weights,
      recorder: calls.createRecorder(weights, network.actorCount, dyadCount(network)),
    });
  }

  private visitRates(
    tables: Tables,
    walker: Address<"Walker">,
    { expectedTies, effects }: ChainSetting,
  ): Address<"VisitRates"> {
    const { core, model } = this;
    const { rates, proposals } = tables;
    if (rates?.expectedTies === expectedTies && rates.effects === effects) return rates.address;
    const classes = visitClasses(model, effects ? effectsByEnd(model, effects) : givenEffectsOf(model));
    const address = this.calls.createVisitRates(
      ...proposals!,
      walker,
      classes.count,
      core.putInts(classes.classOf),
      core.putInts(classes.members),
      core.putInts(classes.starts),
      classes.isExact,
      model.network.firstModeSize ?? 0,
      model.fixed !== null,
      emptyVisits(model, expectedTies),
    );
    tables.rates = { address, expectedTies, effects };
    return address;
  }

  /** Without rates, it visits the missing dyads alone. */
  private createScan(store: TieStore, rates: Address<"VisitRates"> | 0): Address<"DyadScan"> {
    const { core, model } = this;
    const { actorCount, firstModeSize, missing } = model.network;
    const named = rates === 0 ? missing : namedDyads(model);
    return this.calls.createScan(
      store.address,
      firstModeSize ?? 0,
      rates,
      core.putInts(named.heads),
      core.putInts(startsOf(named.tails, actorCount)),
      model.fixed !== null,
    );
  }
}

const samplerOf = perModel((model) => new Sampler(model));

/** `random` seeds the chain's own generator. */
export function openChain(model: Model, setting: ChainSetting, random: Random): Chain {
  return samplerOf(model).open(setting, random);
}
