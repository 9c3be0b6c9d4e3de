import { BinaryTracker } from "./binary-tracker";
import { Ints, ints } from "./memory";
import { Store } from "./store";
import { Tracker } from "./tracker";

export enum Motif {
  Tie,
  Asymmetric,
  Twopath,
  Ttriple,
  Ctriple,
  Triangle,
  Square,
}

@final
class MotifTracker extends BinaryTracker {
  private readonly motif: Motif;
  private readonly actors: Ints;
  private readonly counts: Ints;

  constructor(store: Store, motif: Motif) {
    super(store, 1);
    this.motif = motif;
    this.actors = ints(store.size);
    this.counts = ints(store.size);
    this.closesPaths = motif == Motif.Ttriple || motif == Motif.Triangle;
  }

  addGains(tail: i32, head: i32, _own: i32): void {
    this.gains[0] = <f64>this.completed(tail, head);
  }

  /** How many motifs have this tie. Without direction, the tie back is the tie itself. */
  private completed(tail: i32, head: i32): i32 {
    const store = this.store;
    const motif = this.motif;
    const inward = store.inward;
    if (motif == Motif.Tie) return 1;
    const back = i32(store.value(head, tail) != 0);
    if (motif == Motif.Asymmetric) return 1 - 2 * back;
    if (motif == Motif.Twopath) return store.degree(tail + inward) + store.degree(head) - 2 * back;
    if (motif == Motif.Square) return this.pathsOfThree(head, tail, back != 0);
    const cyclic = motif == Motif.Ttriple ? 0 : store.sharedCount(head, tail + inward);
    if (motif == Motif.Ctriple || inward == 0) return cyclic;
    return (
      cyclic +
      store.sharedCount(tail, head) +
      store.sharedCount(tail, head + inward) +
      store.sharedCount(tail + inward, head + inward)
    );
  }

  private pathsOfThree(start: i32, end: i32, areTied: bool): i32 {
    const store = this.store;
    const listed = store.partners(start, 0, this.actors, this.counts);
    let paths = 0;
    for (let at = 0; at < listed; at++) {
      const second = this.actors[at];
      if (second == end) continue;
      // A walk that returns to the start on its way is no path.
      paths +=
        store.sharedCount(second, end + store.inward) - i32(areTied && store.value(second, start) != 0);
    }
    return paths;
  }
}

/** The number of small configurations of one kind. */
export function trackMotif(store: Store, motif: Motif): Tracker {
  return new MotifTracker(store, motif);
}
