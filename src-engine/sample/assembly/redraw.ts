import { Table } from "./quantile-tables";
import { Random } from "./random";

/**
 * The shares of redraws that are mirrored, and halfway. The rest keep either from cycling. Mirroring alone
 * would hold each dyad's distance from its median, which statistics such as `sum(pow=2)` read.
 */
const MIRRORED_SHARE: f64 = 0.3;
const HALFWAY_SHARE: f64 = 0.45;

/**
 * Where a proposal lies in a table. The last two are over-relaxation (Adler 1981): at the mirror image of the
 * present quantile, or half of the distribution away from it. What many dyads share then drifts faster.
 */
export enum Redraw {
  Afresh,
  Mirrored,
  Halfway,
}

export function chooseRedraw(isRelaxed: bool): Redraw {
  const draw = isRelaxed ? Random.uniform() : 1;
  if (draw < MIRRORED_SHARE) return Redraw.Mirrored;
  return draw < MIRRORED_SHARE + HALFWAY_SHARE ? Redraw.Halfway : Redraw.Afresh;
}

/**
 * Proposes an outcome of a table, or 0. `odds` are those against 0, and `chance` is that of this visit at 0.
 * Once it is not 0 to 0, the choices are made by arithmetic, as branches on them could not be predicted.
 */
export function propose(table: Table, from: i32, odds: f64, chance: f64, redraw: Redraw): i32 {
  const share = Random.uniform();
  if (redraw == Redraw.Afresh) {
    const draw = Random.uniform() * (chance + (1 - chance) * f64(from != 0));
    const isTie = i32(draw < odds * (1 - draw));
    return (from | isTie) == 0 ? 0 : table.outcomeAt(share) & -isTie;
  }
  // Among the visits, 0 has this weight to the others' 1, and its quantiles are the negative ones.
  const zero = chance / odds;
  const quantile = select(zero * (share - 1), table.quantileOf(from, share), from == 0);
  const half = (1 + zero) / 2;
  const opposite =
    redraw == Redraw.Mirrored ? 1 - zero - quantile : quantile + select(half, -half, quantile + half < 1);
  const isTie = i32(opposite > 0);
  return (from | isTie) == 0 ? 0 : table.outcomeAt(select(opposite, 0, isTie)) & -isTie;
}

/**
 * A rare visit at 0 makes up for it by proposing a tie more readily. This is the logarithm of what it cannot
 * make up, by which a birth is then favoured and a death held back.
 */
export function shortfall(odds: f64, chance: f64, redraw: Redraw): f64 {
  if (redraw != Redraw.Afresh || odds <= chance * (1 + odds)) return 0;
  return Math.log(odds / (chance * (1 + odds)));
}
