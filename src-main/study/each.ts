import { isDeepStrictEqual } from "node:util";
import { TallynetError } from "../../src-engine/errors.ts";
import { type MemberFit, type MemberOutcome, isRefusal } from "../../src-engine/estimate/member-fit.ts";
import type { ModelSpec } from "../../src-engine/model/model.ts";
import type { ItemSummary } from "../project/items.ts";
import type { EachMember } from "../project/kinds/each.ts";
import { freeName } from "../project/outline.ts";
import { flatten } from "../project/plain-data.ts";
import type { Project } from "../project/project.ts";

export interface MemberResult extends MemberFit {
  readonly networkId: number;
  readonly spec: ModelSpec;
}

/** A model that every network refuses alike is at fault itself, as with a misspelt term. */
export function checkNotAllRefused(outcomes: readonly MemberOutcome[]): void {
  const [first] = outcomes;
  if (!isRefusal(first) || !outcomes.every((outcome) => isDeepStrictEqual(outcome, first))) return;
  const { code, message, ...details } = first.problem;
  throw new TallynetError(code, message, details);
}

const withoutDraws = (outcome: MemberOutcome): MemberOutcome =>
  isRefusal(outcome) ? outcome : { ...outcome, draws: null, path: [] };

/** Stores each fit under its network, as "NAME, NETWORK", and what they say together under the set. */
export function storeEach(
  project: Project,
  wanted: string,
  setId: number,
  results: readonly MemberResult[],
): ItemSummary {
  return project.transaction(() => {
    const taken = new Set(project.outline().flatMap(({ kind, name }) => (kind === "each" ? name : [])));
    const name = freeName(wanted.trim(), (candidate) => taken.has(candidate));
    const members = results.map(({ network, networkId, spec, outcome }): EachMember => ({
      network,
      fitId: isRefusal(outcome)
        ? null
        : project.add({
            kind: "fit",
            name: `${name}, ${network}`,
            parentId: networkId,
            model: spec,
            content: outcome,
          }).id,
      outcome: withoutDraws(outcome),
    }));
    const [{ spec }] = results;
    return project.add({
      kind: "each",
      name,
      parentId: setId,
      model: spec,
      content: { formula: spec.formula, members },
    });
  });
}

/** The item that holds just these results, if the set has one. */
export function findEach(
  project: Project,
  setId: number,
  results: readonly MemberResult[],
): ItemSummary | undefined {
  const wanted = results.map(({ outcome }) => withoutDraws(outcome));
  return project
    .outline()
    .find(
      ({ id, kind, parentId, detail }) =>
        kind === "each" &&
        parentId === setId &&
        detail === results[0].spec.formula &&
        isDeepStrictEqual(
          flatten(project.get(id, "each").content.members.map(({ outcome }) => outcome)),
          flatten(wanted),
        ),
    );
}
