import { unlessRefused } from "../../errors.ts";
import { largestCount } from "../../model/binding/check-counts.ts";
import { NO_DYADS, type TieList } from "../../network/network.ts";
import { Random } from "../../numerics/random.ts";
import type { Pace } from "../../sample/pace.ts";
import type { RunContext } from "../../sample/run-context.ts";
import { ceilingsAround, chainAt } from "../../sample/starts.ts";
import { coreActors, logCopies } from "./core-actors.ts";
import { crowds } from "./crowds.ts";
import type { Home } from "./home.ts";
import { ModeScale, type ModeWeight, logWeightOf } from "./mode-weight.ts";
import { plantStarts } from "./planted-starts.ts";
import { type Scout, advanceScouts } from "./scouts.ts";

/** A mode with less than 5% of home's weight moves the log-likelihood by less than its Monte Carlo error. */
const NEGLIGIBLE_LOG_RATIO = Math.log(0.05);
/**
 * In autocorrelation times. A mode's weight is the rate of entering it over the rate of leaving it. One that a
 * scout leaves this soon, and that a sample of a thousand such times never entered, weighs about 1% at most.
 */
const PATIENCE = 12;
const FIRST_STINT = 2;
/** A scout that is still growing here has found a mode too far out to weigh. */
const BEYOND_WEIGHING = { count: 1e7, ties: 5e6 };
/** Errors from so few draws are themselves rough, so a verdict needs more of them than usual. */
const SURE_ERRORS = 4;
/** At this effort a weighing costs about as much as a log-likelihood, and its result stands however close. */
const GREATEST_EFFORT = 3;
/** The streams of random numbers from here on are the search's own. */
const FIRST_STREAM = 1000;

export interface HeavyMode {
  /** One of its networks. */
  readonly ties: TieList;
  /** The actors who set it apart; none if it involves them all alike. */
  readonly core: readonly number[];
  /** The log of its weight over that of home, or a lower bound; null if it could not be weighed. */
  readonly logRatio: number | null;
}

export interface ModeSearchOptions {
  readonly seed: number;
  readonly pace: Pace;
  /** Chains that are already known to stay away from home. */
  readonly strays?: readonly TieList[];
}

/** A core may gain or lose a few actors. Two splits of mere noise are never one within the other. */
function areNested(first: readonly number[], second: readonly number[]): boolean {
  return new Set([...first, ...second]).size === Math.max(first.length, second.length);
}

/** Such a scout is slow to move on, so its weight is looked at first. */
function isFarBeyond({ model }: Home, { state: { ties }, isGrowing }: Scout): boolean {
  return isGrowing || largestCount({ ...model.network, ties }) > ceilingsAround(model).count;
}

class ModeSearch {
  private readonly home: Home;
  private readonly options: ModeSearchOptions;
  private readonly context: RunContext;
  private readonly homeWeights: (ModeWeight | null)[] = [];
  private homeScale: ModeScale | null | undefined;
  private stream = FIRST_STREAM;

  constructor(home: Home, options: ModeSearchOptions, context: RunContext) {
    this.home = home;
    this.options = options;
    this.context = context;
  }

  async run(): Promise<HeavyMode | null> {
    const { home, options, context } = this;
    const { model } = home;
    const starts = [
      ...plantStarts(home, new Random(options.seed, this.stream++)),
      ...(options.strays ?? []).map((ties) => ({ ties, planted: NO_DYADS })),
    ];
    const sent = starts.map(({ ties, planted }) => ({
      state: chainAt(model, ties, new Random(options.seed, this.stream++).state),
      planted,
    }));
    let scouts = await advanceScouts(home, sent, FIRST_STINT, context);
    for (let passes = FIRST_STINT; scouts.length > 0;) {
      const isGrowing = scouts.some((scout) => scout.isGrowing);
      const isOver = !isGrowing && passes >= PATIENCE * home.autocorrelationTime;
      const plain = await this.findPlainlyHeavy(scouts.filter((scout) => isOver || isFarBeyond(home, scout)));
      if (plain) return plain;
      if (isOver) break;
      const stint = isGrowing
        ? FIRST_STINT
        : Math.min(passes, Math.ceil(PATIENCE * home.autocorrelationTime - passes));
      scouts = await advanceScouts(home, scouts, stint, context);
      passes += stint;
    }
    for (const scout of scouts) {
      const heavy = await this.judge(scout);
      if (heavy) return heavy;
    }
    for (const ties of crowds(home)) {
      const heavy = await this.asPlainlyHeavy(ties);
      if (heavy) return heavy;
    }
    return null;
  }

