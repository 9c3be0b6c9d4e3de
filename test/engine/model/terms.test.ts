import * as fc from "fast-check";
import katex from "katex";
import { describe, expect, test } from "vitest";
import { termText } from "../../../src-engine/model/formula/term-text.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { createTieStore } from "../../../src-engine/model/core/tie-store.ts";
import { modelStatistics } from "../../../src-engine/model/model.ts";
import { valuedText } from "../../../src-engine/model/terms/binary/tie-rule.ts";
import { TERMS } from "../../../src-engine/model/terms/registry.ts";
import { interpretEstimate } from "../../../src-engine/model/wording/explain.ts";
import { findDyad } from "../../../src-engine/network/network.ts";
import { FRAMES, dyadsOf, networkWith, sampleSpec } from "./sample-networks.ts";

const uses = TERMS.flatMap((term) =>
  term.appliesTo.flatMap((kind) => term.examples.map((args) => ({ kind, formula: valuedText(term, args) }))),
);

const scaledUses = TERMS.filter(({ parameters }) => "scale" in parameters).flatMap(
  ({ name, appliesTo, examples }) =>
    ["sqrt", "log"].map((scale, at) => {
      const args = examples[at % examples.length];
      return { kind: appliesTo[0], formula: `${name}(${args}${args && ", "}scale="${scale}")` };
    }),
);

const count = fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 3 }), fc.integer({ min: 0, max: 12 }));

function covariatesOf(term, tail, head) {
  const vector = term.columns.map(() => 0);
  term.covariates(tail, head, { add: (column, value) => (vector[column] += value) });
  return vector;
}

/** The change in a term's statistics, by the form that samplers use. It follows the changes it is asked about. */
function changeForm(term, network) {
  if (term.kind === "shape") return (_tail, _head, from, to) => [term.value(to) - term.value(from)];
  if (term.kind === "covariate") {
    const weight = (value) => (term.form === "sum" ? term.score.of(value) : Math.sign(value));
    return (tail, head, from, to) =>
      covariatesOf(term, tail, head).map((value) => value * (weight(to) - weight(from)));
  }
  const store = createTieStore(network);
  const tracker = store.follow(term);
  return (tail, head, from, to) => {
    const changes = [...tracker.changes(tail, head, from, to)];
    const back = store.value(head, tail);
    term.columns.forEach(({ pair }, at) => {
      if (pair) expect(pair.value(to, back) - pair.value(from, back)).toBeCloseTo(changes[at], 9);
    });
    tracker.commit(tail, head, from, to);
    store.set(tail, head, to);
    return changes;
  };
}

test("every term has examples, and every name belongs to one term", () => {
  expect(TERMS.filter(({ examples }) => examples.length === 0)).toEqual([]);
  const names = TERMS.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  expect(new Set(names).size).toBe(names.length);
});

describe.each([...uses, ...scaledUses])("$formula on a $kind network", ({ kind, formula }) => {
  const frame = FRAMES[kind];
  const dyads = dyadsOf(frame);
  const spec = sampleSpec(kind, formula);

  test("its change is the difference of its definition", async () => {
    const counts = fc.array(count, { minLength: dyads.length, maxLength: dyads.length });
    const steps = fc.array(fc.tuple(fc.nat(dyads.length - 1), count), { minLength: 8, maxLength: 16 });
    const holds = fc.property(counts, steps, (start, changes) => {
      const withCounts = (values) => networkWith(frame, (_tail, _head, dyad) => values[dyad]);
      for (const { term } of buildModel({ ...spec, network: withCounts(start) }).terms) {
        const values = [...start];
        const change = changeForm(term, withCounts(values));
        let before = term.statistic(withCounts(values));
        for (const [dyad, to] of changes) {
          if (to === values[dyad]) continue;
          const claimed = change(...dyads[dyad], values[dyad], to);
          values[dyad] = to;
          const after = term.statistic(withCounts(values));
          const errors = claimed.map((value, column) => Math.abs(after[column] - before[column] - value));
          expect(Math.max(...errors)).toBeLessThan(1e-8);
          if (term.kind === "dependent")
            term.columns.forEach(({ minimum }, at) =>
              expect(after[at]).toBeGreaterThanOrEqual(minimum ?? -Infinity),
            );
          before = after;
        }
      }
    });
    await fc.assert(holds, { seed: 1, numRuns: 8 });
  });

  test("it reads back from its plain text, and can be typeset and put into words", () => {
    const model = buildModel(spec);
    const again = buildModel({ ...spec, formula: model.terms.map(termText).join(" + ") });
    expect(again.columns).toEqual(model.columns);
    expect(modelStatistics(again)).toEqual(modelStatistics(model));
    for (const placed of model.terms) katex.renderToString(placed.latex(), { strict: "error" });
    model.columns.forEach((_, column) => {
      const [falling, rising] = [-0.3, 0.8].map((estimate) => interpretEstimate(model, column, estimate));
      expect(falling).not.toBe(rising);
      expect(rising).toMatch(/^[A-Z].*\.$/);
      expect(rising).not.toMatch(/undefined|NaN/);
    });
  });
});

// Exact fits group dyads and skip counts on the strength of these promises.
describe("what a term says of itself", () => {
  const terms = uses.flatMap(({ kind, formula }) =>
    buildModel(sampleSpec(kind, formula)).terms.map(({ term, text }) => ({
      term,
      text,
      frame: FRAMES[kind],
    })),
  );

  test("covariates depend only on the actors' keys, or are zero outside of the listed dyads", () => {
    for (const { term, text, frame } of terms.filter((use) => use.term.kind === "covariate")) {
      const { actorKeys, dyads } = term.dependsOn;
      const isSymmetric = !frame.directed && frame.firstModeSize === null;
      const seen = new Map([["unlisted", term.columns.map(() => 0).join()]]);
      for (const [tail, head] of dyadsOf(frame)) {
        if (dyads && findDyad(dyads, frame.directed, tail, head) >= 0) continue;
        const keys = dyads ? ["unlisted"] : [actorKeys[tail], actorKeys[head]];
        const key = (isSymmetric ? keys.sort() : keys).join();
        const vector = covariatesOf(term, tail, head).join();
        expect(vector, text).toBe(seen.get(key) ?? vector);
        seen.set(key, vector);
      }
    }
  });

  test("a shape grows as it says, and a bounded one jumps at its breakpoints alone", () => {
    for (const { term, text } of terms.filter((use) => use.term.kind === "shape" && !use.term.definedUpTo)) {
      const { power, logPower, scale } = term.growth ?? term.columns[0].growth;
      const unit = 1e30 ** power * Math.log(1e30) ** logPower;
      expect(term.value(1e30) / unit, text).toBeCloseTo(scale, 1);
      if (power > 0) continue;
      const counts = Array.from({ length: 30 }, (_, index) => index + 1);
      expect(term.breakpoints, text).toEqual(counts.filter((at) => term.value(at) !== term.value(at - 1)));
    }
  });
});
