import type { ExportFormat } from "../../../src-engine/formats/export.ts";
import type { PaperSampler, SamplerChoice } from "../../../src-engine/sample/simulation.ts";
import type { FitFlags } from "./options.ts";

export interface SimulateFlags extends FitFlags, Omit<PaperSampler, "kind"> {
  readonly coef?: readonly number[] | "fitted";
  readonly draws: number;
  readonly monitor?: string;
  readonly sampler: SamplerChoice["kind"];
  readonly onlyMissing?: boolean;
  readonly observedWaves?: boolean;
  readonly newActors?: boolean;
  readonly actorSd?: readonly number[];
  readonly out?: string;
  readonly outFormat: ExportFormat;
  readonly keep?: number;
  readonly drawsOut?: string;
}
