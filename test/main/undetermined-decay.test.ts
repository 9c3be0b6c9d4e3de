import { expect, test } from "vitest";
import { readingsOf } from "../../src-engine/assess/effects/effect-words.ts";
import { decayWarnings } from "../../src-engine/estimate/curved/decay-warnings.ts";
import { buildModel } from "../../src-engine/model/binding/build-model.ts";
import { createNetwork } from "../../src-engine/network/create.ts";

const network = createNetwork({ actorCount: 4, directed: false, ties: [[0, 1, 1]] });
const model = buildModel({ network, reference: "Bernoulli", formula: "gwesp" });

test("a search for a decay that failed is not blamed on the data", () => {
  expect(decayWarnings(model, null, {}, ["unstable"])[0]).toMatch(/^No estimate was found/);
  expect(decayWarnings(model, null, {}, ["flat"])[0]).toMatch(/^The data do not determine/);
});

test("a decay that was held is not read as a finding", () => {
  const coefficients = [
    { estimate: 1, status: "estimated" },
    { estimate: 0.1, status: "undetermined" },
  ];
  expect(readingsOf(model, { coefficients }, [], null, "binary")[1].text).toMatch(/was held/);
});
