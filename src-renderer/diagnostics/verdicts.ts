import type { Verdict } from "../../src-engine/assess/assessment.ts";
import type { Tone } from "../controls/toast-store.ts";

export const VERDICTS: Readonly<Record<Verdict, { readonly label: string; readonly tone: Tone }>> = {
  sound: { label: "Sound", tone: "good" },
  doubtful: { label: "Doubtful", tone: "warning" },
  failed: { label: "Failed", tone: "danger" },
};
