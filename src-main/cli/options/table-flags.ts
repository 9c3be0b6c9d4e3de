import type { TableFormat } from "../../../src-engine/report/table-formats.ts";
import type { SummaryRow, TableOptions } from "../../../src-engine/report/table-spec.ts";
import type { OutputFlags } from "../output/output.ts";

export const SUBJECTS = [
  "coefficients",
  "comparison",
  "deviance",
  "diagnostics",
  "test",
  "gof",
  "descriptives",
  "actor-effects",
  "effects",
  "each",
  "meta",
  "pooling",
  "pooled-networks",
] as const;

type LookFlags = Partial<Omit<TableOptions, "terms" | "summaryRows">>;

export interface TableDestination extends OutputFlags {
  readonly format?: TableFormat;
  readonly out?: string;
}

export interface TableFlags extends TableDestination, LookFlags {
  readonly fits?: readonly string[];
  readonly table?: string;
  readonly show: (typeof SUBJECTS)[number];
  readonly result?: string;
  readonly rows?: readonly SummaryRow[];
  readonly first?: readonly string[];
  readonly rename?: readonly string[];
  readonly hide?: readonly string[];
}
