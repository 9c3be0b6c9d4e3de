import type { ImportFlags } from "./import-options.ts";
import type { TableDestination } from "./table-flags.ts";

export const STRUCTURE_SUBJECTS = [
  "summary",
  "actors",
  "degrees",
  "strengths",
  "triads",
  "mixing",
  "communities",
] as const;
export const MIXING_CELLS = ["ties", "density", "total", "mean"] as const;

export interface StructureFlags extends ImportFlags, TableDestination {
  readonly show: (typeof STRUCTURE_SUBJECTS)[number];
  readonly by?: string;
  readonly cells?: (typeof MIXING_CELLS)[number];
  readonly unlimited?: boolean;
}
