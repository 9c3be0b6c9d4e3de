import { warningNotes } from "../assess/cautions.ts";
import { type Estimate, type MetaAnalysis, metaAnalysis } from "../assess/meta-analysis.ts";
import type { Coefficient } from "../estimate/fit-result.ts";
import type { MemberFit } from "../estimate/member-fit.ts";
import { mergeNotes } from "../network/member-notes.ts";
import { listed } from "../network/wording.ts";
import type { NamedFit } from "./named-fit.ts";
import type { TableOptions } from "./table-spec.ts";
import { listTerms, termLabel } from "./term-rows.ts";

export interface TermAcross {
  readonly key: string;
  readonly name: string;
  readonly label: string;
  /** One per network; undefined where it has no answer, or no such coefficient. */
  readonly coefficients: readonly (Coefficient | undefined)[];
  readonly meta: MetaAnalysis | null;
}

/** A level that the networks measure from different baselines is not one coefficient, so its labels tell them apart. */
export function answeredMembers(members: readonly MemberFit[]): NamedFit[] {
  const fits = members.flatMap(({ network, outcome }) =>
    outcome.converged ? { name: network, fit: outcome, network } : [],
  );
  const baselines = new Map<string, Set<string | undefined>>();
  for (const { name, baseline } of fits.flatMap(({ fit }) => fit.coefficients))
    baselines.set(name, (baselines.get(name) ?? new Set<string | undefined>()).add(baseline));
  const toldApart = (each: Coefficient): Coefficient =>
    each.baseline !== undefined && baselines.get(each.name)!.size > 1
      ? { ...each, label: `${each.label}, against ${each.baseline}` }
      : each;
  return fits.map(({ fit, ...named }) => ({
    ...named,
    fit: { ...fit, coefficients: fit.coefficients.map(toldApart) },
  }));
}

export function hasInterval(coefficient: Coefficient | undefined): coefficient is Coefficient & Estimate {
  const error = coefficient?.standardError ?? 0;
  return error > 0 && Number.isFinite(error);
}

/** Each coefficient over the networks, with its meta-analysis. */
export function termsAcross(
  members: readonly MemberFit[],
  options: Pick<TableOptions, "terms" | "labels"> = { terms: [], labels: "readable" },
): TermAcross[] {
  const answered = members.filter(({ outcome }) => outcome.converged);
  const rows = listTerms(
    answeredMembers(members).map(({ fit }) => fit),
    options,
  );
  return rows
    .filter(({ hidden }) => !hidden)
    .map((row) => ({
      key: row.key,
      name: row.coefficients.find(Boolean)!.name,
      label: termLabel(row),
      coefficients: members.map((member) => row.coefficients[answered.indexOf(member)]),
      meta: metaAnalysis(row.coefficients.filter(hasInterval)),
    }));
}

/** Why each network without estimates has none. */
export function noAnswerNotes(members: readonly MemberFit[]): string[] {
  return mergeNotes(
    members.map(({ network, outcome }) => ({
      name: network,
      notes: outcome.converged ? [] : [`No answer. ${outcome.problem.message}`],
    })),
  );
}

/** Reasons to distrust a comparison of the networks' coefficients, or their mean. */
export function warningsAcross(members: readonly MemberFit[]): string[] {
  const fits = answeredMembers(members);
  const terms = termsAcross(members);
  const unanswered = members.filter(({ outcome }) => !outcome.converged).map(({ network }) => network);
  const labelsWhere = (test: (coefficients: TermAcross["coefficients"]) => boolean): string[] =>
    terms.filter(({ coefficients }) => test(coefficients)).map(({ label }) => label);
  const partial = labelsWhere((all) => all.filter(Boolean).length < fits.length);
  const infinite = labelsWhere((all) =>
    all.some((each) => each?.status === "at-minimum" || each?.status === "at-maximum"),
  );
  const hasOwnUnits =
    fits.length > 1 && fits.some(({ fit }) => fit.reference === "Semicontinuous" && fit.scale === "log");
  const texts = [
    unanswered.length > 0 &&
      `The means leave out the networks without an answer, which may be unlike the others: ${listed(unanswered)}.`,
    infinite.length > 0 &&
      `Infinite estimates are left out of the means, which biases them: ${listed(infinite)}.`,
    partial.length > 0 &&
      `Not every network has every coefficient: ${listed(partial)}. Where a network lacks a level, its other levels and its general level may be measured from another baseline.`,
    hasOwnUnits &&
      "Each network's amounts are read in units of its own smallest one. For coefficients that compare, give the reference one unit.",
  ];
  return [...texts.flatMap((text) => (text ? `Warning: ${text}` : [])), ...warningNotes(fits)];
}
