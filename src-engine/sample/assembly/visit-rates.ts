import { Cells, Floats, Ints, floats, ints } from "../../model/assembly/memory";
import { isFixed } from "./host";
import { JumpTables } from "./jump-tables";
import { PairTables } from "./pair-tables";
import { Random, seedRandom } from "./random";
import { Walker } from "./walker";

/** Every dyad is visited as if this share of the ties were spread evenly, for what the classes do not foresee. */
const EVEN_SHARE: f64 = 0.15;
/** A row of which more than this share would be visited is visited whole, which needs no choosing. */
const NEARLY_ALL: f64 = 0.55;
/** The chances are powers of one half, from the 0th up to this. */
const MOST_HALVINGS = 30;
/** Where a class's actors differ, so many dyads stand for those of two classes. */
const PROBES = 4;

/** One half to this power, with no division. */
function halved(times: i32): f64 {
  return reinterpret<f64>((<u64>(1023 - times)) << 52);
}

/** The heads whose dyads, from one class of tails, are visited with the same chance. */
@unmanaged
@final
export class Run {
  /** From the last actor down, so that a row can stop at its own. */
  heads!: Ints;
  length!: i32;
  halvings!: i32;
  /** `−log(1 − chance)`, and its reciprocal. */
  hazard!: f64;
  spacing!: f64;
}

/** The size of `Run`, in words of 8 bytes. */
const RUN_WORDS = 4;

/** How often a sweep visits each empty dyad: in proportion to the chance of a tie between the classes of its actors. */
@final
export class VisitRates {
  readonly classOf: Ints;
  /** Per class of tails: where its runs begin, and the mean chance of its dyads. */
  readonly firstRuns: Ints;
  readonly meanChances: Floats;
  private readonly classes: i32;
  private readonly halvings: Cells<u8>;
  private readonly runs: Floats;

  constructor(classes: i32, classOf: Ints) {
    this.classes = classes;
    this.classOf = classOf;
    this.halvings = Cells.of<u8>(classes * classes);
    this.firstRuns = ints(classes + 1);
    this.meanChances = floats(classes);
    this.runs = floats(RUN_WORDS * classes * min(classes, MOST_HALVINGS + 1));
  }

  @inline
  chanceOf(tail: i32, head: i32): f64 {
    return halved(this.halvings[this.classOf[tail] * this.classes + this.classOf[head]]);
  }

  @inline
  run(index: i32): Run {
    return changetype<Run>(this.runs.from(RUN_WORDS * index));
  }

  /** `weights` are by the two classes, and become the chances once multiplied by `scale`. */
  lay(weights: Floats, scale: f64, firstHead: i32, size: i32): void {
    const classes = this.classes;
    const lengths = ints(MOST_HALVINGS + 1);
    const runOf = ints(MOST_HALVINGS + 1);
    let runs = 0;
    for (let from = 0; from < classes; from++) {
      const halvings = this.halvings.from(from * classes);
      let visits: f64 = 0;
      for (let to = 0; to < classes; to++) {
        const times = nearest(-Math.log2(scale * weights[from * classes + to]));
        halvings[to] = <u8>(times > 0 ? <i32>min(times, <f64>MOST_HALVINGS) : 0);
      }
      for (let head = firstHead; head < size; head++) visits += halved(halvings[this.classOf[head]]);
      if (visits > NEARLY_ALL * <f64>(size - firstHead)) memory.fill(changetype<usize>(halvings), 0, classes);
      for (let head = firstHead; head < size; head++) lengths[halvings[this.classOf[head]]]++;
      for (let times = 0; times <= MOST_HALVINGS; times++) {
        if (lengths[times] == 0) continue;
        const run = this.run((runOf[times] = runs++));
        run.heads = ints(lengths[times]);
        run.halvings = times;
        run.hazard = -Math.log1p(-halved(times));
        run.spacing = 1 / run.hazard;
        this.meanChances[from] += halved(times) * (<f64>lengths[times] / <f64>(size - firstHead));
        lengths[times] = 0;
      }
      for (let head = size - 1; head >= firstHead; head--) {
        const run = this.run(runOf[halvings[this.classOf[head]]]);
        run.heads[run.length++] = head;
      }
      this.firstRuns[from + 1] = runs;
    }
  }
}

/**
 * Rates under which a sweep visits about `visits` empty dyads. `members` lists the actors class by class, from
 * `starts` on. With `isExact`, the actors of a class have the same covariates. No class spans the modes.
 */
export function createVisitRates(
  jumps: JumpTables,
  pairs: PairTables | null,
  walker: Walker,
  classes: i32,
  classOf: Ints,
  members: Ints,
  starts: Ints,
  isExact: bool,
  firstModeSize: i32,
  hasFixed: bool,
  visits: f64,
): VisitRates {
  const weights = floats(classes * classes);
  const byPairs = pairs != null && pairs.share > 0;
  const isOrdered = walker.store.inward != 0 && !byPairs;
  const probes = isExact ? 1 : PROBES;
  let dyads: f64 = 0;
  let ties: f64 = 0;
  // The same dyads each time, so that every thread has the same rates.
  seedRandom(0, 0);
  for (let from = 0; from < classes; from++) {
    const tails = starts[from + 1] - starts[from];
    for (let to = isOrdered ? 0 : from; to < classes; to++) {
      const heads = starts[to + 1] - starts[to] - i32(from == to);
      const isAcross = members[starts[from]] < firstModeSize && members[starts[to]] >= firstModeSize;
      if (heads == 0 || (firstModeSize != 0 && !isAcross)) continue;
      let chance: f64 = 0;
      for (let probe = 0; probe < probes; probe++) {
        const place = Random.below(tails);
        const other = Random.below(heads);
        const first = members[starts[from] + place];
        const second = members[starts[to] + other + i32(from == to && other >= place)];
        const tail = isOrdered ? first : min(first, second);
        const head = first + second - tail;
        if (hasFixed && isFixed(tail, head) && (!byPairs || isFixed(head, tail))) continue;
        const own = byPairs ? pairs!.tieChance(walker, tail, head) : jumps.tieChance(tail, head);
        if (own > 0) chance += own / <f64>probes;
      }
      const size = <f64>tails * <f64>heads * (byPairs ? 2 : 1) * (!isOrdered && from == to ? 0.5 : 1);
      weights[from * classes + to] = chance;
      if (!isOrdered) weights[to * classes + from] = chance;
      dyads += size;
      ties += size * chance;
    }
  }
  const even = ties > 0 ? (EVEN_SHARE * ties) / dyads : 1;
  for (let pair = 0; pair < classes * classes; pair++) weights[pair] += even;
  const rates = new VisitRates(classes, classOf);
  rates.lay(weights, visits / (ties + even * dyads), firstModeSize, starts[classes]);
  return rates;
}
