import { TallynetError } from "../../errors.ts";
import { actorLabel, dyadCount } from "../../network/network.ts";
import type { Column, ShapeTerm } from "../term.ts";

/** `Σ f(y)`, where the dyads without a tie are counted rather than visited. */
export function shapeTerm(
  column: Column,
  shape: Omit<ShapeTerm, "kind" | "columns" | "statistic">,
): ShapeTerm {
  return {
    kind: "shape",
    columns: [column],
    ...shape,
    statistic(network): number[] {
      const { tails, heads, values } = network.ties;
      let total = (dyadCount(network) - values.length) * shape.value(0);
      for (let tie = 0; tie < values.length; tie++) {
        total += shape.value(values[tie]);
        if (Number.isFinite(total)) continue;
        const dyad = `${actorLabel(network, tails[tie])} and ${actorLabel(network, heads[tie])}`;
        throw new TallynetError(
          "data",
          `${column.name} is not defined for the value ${values[tie]} between ${dyad}.`,
        );
      }
      return [total];
    },
  };
}

/** The number of dyads whose count passes a test that changes only at the given bounds. */
export function indicatorTerm(
  column: Column,
  bounds: readonly number[],
  passes: (count: number) => boolean,
): ShapeTerm {
  const nearby = new Set(
    bounds.filter(Number.isFinite).flatMap((bound) => [Math.floor(bound), Math.floor(bound) + 1]),
  );
  return shapeTerm(column, {
    value: (count) => (passes(count) ? 1 : 0),
    breakpoints: [...nearby]
      .filter((count) => count >= 1 && passes(count) !== passes(count - 1))
      .sort((a, b) => a - b),
    growth: { power: 0, logPower: 0, scale: passes(Number.MAX_VALUE) ? 1 : 0 },
  });
}
