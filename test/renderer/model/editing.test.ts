import { describe, expect, test } from "vitest";
import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { previewTerm } from "../../../src-engine/model/binding/preview.ts";
import { parseFormula } from "../../../src-engine/model/formula/parse.ts";
import { parseReference } from "../../../src-engine/model/references/parse-reference.ts";
import { valuedText } from "../../../src-engine/model/terms/binary/tie-rule.ts";
import { TERMS } from "../../../src-engine/model/terms/registry.ts";
import { completionsAt } from "../../../src-renderer/model/editor/completion.ts";
import { paletteItems } from "../../../src-renderer/model/palette/palette-items.ts";
import { templatesFor } from "../../../src-renderer/model/templates.ts";
import {
  callText,
  isSameTerm,
  readTermUse,
  selectionText,
  termUseText,
  withArgument,
} from "../../../src-renderer/model/terms/term-use.ts";
import { FRAMES, networkWith, sampleSpec } from "../../engine/model/sample-networks.ts";

const subjectOf = (kind) => ({
  network: sampleSpec(kind).network,
  others: ["past"],
  covariates: ["past"],
  reference: parseReference(),
  largestCount: 6,
});
const use = (text) => readTermUse(parseFormula(text)[0]);

describe.each(Object.keys(FRAMES))("on a %s network", (kind) => {
  test("the palette offers every term that applies, each ready to add", () => {
    const items = paletteItems(subjectOf(kind));
    const applying = TERMS.filter(
      ({ name, appliesTo, legacy }) => appliesTo.includes(kind) && !legacy && name !== "N",
    );
    expect(new Set(items.map((item) => item.use.descriptor))).toEqual(new Set(applying));
    for (const item of items) expect(previewTerm(sampleSpec(kind), callText(item.use)).problem).toBeNull();
  });

  test("a form writes back the term that it read", () => {
    for (const term of TERMS.filter(({ appliesTo }) => appliesTo.includes(kind))) {
      for (const text of term.examples.flatMap((args) =>
        args.includes("FALSE") && term.isBinary
          ? valuedText(term, args)
          : `offset(${valuedText(term, args)}, coef=1/2)`,
      )) {
        const [given, written] = [text, termUseText(use(text))].map((formula) =>
          buildModel(sampleSpec(kind, formula)),
        );
        expect(written.columns).toEqual(given.columns);
      }
    }
  });

  test("every template is a model", () => {
    const templates = templatesFor(sampleSpec(kind).network);
    const names = templates.map(({ name }) => name).filter((name) => name !== "Amounts");
    const letters = names.map((name) => /\((.+)\)/.exec(name)?.[1] ?? name);
    expect(letters.join()).toBe(kind === "two-mode" ? "Standard,B,BH" : "Standard,B,BH,BT,BHT");
    for (const { formula, reference, scale } of templates)
      expect(() => buildModel({ ...sampleSpec(kind, formula), reference, scale })).not.toThrow();
  });
});

test("templates leave out the terms that the counts cannot identify", () => {
  const baseline = (valueOf) =>
    templatesFor(networkWith(FRAMES.undirected, valueOf)).find(({ name }) => name === "Baseline (B)");
  expect(baseline((tail) => tail)).toMatchObject({ formula: "nonzero + sum + sum(pow=1/2)" });
  expect(baseline((tail) => tail + 1)).toMatchObject({ formula: "sum + sum(pow=1/2)" });
  expect(baseline((tail) => tail % 3)).toMatchObject({ formula: "nonzero + sum" });
  expect(baseline((tail) => tail % 2)).toMatchObject({ formula: "sum", reference: "Bernoulli" });
});

test("fractional values get the template for amounts alone", () => {
  expect(templatesFor(networkWith(FRAMES.undirected, (tail) => tail / 3))).toMatchObject([
    {
      formula: "nonzero + sum + sum(pow=2) + sociality(random=TRUE) + transitiveweights",
      reference: "Semicontinuous",
      scale: "log",
    },
  ]);
});

test.each([
  ["sum(0.5)", "sum(pow=1/2)", true],
  ["sum", "sum(pow=1/2)", false],
  ["edges", "offset(nonzero)", true],
  ["nodematch(~sex, F)", 'nodematch("sex")', true],
  ["nodecov(~log(age))", "nodecov(~sqrt(age))", false],
])("%s is the same term as %s: %s", (one, other, expected) => {
  expect(isSameTerm(use(one), use(other))).toBe(expected);
});

test("any ticked levels are the ones that the term then has", () => {
  for (let mask = 1; mask < 8; mask++) {
    const picked = [0, 1, 2].filter((level) => mask & (1 << level));
    for (const [text, usual] of [
      ['nodefactor("group", base=2)', "-1"],
      ['nodematch("group")', "NULL"],
    ]) {
      const edited = callText(withArgument(use(text), "levels", selectionText(picked, 3, usual)));
      expect(previewTerm(sampleSpec("directed"), edited).choices).toEqual([
        { parameter: "levels", options: ["a", "b", "c"], picked },
      ]);
    }
  }
});

test("levels do not outlive their attribute", () => {
  expect(callText(withArgument(use('nodefactor("group", levels=3)'), "attr", '"sex"'))).toBe(
    'nodefactor("sex")',
  );
});

describe("completion", () => {
  const labels = (before) =>
    completionsAt(before, subjectOf("undirected"))?.options.map(({ label }) => label);

  test("of terms offers those that apply", () => {
    for (const before of ["", "sum + no", "y ~ offset(no"]) {
      expect(labels(before)).toContain("nodematch");
      expect(labels(before)).not.toContain("sender");
    }
  });

  test.each([
    ["nodecov(", ['"age"', "attr=", "form=", "scale="]],
    ["nodecov(~log(a", ["age"]],
    ['nodematch("sex", ', ["TRUE", "FALSE", "diff=", "levels=", "form=", "scale="]],
    ['nodefactor("sex", levels=c("f", "', ['"f"', '"m"']],
    ['edgecov("past", form="n', ['"sum"', '"nonzero"']],
    ["offset(edgecov(x=", ['"past"']],
    ["offset(sum, ", ["coef="]],
    ["sum # no", undefined],
    ["sum(2) ", undefined],
  ])("after %s", (before, expected) => {
    expect(labels(before)).toEqual(expected);
  });
});
