import type { Effects } from "../../src-engine/assess/effects/effect-result.ts";
import { effectsOf } from "../../src-engine/assess/effects/fit-effects.ts";
import type { Fitted } from "./stored-fit.ts";

export function effectsOfFit({ model, fit }: Fitted): Effects {
  return effectsOf(model, fit);
}
