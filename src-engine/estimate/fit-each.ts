import { TallynetError } from "../errors.ts";
import { buildModel } from "../model/binding/build-model.ts";
import type { ModelSpec } from "../model/model.ts";
import type { RunContext } from "../sample/run-context.ts";
import type { FitSettings } from "./fit-result.ts";
import { fit } from "./fit.ts";
import { type MemberFit, type MemberOutcome, refusal } from "./member-fit.ts";

/** As `fit`, but faulty input is an outcome too, so that one network does not stop the others. */
export async function fitMember(
  spec: ModelSpec,
  settings: FitSettings,
  context?: RunContext,
): Promise<MemberOutcome> {
  try {
    return await fit(buildModel(spec), settings, context);
  } catch (error) {
    if (error instanceof TallynetError) return refusal(error.problem);
    throw error;
  }
}

/** The models one after another. All take the same seed, so each result is that of its fit alone. */
export async function fitEach(
  specs: readonly ModelSpec[],
  settings: FitSettings,
  context?: RunContext,
): Promise<MemberFit[]> {
  const fits: MemberFit[] = [];
  for (const [at, spec] of specs.entries()) {
    fits.push({
      network: spec.network.name ?? `Network ${at + 1}`,
      outcome: await fitMember(spec, settings, context),
    });
  }
  return fits;
}
