import { Ints } from "./memory";
import { DenseStore } from "./store";

/** With more shared partners among 64 actors, reading all of them four at a time is the quicker. */
const MOST_WALKED = 4;

/** The largest of the lesser entries of two lists, which hold at least four. */
function strongestOf(first: Ints, second: Ints, length: i32): i32 {
  let most = lesserFour(first, second, length - 4);
  for (let at = 0; at < length - 4; at += 4) most = i32x4.max_s(most, lesserFour(first, second, at));
  most = i32x4.max_s(most, i32x4.shuffle(most, most, 2, 3, 0, 1));
  return max(i32x4.extract_lane(most, 0), i32x4.extract_lane(most, 1));
}

function lesserFour(first: Ints, second: Ints, at: i32): v128 {
  return i32x4.min_s(
    v128.load(changetype<usize>(first.from(at))),
    v128.load(changetype<usize>(second.from(at))),
  );
}

/** Over the partners that two rows share, the largest of the lesser counts. */
export function strongestPath(store: DenseStore, firstRow: i32, secondRow: i32): i32 {
  const size = store.size;
  const rowWords = store.rowWords;
  const first = store.counts.from(firstRow * size);
  const second = store.counts.from(secondRow * size);
  const firstMarks = store.marks.from(firstRow * rowWords);
  const secondMarks = store.marks.from(secondRow * rowWords);
  let strongest = 0;
  store.walked += rowWords;
  for (let word = 0; word < rowWords; word++) {
    let bits = firstMarks[word] & secondMarks[word];
    if (bits == 0) continue;
    const shared = <i32>popcnt(bits);
    store.walked += min(shared, MOST_WALKED);
    if (shared > MOST_WALKED) {
      strongest = max(
        strongest,
        strongestOf(first.from(word << 6), second.from(word << 6), min(64, size - (word << 6))),
      );
      continue;
    }
    for (; bits != 0; bits &= bits - 1) {
      const actor = (word << 6) + <i32>ctz(bits);
      strongest = max(strongest, min(first[actor], second[actor]));
    }
  }
  return strongest;
}

/** The first partner that both rows have at this strength, or -1. */
export function middleOf(store: DenseStore, firstRow: i32, secondRow: i32, strength: i32): i32 {
  const rowWords = store.rowWords;
  for (let word = 0; word < rowWords; word++) {
    let bits = store.marks[firstRow * rowWords + word] & store.marks[secondRow * rowWords + word];
    for (; bits != 0; bits &= bits - 1) {
      const actor = (word << 6) + <i32>ctz(bits);
      if (min(store.countAt(firstRow, actor), store.countAt(secondRow, actor)) >= strength) return actor;
    }
  }
  return -1;
}
