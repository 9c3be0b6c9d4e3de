import { expect, test } from "vitest";
import { fit } from "../../../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS } from "../../../src-engine/estimate/fit-result.ts";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { keepingTheQuestion } from "../../../src-engine/model/wording/alternatives.ts";
import { isRemoval, withoutTerms } from "../../../src-engine/model/wording/remedies.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { loadShared } from "../../support/load.ts";
import { hasShared } from "../../support/shared.ts";
import { poissonNetwork } from "../assess/fitted.ts";

const run = (spec) =>
  fit(buildModel(spec), { ...DEFAULT_FIT_SETTINGS, precision: 0.1, logLikelihood: false, seed: 1 });

/** The remedies if the term at `index` were blamed. */
function remediesFor(model, index) {
  const remedies = withoutTerms(model, [index]);
  return keepingTheQuestion(model, {
    code: "degenerate",
    message: "",
    span: model.terms[index].span,
    remedies,
  }).remedies;
}

test.each([
  [{}, 'sum + nodecovar(center=TRUE, transform="sqrt") + transitiveweights'],
  [{ directed: true }, "sum + nodeocovar + nodeicovar + mutual + transitiveweights"],
  [{ firstModeSize: 6 }, "sum + B(~b1star(2)) + fourcycleweights"],
])(
  "whichever term fails in turn, no chain of remedies comes back, and removal is last: %j %s",
  (frame, formula) => {
    const network = poissonNetwork({ ...frame, mean: (tail, head) => ((tail + head) % 4) ** 2 });
    const finished = new Set();
    const follow = (spec, path) => {
      const model = buildModel(spec);
      const key = JSON.stringify([
        model.terms.map(({ text }) => text).sort(),
        model.reference.text,
        model.scale,
      ]);
      expect(path).not.toContain(key);
      if (finished.has(key)) return;
      model.terms.forEach(({ term }, index) => {
        if (term.kind !== "dependent") return;
        const remedies = remediesFor(model, index);
        expect(remedies.findIndex(isRemoval)).toBe(remedies.length - 1);
        for (const remedy of remedies) follow({ ...spec, ...remedy }, [...path, key]);
      });
      finished.add(key);
    };
    follow({ network, formula }, []);
    expect([...finished].some((key) => /random=TRUE.*"Geometric","log"/.test(key))).toBe(true);
  },
);

test.each([
  ["edges + degree(c(1, 2, 7))", "Bernoulli", "edges + degree(d=c(1, 2))"],
  ["sum + B(~degree(c(7, 2)))", "Poisson", 'sum + B(~degree(d=2), "nonzero")'],
])("%s loses only the count that no actor has", async (formula, reference, mended) => {
  const ties = Array.from({ length: 8 }, (_, actor) => [actor, actor + 1, 1]);
  const network = createNetwork({ actorCount: 12, directed: false, ties });
  const { problem } = await run({ network, formula, reference });
  expect(problem.remedies.map(isRemoval)).toEqual([false, true]);
  expect(problem.remedies[0].formula).toBe(mended);
});

test.skipIf(!hasShared)(
  "on Les Misérables, nodecovar's first remedy still lets the actors differ, and fits",
  { tags: "slow" },
  async () => {
    const network = await loadShared("networks/miserables.net");
    const formula = 'nonzero + sum + sum(pow=1/2) + nodecovar(center=TRUE, transform="sqrt")';
    const { problem } = await run({ network, formula });
    expect(problem.message).toMatch(/Use random actor effects/);
    const mended = await run({ network, ...problem.remedies[0] });
    expect(mended.actorEffects[0].interval[0]).toBeGreaterThan(0);
  },
);
