import { toTieList } from "../../network/create.ts";
import { type Network, dyadCount } from "../../network/network.ts";
import type { Address } from "../core/calls.ts";
import { defineTerm } from "../descriptor.ts";
import { scaleArgument } from "./on-scale.ts";
import { requireNoNegatives } from "./requirements.ts";
import { stepsFrom } from "./triads.ts";

/** Over the ties `i – j`: the weakest tie of the strongest cycle `i – j – k – l – i`. */
function fourCycleStatistic(network: Network): number {
  const { tails, heads, values } = network.ties;
  const { starts, actors, counts } = stepsFrom(network, false);
  const fromTail = new Float64Array(network.actorCount);
  let total = 0;
  for (let tie = 0; tie < values.length; tie++) {
    const [tail, head] = [tails[tie], heads[tie]];
    for (let at = starts[tail]; at < starts[tail + 1]; at++)
      if (actors[at] !== head) fromTail[actors[at]] = counts[at];
    let best = 0;
    for (let at = starts[head]; at < starts[head + 1]; at++) {
      const across = actors[at];
      const bound = across === tail ? 0 : Math.min(values[tie], counts[at]);
      for (let next = starts[across]; next < starts[across + 1] && best < bound; next++)
        best = Math.max(best, Math.min(bound, counts[next], fromTail[actors[next]]));
    }
    for (let at = starts[tail]; at < starts[tail + 1]; at++) fromTail[actors[at]] = 0;
    total += best;
  }
  return total;
}

export const fourCycleWeights = defineTerm({
  name: "fourcycleweights",
  label: "Two-mode closure",
  group: "closure",
  latex: String.raw`\sum \min(y_{ij}, \max\nolimits_{k,l} \min(y_{il}, y_{kl}, y_{kj}))`,
  meaning:
    "Positive: ties that complete a cycle of four are pulled up towards the strength of the other three.",
  help:
    "What `transitiveweights` is to triangles, in its default form. A path i – l – k – j, in which k shares the " +
    "partner l with i, is as strong as its weakest tie. The tie from i to j counts up to the strength of its " +
    "strongest such path. On counts of 0 and 1 it is the number of ties that lie in a four-cycle. statnet lacks this term.",
  appliesTo: ["two-mode"],
  parameters: { scale: scaleArgument },
  examples: [""],
  build(_, context) {
    requireNoNegatives("The strength of a path", context);
    const { actorCount, firstModeSize } = context.network;
    // The tracker numbers the dyads in 32 bits.
    if (dyadCount(context.network) >= 2 ** 31)
      context.refuse("fourcycleweights takes at most two billion dyads.");
    const hasCycles = Math.min(firstModeSize!, actorCount - firstModeSize!) > 1;
    return {
      kind: "dependent",
      columns: [
        {
          name: "fourcycleweights",
          label: "Two-mode closure",
          growth: { power: 1, logPower: 0, scale: Number(hasCycles) },
          minimum: 0,
          pair: null,
          // Two hubs put each of their ties in a cycle, and a single one none.
          modes: { positive: ["block", "hubs"], negative: ["hubs"] },
        },
      ],
      statistic: (network) => [fourCycleStatistic(network)],
      track(calls, store) {
        const empty = (): Address<"Store"> => store.withTies(toTieList(store.frame, [])).address;
        const scores = store.scores(context.score);
        return calls.trackFourCycles(
          store.address,
          scores,
          firstModeSize!,
          empty(),
          empty(),
          empty(),
          empty(),
        );
      },
    };
  },
  interpret: (_, { value }) =>
    `Given the rest of the network and the other terms, a tie tends to be ${value > 0 ? "stronger" : "weaker"} where it would complete a four-cycle of strong ties: where an actor who shares another partner has it too.`,
});
