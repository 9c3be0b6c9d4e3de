import type { Verdict } from "../../src-engine/assess/assessment.ts";
import type { FitDiagnosis } from "../../src-engine/assess/diagnose.ts";
import type { Tone } from "../controls/toast-store.ts";

interface Look {
  readonly label: string;
  readonly tone: Tone;
}

const VERDICTS: Readonly<Record<Verdict, Look>> = {
  sound: { label: "Computation converged", tone: "good" },
  doubtful: { label: "Doubtful", tone: "warning" },
  failed: { label: "Failed", tone: "danger" },
};

export function verdictLook({ verdict, warnings }: FitDiagnosis, isLocal: boolean): Look {
  if (isLocal) return { label: "Local", tone: "warning" };
  // Green would outshout the warning beside it.
  return verdict === "sound" && warnings.length > 0 ? { ...VERDICTS.sound, tone: "info" } : VERDICTS[verdict];
}