  /** A single network may outweigh all of home, which settles the matter with no weighing of its mode. */
  private async asPlainlyHeavy(ties: TieList): Promise<HeavyMode | null> {
    const { model, coefficients, ties: ordinary } = this.home;
    const own = logWeightOf(model, coefficients, ties);
    const whole = own > logWeightOf(model, coefficients, ordinary) ? await this.weighHome(0) : null;
    return whole && own > whole.value + SURE_ERRORS * whole.error
      ? { ties, core: coreActors(model, ties), logRatio: own - whole.value }
      : null;
  }

  private async findPlainlyHeavy(scouts: readonly Scout[]): Promise<HeavyMode | null> {
    const { model } = this.home;
    for (const { state, isGrowing } of scouts) {
      const { ties } = state;
      const heavy = await this.asPlainlyHeavy(ties);
      if (heavy) return heavy;
      const isFarOut =
        ties.values.length > BEYOND_WEIGHING.ties ||
        largestCount({ ...model.network, ties }) >
          Math.max(BEYOND_WEIGHING.count, ceilingsAround(model).count);
      if (isGrowing && isFarOut) return { ties, core: coreActors(model, ties), logRatio: null };
    }
    return null;
  }

  /** Weighs the scout's mode ever more finely, until it is plain on which side of negligible it lies. */
  private async judge({ state: { ties }, planted }: Scout): Promise<HeavyMode | null> {
    const { home } = this;
    const core = coreActors(home.model, ties);
    const scale = this.scaleAt(ties, core);
    for (let effort = 0; ; effort++) {
      const [near, far] = [await this.weighHome(effort), await this.weigh(scale, effort)];
      if (!near || !far) return { ties, core, logRatio: null };
      // Only a core that outlasts its blocks' coefficients makes a mode of its own, with a copy for each choice of actors.
      const keepsCore = far.ends.every((end) => areNested(core, coreActors(home.model, end.ties)));
      const isAway = far.ends.every((end) => !home.holds(end.ties, end.statistics, planted));
      const logRatio = far.value - near.value + (keepsCore && isAway ? logCopies(home.model, core) : 0);
      const doubt = SURE_ERRORS * Math.hypot(near.error, far.error);
      // Chains that slid home have weighed home again, unless they passed something far heavier on the way.
      // That clears a scout, but not a stray, which has already stayed away for far longer.
      if (!isAway && logRatio < doubt - NEGLIGIBLE_LOG_RATIO)
        return planted === NO_DYADS ? { ties, core: [], logRatio: null } : null;
      if (Math.abs(logRatio - NEGLIGIBLE_LOG_RATIO) < doubt && effort < GREATEST_EFFORT) continue;
      return logRatio < NEGLIGIBLE_LOG_RATIO ? null : { ties, core: keepsCore ? core : [], logRatio };
    }
  }

  private scaleAt(ties: TieList, core: readonly number[]): ModeScale | null {
    return unlessRefused(() => new ModeScale(this.home, ties, core));
  }

  private async weighHome(effort: number): Promise<ModeWeight | null> {
    if (this.homeScale === undefined) this.homeScale = this.scaleAt(this.home.ties, []);
    return (this.homeWeights[effort] ??= await this.weigh(this.homeScale, effort));
  }

  private async weigh(scale: ModeScale | null, effort: number): Promise<ModeWeight | null> {
    const { seed, pace } = this.options;
    return scale && scale.weigh(effort, { seed, stream: this.stream++, pace }, this.context);
  }
}

/**
 * Looks for a mode that the settled chains never visit and that is too heavy to ignore. Scouts start from the
 * patterns that the dependent terms reward, and the mode of each that stays away is weighed against home.
 */
export function findHeavyMode(
  home: Home,
  options: ModeSearchOptions,
  context: RunContext,
): Promise<HeavyMode | null> {
  return new ModeSearch(home, options, context).run();
}
