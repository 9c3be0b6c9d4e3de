import { Floats, Ints, Words, floats, ints, words } from "../../model/assembly/memory";
import { Store } from "../../model/assembly/store";
import { isFixed } from "./host";
import { Random } from "./random";
import { Run, VisitRates } from "./visit-rates";

/** With more halvings, a logarithm for each head that is chosen costs less than the random bits for all. */
const MOST_TOSSES = 6;

/** Some dyads, row by row. */
@final
export class DyadRows {
  readonly heads: Ints;
  readonly starts: Ints;

  constructor(heads: Ints, starts: Ints) {
    this.heads = heads;
    this.starts = starts;
  }

  has(tail: i32, head: i32): bool {
    for (let at = this.starts[tail]; at < this.starts[tail + 1]; at++)
      if (this.heads[at] == head) return true;
    return false;
  }
}

/**
 * Chooses the dyads of a sweep, row by row, at a cost in proportion to the ties. A dyad is always visited if it is
 * a tie, if its reverse is, or if it is named, and otherwise by a chance that the moves then correct for.
 */
@final
export class DyadScan {
  /** After `list`: the heads to visit, and the chance that each would be visited were it empty. */
  readonly heads: Ints;
  readonly chances: Floats;
  readonly rows: i32;
  private readonly store: Store;
  /** 0 in a one-mode network. */
  private readonly firstModeSize: i32;
  /** Without rates, only the named dyads may change. */
  private readonly rates: VisitRates | null;
  private readonly named: DyadRows;
  private readonly hasFixed: bool;
  /** The heads of a row as bits, so that their order does not hang on which are ties; and a bit for each word in use. */
  private readonly chosen: Words;
  private readonly summary: Words;
  /** The hazard that is still to pass before the next empty dyad is chosen. */
  private wait: f64 = -1;
  private readonly unread: Ints;

  constructor(store: Store, firstModeSize: i32, rates: VisitRates | null, named: DyadRows, hasFixed: bool) {
    const size = store.size;
    this.store = store;
    this.firstModeSize = firstModeSize;
    this.rows = firstModeSize == 0 ? size : firstModeSize;
    this.rates = rates;
    this.named = named;
    this.hasFixed = hasFixed;
    this.heads = ints(size + 1);
    this.chances = floats(size + 1);
    this.chosen = words((size >> 6) + 1);
    this.summary = words((size >> 12) + 1);
    this.unread = ints(size);
  }

  /** The mean chance that a sweep visits an empty dyad of the row. */
  rateOf(tail: i32): f64 {
    const rates = this.rates;
    return rates ? rates.meanChances[rates.classOf[tail]] : 1;
  }

  isFree(tail: i32, head: i32): bool {
    return !(this.hasFixed && isFixed(tail, head)) && (this.rates != null || this.named.has(tail, head));
  }

  /** Returns how many heads it listed. With `pairs`, each directed pair comes once, if both directions are free. */
  list(tail: i32, pairs: bool): i32 {
    const store = this.store;
    const rates = this.rates;
    const first = this.firstModeSize != 0 ? this.firstModeSize : store.inward != 0 && !pairs ? 0 : tail + 1;
    let listed: i32;
    if (!store.isDense) store.focusOn(tail);
    if (!rates) listed = this.listNamed(tail, first);
    else if (this.rateOf(tail) == 1) listed = this.listAll(tail, first);
    else listed = this.listSome(rates, tail, first, pairs);
    return this.hasFixed || (!rates && pairs) ? this.keepFree(tail, listed, pairs) : listed;
  }

  /** As `list` with `pairs`, but only those in which the tail has a tie, and with no chances. */
  listTiedPairs(tail: i32): i32 {
    const store = this.store;
    if (!this.rates) return this.list(tail, true);
    if (!store.isDense) store.focusOn(tail);
    const listed = store.partners(tail, tail + 1, this.heads, this.unread);
    return this.hasFixed ? this.keepFree(tail, listed, true) : listed;
  }

  private listAll(tail: i32, first: i32): i32 {
    const heads = this.heads;
    const chances = this.chances;
    let listed = 0;
    for (let head = first, end = this.store.size; head < end; head++) {
      heads[listed] = head;
      chances[listed] = 1;
      listed += i32(head != tail);
    }
    return listed;
  }

