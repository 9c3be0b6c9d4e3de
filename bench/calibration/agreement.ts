import { fit } from "../../src-engine/estimate/fit.ts";
import { DEFAULT_FIT_SETTINGS } from "../../src-engine/estimate/fit-result.ts";
import { buildModel } from "../../src-engine/model/binding/build-model.ts";
import { loadShared } from "../../test/support/load.ts";
import { hasShared } from "../../test/support/shared.ts";
import { type Case, faultsOf, referenceCases } from "../speed/cases.ts";
import { table } from "../speed/report.ts";

// Fits the reference cases with seed 1, or those named as arguments, and prints how far each is from its answer.

if (!hasShared) throw new Error("The reference cases belong in ../shared, beside the checkout.");
const largest = (values: readonly number[]): number => Math.max(...values.map(Math.abs));
const rows: string[][] = [];

const named = process.argv.slice(2);
const cases: (Case & { logLikelihood?: number })[] = referenceCases();

for (const known of cases.filter(({ id }) => named.length === 0 || named.includes(id))) {
  console.error(`${known.id}…`);
  const network = await loadShared(known.file, known);
  const model = buildModel({ network, formula: known.model, reference: known.reference });
  const method = known.method === "mcmle" ? "mcmle" : "auto";
  const logLikelihood = known.kind === "exact";
  const outcome = await fit(model, { ...DEFAULT_FIT_SETTINGS, method, logLikelihood, seed: 1 });
  if (!outcome.converged) throw new Error(`${known.id}: ${outcome.problem.message}`);
  const { coefficients, likelihood } = outcome;
  if (faultsOf(known, coefficients).length > 0) process.exitCode = 1;

  const errors = known.standardErrors ?? coefficients.map(({ standardError }) => standardError!);
  const distance = largest(
    coefficients.map(({ estimate }, at) => (estimate - known.estimates![at]) / errors[at]),
  );
  const stretch = largest(coefficients.map(({ standardError }, at) => standardError! / errors[at] - 1));
  const digits = outcome.method === "exact" ? 4 : 2;
  rows.push([
    known.id,
    outcome.method,
    distance.toFixed(digits),
    known.standardErrors ? `${(100 * stretch).toFixed(digits / 2)}%` : "",
    likelihood ? Math.abs(likelihood.value - known.logLikelihood!).toFixed(digits) : "",
  ]);
  if (!known.paper) continue;
  const cells = coefficients.map(({ name, estimate, standardError }) => [
    name,
    `${estimate.toFixed(2)} (${standardError!.toFixed(2)})`,
  ]);
  console.log(`${table([known.id, "Estimate (SE)"], cells)}\n`);
}
console.log(table(["Case", "Method", "Estimate, in SE", "Standard error", "Log-likelihood"], rows));
