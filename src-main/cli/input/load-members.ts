import { TallynetError } from "../../../src-engine/errors.ts";
import { covariateUses } from "../../../src-engine/model/binding/covariate-names.ts";
import { responseName } from "../../../src-engine/model/formula/parse.ts";
import type { ModelSpec } from "../../../src-engine/model/model.ts";
import { mergeNotes } from "../../../src-engine/network/member-notes.ts";
import type { ModelFlags } from "../options/options.ts";
import { pointingInto } from "../output/failure.ts";
import { readCovariates } from "./covariates.ts";
import { requireModelText, unusedCovariateNotes, usesIn } from "./load-model.ts";
import { openSource } from "./open-source.ts";
import type { ChosenNetwork } from "./source.ts";

export interface LoadedMember {
  readonly chosen: ChosenNetwork;
  /** The model on this network, with its own covariates. It has not been built, so it may yet be refused. */
  readonly spec: ModelSpec;
}

export interface LoadedMembers {
  readonly name: string;
  readonly members: readonly LoadedMember[];
  readonly notes: readonly string[];
}

export interface MemberNeeds {
  /** A formula of further statistics, whose covariates are read too. */
  readonly statistics?: string;
  /** Covariates that the caller supplies. */
  readonly provided?: readonly string[];
  /** A network that lacks a covariate does not stop the others: it goes without, and its model is refused in turn. */
  readonly isApart?: boolean;
}

export async function loadMembers(
  file: string,
  flags: ModelFlags,
  { statistics, provided = [], isApart }: MemberNeeds = {},
): Promise<LoadedMembers> {
  const text = requireModelText(flags);
  const uses = [
    ...pointingInto(text.formula, () => covariateUses(text)),
    ...(statistics === undefined ? [] : usesIn(statistics)),
  ].filter(({ name }) => !provided.includes(name));
  const source = await openSource(file, flags);
  const set = await source.set();
  const response = responseName(text.formula);
  const members: (LoadedMember & { name: string; notes: string[] })[] = [];
  const faults: TallynetError[] = [];
  for (const chosen of set.members) {
    const { name, network } = chosen;
    const notes = [...chosen.notes];
    const covariateNetworks = await readCovariates(uses, {
      file,
      flags,
      source,
      modelled: network,
      name,
      isMember: true,
      response,
      notes,
    }).catch((error: unknown) => {
      if (!isApart || !(error instanceof TallynetError)) throw error;
      faults.push(error);
      notes.push(error.message);
      return {};
    });
    members.push({ chosen, spec: { ...text, network, covariateNetworks }, name, notes });
  }
  if (faults.length === members.length) throw faults[0];
  return {
    name: set.name,
    members: members.map(({ chosen, spec }) => ({ chosen, spec })),
    notes: [...mergeNotes(members), ...unusedCovariateNotes(flags, uses)],
  };
}
