import type { Model } from "../../model/model.ts";
import type { PairFunction } from "../../model/term.ts";
import { AliasTables, NEGLIGIBLE_LOG_WEIGHT } from "./alias-tables.ts";
import { FORBIDDING } from "./dyad-weights.ts";
import type { JumpTables } from "./jump-tables.ts";
import { dependentColumns } from "./walker.ts";

const MOST_COUNTS = 1024;
/** Tilts are rounded more coarsely until all the tables together are about this large. */
const ENTRY_BUDGET = 400_000;
export const BONUS_STEP = 0.5;

/** Joint distributions of the two directions of a pair, under the independent terms and reciprocity. */
export class PairTables {
  readonly tables = new AliasTables();
  /** Each direction's count is below this; 0 if the counts are too large to tabulate. */
  readonly width: number;
  readonly linearStep: number;
  private readonly jumps: JumpTables;
  private readonly terms: { pair: PairFunction; coefficient: number }[];
  /** The reciprocity terms' log weight, by `forth · width + back`. */
  private readonly reciprocities: Float64Array;
  private readonly logWeights: Float64Array;

  constructor(model: Model, coefficients: readonly number[], jumps: JumpTables) {
    this.jumps = jumps;
    this.terms = dependentColumns(model).flatMap(({ term: { pair }, column }) =>
      pair === null ? [] : [{ pair, coefficient: Math.max(coefficients[column], FORBIDDING) }],
    );
    const { probedTilts } = jumps;
    const width = this.chooseWidth(probedTilts.at(-1)!, model.reference.maximum);
    this.width = width;
    const affordableLevels = Math.sqrt(ENTRY_BUDGET) / Math.max(1, width);
    this.linearStep = Math.max(
      jumps.linearStep,
      (2 * (probedTilts.at(-1)! - probedTilts[0])) / affordableLevels,
    );
    this.logWeights = new Float64Array(width * width);
    this.reciprocities = new Float64Array(width * width);
    for (let forth = 0; forth < width; forth++) {
      for (let back = 0; back <= forth; back++) {
        const logWeight = this.computeReciprocity(forth, back);
        this.reciprocities[forth * width + back] = this.reciprocities[back * width + forth] = logWeight;
      }
    }
  }

  reciprocity(forth: number, back: number): number {
    const { width } = this;
    return forth < width && back < width
      ? this.reciprocities[forth * width + back]
      : this.computeReciprocity(forth, back);
  }

  /** An outcome of the table is `forth · width + back`. */
  build(forthKey: number, backKey: number, forthBonusKey: number, backBonusKey: number): number {
    const { width, logWeights, reciprocities } = this;
    const forthWeights = this.leaned(forthKey, forthBonusKey);
    const backWeights = this.leaned(backKey, backBonusKey);
    for (let forth = 0, outcome = 0; forth < width; forth++) {
      for (let back = 0; back < width; back++, outcome++) {
        logWeights[outcome] = forthWeights[forth] + backWeights[back] + reciprocities[outcome];
      }
    }
    return this.tables.add(
      forthKey,
      backKey,
      bonusKeys(forthBonusKey, backBonusKey),
      logWeights,
      logWeights.length,
    );
  }

  private leaned(linearKey: number, bonusKey: number): Float64Array {
    const linear = this.jumps.linearOrigin + linearKey * this.linearStep;
    const logWeightAt = (_: unknown, count: number): number =>
      this.jumps.weights.base(count) + linear * count + (count > 0 ? bonusKey * BONUS_STEP : 0);
    return Float64Array.from({ length: this.width }, logWeightAt);
  }

  private computeReciprocity(forth: number, back: number): number {
    let total = 0;
    for (const { pair, coefficient } of this.terms) total += coefficient * pair.value(forth, back);
    return total;
  }

  /** The mass reaches furthest where a tie is answered in full, or not at all. */
  private chooseWidth(linear: number, maximum: number): number {
    const own = (count: number): number => this.jumps.weights.base(count) + linear * count;
    const last = Math.min(maximum, MOST_COUNTS);
    const heights = Array.from({ length: last + 1 }, (_, count) => {
      if (count === 0) return -Infinity;
      const answered = own(count) + this.computeReciprocity(count, count);
      return own(count) + Math.max(answered, own(0) + this.computeReciprocity(count, 0));
    });
    const peak = Math.max(...heights);
    const largest = heights.findLastIndex((height) => height > peak - NEGLIGIBLE_LOG_WEIGHT);
    return largest === MOST_COUNTS ? 0 : largest + 1;
  }
}

export function bonusKeys(forthBonusKey: number, backBonusKey: number): number {
  return (forthBonusKey << 16) ^ (backBonusKey & 0xffff);
}
