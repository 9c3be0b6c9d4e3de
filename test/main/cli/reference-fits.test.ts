import { describe, expect, test } from "vitest";
import { commandLine } from "../../support/cli.ts";
import { counted } from "../../support/counted.ts";
import { hasShared, readReference, sharedPath } from "../../support/shared.ts";

const { logScale = [], randomEffects = [], binaryTerms = [] } = readReference("more-fits") ?? {};
const tolerances = {
  ...readReference("fits")?.tolerances,
  random: { estimate: 0.1, standardError: 0.05, logLikelihood: 0.5 },
};

describe.skipIf(!hasShared)(
  "the log scale, random effects and binary terms",
  { tags: "slow", timeout: 300_000 },
  () => {
    test.each(counted(11, [...logScale, ...randomEffects, ...binaryTerms]))(
      "$id matches its reference",
      (known) => {
        const attributes = known.attributes ? ["--attributes", sharedPath(`data/${known.attributes}`)] : [];
        // Triangles mix slowly, and the one run of statnet is no more precise.
        const options = [...known.options, ...(binaryTerms.includes(known) ? ["--precision", "0.06"] : [])];
        const fit = commandLine().json(
          ["fit", sharedPath(`data/${known.file}`), "--model", known.model, ...options, ...attributes],
          known.logLikelihood === undefined ? "--seed 1 --no-loglik" : "--seed 1",
        );
        const allowed = { ...tolerances[known.kind], ...known.tolerance };
        expect(fit.scale).toBe(known.options.includes("log") ? "log" : "count");
        expect(fit.terms).toHaveLength(known.estimates.length);
        fit.terms.forEach(({ name, estimate, standardError, observed }, column) => {
          const knownError = known.standardErrors[column];
          expect(Math.abs(estimate - known.estimates[column]) / knownError, name).toBeLessThan(
            allowed.estimate,
          );
          expect(Math.abs(standardError / knownError - 1), name).toBeLessThan(allowed.standardError);
          if (known.observed) expect(observed, name).toBeCloseTo(known.observed[column], 5);
        });
        expect(fit.actorEffects).toHaveLength(known.standardDeviations?.length ?? 0);
        fit.actorEffects.forEach(({ term, standardDeviation, effects }, at) => {
          expect(Math.abs(standardDeviation / known.standardDeviations[at] - 1), term).toBeLessThan(0.05);
          expect(effects).toHaveLength(fit.actors);
        });
        if (known.logLikelihood !== undefined)
          expect(Math.abs(fit.logLikelihood - known.logLikelihood)).toBeLessThan(allowed.logLikelihood);
      },
    );
  },
);
