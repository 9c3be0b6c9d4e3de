import { expect, test } from "vitest";
import { buildModel, createNetwork, simulate } from "../../../src-engine/index.ts";
import { meanOf } from "../../../src-engine/numerics/moments.ts";
import { joined } from "../../../src-engine/numerics/vectors.ts";
import { seriesOf } from "../../../src-engine/sample/convergence.ts";

test("where each of 30 actors is a type, the draws have the means of the Poisson regression", async () => {
  const values = Array.from({ length: 30 }, (_, actor) => Math.sin(actor));
  const attributes = [{ name: "x", kind: "numeric", values }];
  const network = createNetwork({ actorCount: 30, directed: true, ties: [[0, 1, 1]], attributes });
  const model = buildModel({ network, formula: 'sum + nodeocov("x") + absdiff("x")' });
  const { draws } = await simulate(model, { coefficients: [-0.5, 0.8, -0.6], draws: 400, seed: 1 });
  const dyads = values.flatMap((own, tail) =>
    values.flatMap((other, head) => (tail === head ? [] : [[1, own, Math.abs(own - other)]])),
  );
  for (const column of [0, 1, 2]) {
    const moment = (power) =>
      dyads.reduce(
        (sum, row) => sum + row[column] ** power * Math.exp(-0.5 + 0.8 * row[1] - 0.6 * row[2]),
        0,
      );
    const excess = meanOf(joined(seriesOf(draws, column))) - moment(1);
    expect(Math.abs(excess)).toBeLessThan(4 * Math.sqrt(moment(2) / 400));
  }
});
