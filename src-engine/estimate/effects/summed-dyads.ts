import { TallynetError } from "../../errors.ts";
import { CovariateRows } from "../../model/dyads/covariate-rows.ts";
import { dyadStatus } from "../../model/dyads/dyad-census.ts";
import { observedPart } from "../../model/dyads/observed.ts";
import type { Model } from "../../model/model.ts";
import { dyadCount, forEachDyad } from "../../network/network.ts";
import { grouped } from "../../network/wording.ts";
import { Random } from "../../numerics/random.ts";

/** Each takes 24 to 40 bytes, and a pass over them all some seconds. */
const MOST_DYADS = 5e7;
/** In a sample, each actor has about so many empty dyads for each tie. Its effect is then off by a third of its error. */
const ZEROS_PER_TIE = 10;
/** A sample that leaves out less than this share of the dyads is not worth its error. */
const LEAST_SAVING = 2 / 3;

/** The observed dyads that a sum runs over, in the order of `forEachDyad`. */
export interface SummedDyads {
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  readonly rowOf: Int32Array;
  /** How many dyads each stands for. */
  readonly weights: Float32Array;
  readonly rows: CovariateRows;
}

function listDyads(model: Model, weightOf: (tail: number, head: number) => number): SummedDyads {
  const room = dyadCount(model.network);
  if (room > MOST_DYADS) {
    throw new TallynetError(
      "limit",
      `Random effects take networks of up to 50 million dyads, and this one has ${grouped(room)}.`,
    );
  }
  const rows = new CovariateRows(model);
  const [tails, heads, rowOf] = [new Int32Array(room), new Int32Array(room), new Int32Array(room)];
  const weights = new Float32Array(room);
  let count = 0;
  forEachDyad(model.network, (tail, head) => {
    weights[count] = weightOf(tail, head);
    if (weights[count] === 0 || dyadStatus(model, tail, head) !== "observed") return;
    tails[count] = tail;
    heads[count] = head;
    rowOf[count++] = rows.intern(tail, head);
  });
  return {
    tails: tails.subarray(0, count),
    heads: heads.subarray(0, count),
    rowOf: rowOf.subarray(0, count),
    weights: weights.subarray(0, count),
    rows,
  };
}

export function allDyads(model: Model): SummedDyads {
  return listDyads(model, () => 1);
}

/** Every tie, and always the same sample of the empty dyads, those of busy actors the likelier. Null unless the network is sparse. */
export function sampledDyads(model: Model): SummedDyads | null {
  const { network } = model;
  const { actorCount, directed, ties } = network;
  const total = ties.values.length + actorCount;
  const { dyads } = observedPart(model);
  if (ZEROS_PER_TIE * total > (1 - LEAST_SAVING) * dyads) return null;
  const ofTails = new Float64Array(actorCount).fill(1);
  const ofHeads = directed ? ofTails.slice() : ofTails;
  for (const tail of ties.tails) ofTails[tail]++;
  for (const head of ties.heads) ofHeads[head]++;
  const isSymmetric = !directed && network.firstModeSize === null;
  // Pairs that are fixed, missing, or in two networks of a pool drop out of the sample.
  const observedShare = dyads / dyadCount({ ...network, parts: undefined });
  const scale = ZEROS_PER_TIE / observedShare / (isSymmetric ? total + ties.values.length : total);
  const random = new Random(1);
  let nextTie = 0;
  return listDyads(model, (tail, head) => {
    if (ties.tails[nextTie] === tail && ties.heads[nextTie] === head) {
      nextTie++;
      return 1;
    }
    const chance = Math.min(1, scale * ofTails[tail] * ofHeads[head]);
    return random.uniform() < chance ? 1 / chance : 0;
  });
}
