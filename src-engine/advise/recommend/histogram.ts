import { binTallies } from "../../assess/bins.ts";
import { measureReplicates } from "../../assess/replicate.ts";
import { type Tally, pool, tallyOf } from "../../assess/structure.ts";
import type { ShapeComparison } from "../../estimate/selection.ts";
import type { Network } from "../../network/network.ts";
import type { RunContext } from "../../sample/run-context.ts";
import type { Trial } from "./search.ts";

const SHOWN_SHAPES = 3;
/** Enough for smooth lines. */
const DRAWN_TIES = 50_000;
const DRAWS = { fewest: 4, most: 200 };

const tallyOfTies = ({ ties }: Network): Tally => tallyOf(ties.values);

/** The first few shapes over the histogram of the ties. */
export async function compareShapes(
  ranked: readonly Trial[],
  seed: number,
  context: RunContext,
): Promise<ShapeComparison> {
  const shown = ranked.slice(0, SHOWN_SHAPES);
  const { network, reference } = shown[0].model;
  const wanted = Math.ceil(DRAWN_TIES / network.ties.values.length);
  const draws = Math.max(DRAWS.fewest, Math.min(DRAWS.most, wanted));
  const tallies = [tallyOfTies(network)];
  for (const { model, fit } of shown) {
    const { measures } = await measureReplicates(model, fit, { draws, seed }, tallyOfTies, context);
    tallies.push(new Map([...pool(measures)].map(([value, times]) => [value, times / draws])));
  }
  const { labels, rows } = binTallies(tallies, reference.isContinuous);
  return {
    labels,
    observed: rows[0],
    shapes: shown.map(({ shape: { label, reference: text, scale }, fit }, at) => ({
      label,
      formula: fit.formula,
      reference: text,
      scale,
      bic: fit.likelihood!.bic,
      expected: rows[at + 1],
    })),
  };
}