  private listNamed(tail: i32, first: i32): i32 {
    const named = this.named;
    let listed = 0;
    for (let at = named.starts[tail]; at < named.starts[tail + 1]; at++) {
      this.heads[listed] = named.heads[at];
      this.chances[listed] = 1;
      listed += i32(named.heads[at] >= first);
    }
    return listed;
  }

  private listSome(rates: VisitRates, tail: i32, first: i32, pairs: bool): i32 {
    const store = this.store;
    const heads = this.heads;
    const named = this.named;
    const chosen = this.chosen;
    const hasBack = store.inward != 0;
    this.chooseAll(heads, store.partners(tail, first, heads, this.unread));
    if (hasBack) this.chooseAll(heads, store.partners(tail + store.inward, first, heads, this.unread));
    let nextNamed = named.starts[tail];
    const endOfNamed = named.starts[tail + 1];
    this.chooseAll(named.heads.from(nextNamed), endOfNamed - nextNamed);
    this.chooseByChance(rates, rates.classOf[tail], first);
    let listed = 0;
    for (let group = 0; group <= store.size >> 12; group++) {
      for (let used = this.summary[group]; used != 0; used &= used - 1) {
        const word = (group << 6) + <i32>ctz(used);
        for (let bits = chosen[word]; bits != 0; bits &= bits - 1) {
          const head = (word << 6) + <i32>ctz(bits);
          const isNamed = nextNamed < endOfNamed && named.heads[nextNamed] == head;
          const isAnswered = hasBack && !pairs && store.value(tail + store.inward, head) != 0;
          nextNamed += i32(isNamed);
          heads[listed] = head;
          this.chances[listed] = max(rates.chanceOf(tail, head), f64(i32(isNamed) | i32(isAnswered)));
          listed += i32(head >= first) & i32(head != tail);
        }
        chosen[word] = 0;
      }
      this.summary[group] = 0;
    }
    return listed;
  }

  @inline
  private choose(head: i32): void {
    this.chosen[head >> 6] |= u64(1) << head;
    this.summary[head >> 12] |= u64(1) << (head >> 6);
  }

  @inline
  private chooseAll(heads: Ints, count: i32): void {
    for (let at = 0; at < count; at++) this.choose(heads[at]);
  }

  /** Skips through each run by exponential waits, and carries what is left of one to the next. */
  private chooseByChance(rates: VisitRates, ofTail: i32, first: i32): void {
    let wait = this.wait < 0 ? -Math.log(Random.uniform()) : this.wait;
    for (let index = rates.firstRuns[ofTail]; index < rates.firstRuns[ofTail + 1]; index++) {
      const run = rates.run(index);
      if (run.halvings <= MOST_TOSSES) {
        this.chooseByTosses(run, first);
        continue;
      }
      const length = <f64>run.length;
      let place = wait * run.spacing;
      while (place < length) {
        const head = run.heads[<i32>place];
        this.choose(head);
        place = (head < first ? length : floor(place) + 1) - Math.log(Random.uniform()) * run.spacing;
      }
      wait = (place - length) * run.hazard;
    }
    this.wait = wait;
  }

  /** Each halving is one more random word that a head's bit must survive. */
  @inline
  private chooseByTosses(run: Run, first: i32): void {
    for (let start = 0; start < run.length && run.heads[start] >= first; start += 64) {
      let bits = u64.MAX_VALUE >> max(0, start + 64 - run.length);
      for (let toss = 0; toss < run.halvings; toss++) bits &= Random.bits();
      for (; bits != 0; bits &= bits - 1) this.choose(run.heads[start + <i32>ctz(bits)]);
    }
  }

  private keepFree(tail: i32, listed: i32, pairs: bool): i32 {
    let kept = 0;
    for (let at = 0; at < listed; at++) {
      const head = this.heads[at];
      if ((this.hasFixed && isFixed(tail, head)) || (pairs && !this.isFree(head, tail))) continue;
      this.heads[kept] = head;
      this.chances[kept++] = this.chances[at];
    }
    return kept;
  }
}
