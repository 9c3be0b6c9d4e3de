import type { Source } from "../draft.ts";
import type { ReadOptions } from "../options.ts";
import type { Alternative, Doubt } from "../result.ts";
import type { NumberStyle } from "../text/numbers.ts";

/**
 * Evidence is counted in points, which add up like log odds. A hint is what chance often gives, a
 * sign what it seldom gives, and a statement what the file says in so many words.
 */
export const HINT = 2;
export const SIGN = 4;
export const STATEMENT = 12;

/** The points for one observation, if it holds. Evidence against a reading is negative. */
export const points = (weight: number, holds: boolean): number => (holds ? weight : 0);

export interface Candidate extends Alternative {
  readonly evidence: number;
}

/** What a file says about itself above its table. */
export interface Declaration {
  readonly listsTies?: boolean;
  readonly undirected?: boolean;
  readonly twoMode?: boolean;
  /** Of all the actors, or of each mode. */
  readonly actorCounts?: readonly number[];
}

export interface TableSource extends Source {
  readonly style: NumberStyle;
  readonly declared: Declaration;
  readonly doubts: Doubt[];
}

/** Only the options that candidates set. Columns are positions, as a name may need quoting. */
function flagsOf(options: ReadOptions): string {
  const { tableKind, sourceColumn, targetColumn, header, twoMode, splitCells, countRows } = options;
  return [
    tableKind && `--table ${tableKind}`,
    sourceColumn && `--source ${sourceColumn}`,
    targetColumn && `--target ${targetColumn}`,
    header !== undefined && (header ? "--header" : "--no-header"),
    twoMode !== undefined && (twoMode ? "--two-mode" : "--one-mode"),
    countRows && "--count-rows",
    splitCells !== undefined && (splitCells ? "--split-cells" : "--no-split-cells"),
  ]
    .filter(Boolean)
    .join(" ");
}

export function doubtNote({ taken, other }: Doubt): string {
  return `It was read as ${taken.description}, but could also be ${other.description} (${flagsOf(other.options)}).`;
}

/** The candidate with the most evidence, or the earliest of equals. One less than a hint behind is a doubt. */
export function weigh<Kind extends Candidate>(candidates: readonly Kind[], source: TableSource): Kind {
  const [best, next] = [...candidates].sort((first, second) => second.evidence - first.evidence);
  if (next && best.evidence - next.evidence < HINT) {
    const [taken, other] = [best, next].map(({ description, options }) => ({ description, options }));
    source.doubts.push({ taken, other });
    source.onDetected?.({ doubts: source.doubts });
  }
  return best;
}
