import { recommend } from "../../src-engine/advise/recommend/recommend.ts";
import { simulate } from "../../src-engine/assess/simulate.ts";
import { buildModel } from "../../src-engine/model/binding/build-model.ts";
import { createNetwork } from "../../src-engine/network/create.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { table } from "../speed/report.ts";

const ACTORS = 40;
const DEVIATION = 0.4;
/** The rows, with the share of networks in which each term may be added. */
const TRUTHS = [
  { name: "No effects", homophily: 0, transitivity: 0, least: 0, most: 0.1 },
  { name: "Clear effects", homophily: 0.5, transitivity: 1.2, least: 0.8, most: 1 },
];

async function drawNetworks(
  { homophily, transitivity }: (typeof TRUTHS)[number],
  count: number,
): Promise<Network[]> {
  const values = Array.from({ length: ACTORS }, (_, actor) => "abc"[actor % 3]);
  const attributes = [{ name: "group", kind: "categorical", values }] as const;
  const network = createNetwork({ actorCount: ACTORS, directed: false, attributes });
  const formula =
    'nonzero + sum + sum(pow=2) + nodematch("group") + transitiveweights + sociality(random=TRUE)';
  const { networks } = await simulate(
    buildModel({ network, formula, reference: "Geometric", scale: "log" }),
    {
      // `sum` makes up for what the other terms add, so that the networks stay sparse.
      coefficients: [-1.8, -0.2 - transitivity - homophily / 3, -0.5, homophily, transitivity],
      newActors: [DEVIATION],
      draws: count,
      keepNetworks: count,
      seed: 1,
    },
  );
  return networks.map((ties) => ({ ...network, ties }));
}

/** Prints how often the attribute and closure are added, and says whether the targets are met. */
export async function simulatedStudy(count: number): Promise<boolean> {
  const rows: string[][] = [];
  let isMet = true;
  for (const truth of TRUTHS) {
    const formulas: string[] = [];
    for (const [seed, network] of (await drawNetworks(truth, count)).entries()) {
      formulas.push((await recommend({ network }, { seed })).fit.formula);
      console.error(`${truth.name}, ${network.ties.values.length} ties: ${formulas.at(-1)}`);
    }
    const added = [/"group"/, /transitiveweights|gwesp/].map(
      (term) => formulas.filter((formula) => term.test(formula)).length,
    );
    isMet &&= added.every((times) => times >= truth.least * count && times <= truth.most * count);
    rows.push([truth.name, String(count), ...added.map(String)]);
  }
  console.log(table(["Truth", "Networks", "Attribute added", "Closure added"], rows));
  return isMet;
}
