import { warningsOf } from "../../../src-engine/assess/cautions.ts";
import type { MemberFit } from "../../../src-engine/estimate/member-fit.ts";
import {
  answeredMembers,
  noAnswerNotes,
  termsAcross,
  warningsAcross,
} from "../../../src-engine/report/each-summary.ts";
import { eachTables } from "../../../src-engine/report/each-tables.ts";
import { tablesText } from "../tables/tables.ts";
import { fitJson } from "./fit-output.ts";
import { paragraphs, wrap } from "./layout.ts";

/** `notes` are those on each network's data. */
export function eachJson(members: readonly MemberFit[], notes: readonly (readonly string[])[] = []): object {
  return {
    fits: members.map(({ network, outcome }, at) =>
      outcome.converged
        ? {
            network,
            ...fitJson(outcome, notes[at] ?? []),
            modeCheck: outcome.modeCheck ?? null,
            warnings: warningsOf(outcome),
          }
        : { network, error: outcome.problem },
    ),
    meta: termsAcross(members).flatMap(({ name, label, meta }) => (meta ? { name, label, ...meta } : [])),
    warnings: warningsAcross(members),
  };
}

export function eachText(name: string, members: readonly MemberFit[]): string {
  if (answeredMembers(members).length > 0) return tablesText(eachTables(name, members));
  return paragraphs(...noAnswerNotes(members).map((note) => wrap(note)));
}
