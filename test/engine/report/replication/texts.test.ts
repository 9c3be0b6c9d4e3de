import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fit } from "../../../../src-engine/estimate/fit.ts";
import { buildModel } from "../../../../src-engine/model/binding/build-model.ts";
import { statnetModel, statnetReplication } from "../../../../src-engine/report/replication/r-script.ts";
import { rString } from "../../../../src-engine/report/replication/r-text.ts";
import { replicate } from "../../../../src-engine/report/replication/replication.ts";
import { REPLICATION_CASES as CASES, randomNetwork } from "../../../support/replication-cases.ts";
import { sampleSpec } from "../../model/sample-networks.ts";

// bench/replication.ts runs the scripts of these cases in statnet.

async function replicated(spec, settings = {}) {
  const model = buildModel(spec);
  const outcome = await fit(model, {
    method: "auto",
    precision: 0.2,
    logLikelihood: true,
    seed: 77,
    ...settings,
  });
  return { outcome, ...replicate(model, outcome, "1.2.3") };
}

const authors = ({ references }) => references.map((reference) => reference.split(",")[0]);

describe("the methods paragraph", () => {
  test("of an exact fit claims no simulation", async () => {
    const { methods } = await replicated(CASES.binomial);
    expect(methods.paragraph).toMatch(
      /directed network of 14 actors \(182 dyads.*binomial reference of 4 trials.*Tallynet 1\.2\.3/,
    );
    expect(methods.paragraph).not.toMatch(/Monte Carlo|seed/);
    expect(authors(methods)).toEqual(["Krivitsky"]);
  });

  test("of a sampled fit has its own settings, and cites what it used", async () => {
    const { methods, outcome } = await replicated(CASES["missing dyads"]);
    const { chains, names } = outcome.draws;
    const draws = (chains[0].length / names.length).toLocaleString("en");
    for (const fact of ["at most 20% of", "seed 77", `${chains.length} Markov chains of ${draws} draws`]) {
      expect(methods.paragraph).toContain(fact);
    }
    expect(authors(methods)).toEqual(["Gelman", "Geyer", "Handcock", "Hunter", "Krivitsky"]);
  });

  test("names offsets, fixed dyads and an estimate of minus infinity", async () => {
    const { methods } = await replicated({
      ...CASES["fixed blocks"],
      formula: "sum + offset(nonzero, coef=-0.5) + atleast(9)",
    });
    // The groups have 5, 5 and 4 actors.
    expect(methods.paragraph).toContain(`between the groups of “group” (${182 - 20 - 20 - 12} in all)`);
    expect(methods.paragraph).toMatch(/“Nonzero dyads” at −0\.5.*“Counts of at least 9” was at its smallest/);
  });
});

describe("the R script", () => {
  const STRING = /"(?:[^"\\]|\\.)*"/g;

  test("holds any text as one ASCII literal", async () => {
    const decode = (literal) =>
      literal
        .slice(1, -1)
        .replace(
          /\\(?:[uU]\{(\w+)\}|(.))/g,
          (_, code, plain) => plain ?? String.fromCodePoint(parseInt(code, 16)),
        );
    const property = fc.property(
      fc.string({
        unit: fc.oneof(fc.constantFrom('"', "\\", "\n"), fc.string({ unit: "grapheme", maxLength: 1 })),
      }),
      (text) => {
        const literal = rString(text);
        expect(literal).toMatch(/^[ -~]*$/);
        expect(literal.match(STRING)).toEqual([literal]);
        expect(decode(literal)).toBe(text);
      },
    );
    await fc.assert(property, { seed: 1 });
  });

  test("has none of the user's text outside of its strings", async () => {
    const { script } = await replicated(CASES["awkward names"]);
    expect(script).toContain(String.raw`nodefactor("\"); stop(\""`);
    expect(script.replace(STRING, "")).not.toMatch(/stop\(|R&D|=1\+1|__proto__/);
  });

  test("names text levels, so that R's locale cannot move the baseline", () => {
    const { definition } = statnetModel(buildModel(CASES["level order"]));
    expect(definition).toContain(String.raw`nodefactor("case", levels = c("b", "\u{c9}", "Z"))`);
    expect(definition).toContain('nodefactor("floor", levels = c("9", "10"))');
  });

  test.each([
    [
      'nodematch("group", form="nonzero"):nodecov(~log(age), form="nonzero")',
      'B(~nodematch("group"):nodecov("log(age)"), form = "nonzero")',
    ],
    [
      'mm(group ~ age > 3, levels=c("c", "a") ~ TRUE, levels2=-2)',
      "mm(mm.group ~ mm.age.3, levels = I(c(3, 1)) ~ I(c(1, 2)), levels2 = -2)",
    ],
    ['B(~mutual:nodematch("group"), ~atleast(2))', 'B(~mutual(same = "group"), form = ~atleast(2))'],
  ])("writes %s in statnet's words", (formula, written) => {
    expect(statnetModel(buildModel(sampleSpec("directed", formula))).definition).toContain(written);
  });

  test.each([
    ["directed", 'mutual:nodematch("group")', /varies by a covariate/],
    ["directed", 'nodematch("group", scale="log"):nodecov("age", scale="log")', /no log scale/],
    ["two-mode", "fourcycleweights", /no valued closure term/],
  ])("on a %s network, is withheld for %s", (kind, formula, reason) => {
    const { script, notes } = statnetReplication(buildModel(sampleSpec(kind, formula)), {}, "1.2.3");
    expect([script, notes]).toEqual([null, [expect.stringMatching(reason)]]);
  });

  test("is withheld, with the reason, where statnet has no such term", async () => {
    const formula = 'sum + mutual("geometric", center=TRUE)';
    const { script, scriptNotes, files } = await replicated(
      { network: randomNetwork("directed", 1), formula },
      { logLikelihood: false },
    );
    expect(script).toBeNull();
    expect(scriptNotes).toEqual([expect.stringContaining("no centred form")]);
    expect(files.map(({ name }) => name)).toEqual(["README.txt", "methods.txt", "network.graphml"]);
  });
});
