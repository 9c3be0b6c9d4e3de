import { readReference } from "../../test/support/shared.ts";
import { type Source, fitArguments, standardCase } from "./cases.ts";
import { type Cost, runTallynet } from "./measure.ts";

export interface StandardResult extends Cost {
  readonly id: string;
  readonly ties: number;
  /** The code of its refusal, or "stopped". */
  readonly failure: string | null;
}

/** Four times what the goals allow on the machine of docs/performance.md. */
const MOST_SECONDS = 600;

export const realNetworks = (): Source[] => readReference("real-networks").networks;

/** One run on all threads, as the largest take minutes. */
export function measureStandard(source: Source): StandardResult {
  const subject = standardCase(source);
  const { output, ...cost } = runTallynet<object>([...fitArguments(subject), "--seed", "1"], MOST_SECONDS);
  return {
    ...cost,
    id: source.id,
    ties: subject.ties,
    failure: "error" in output ? output.error.code : null,
  };
}
