import { buildModel } from "../../../src-engine/model/binding/build-model.ts";
import { type PoolKind, pooledSpec } from "../../../src-engine/model/pool/pooled-spec.ts";
import { PREVIOUS } from "../../../src-engine/network/waves.ts";
import { describePool } from "../../study/sets.ts";
import type { ModelFlags } from "../options/options.ts";
import { pointingInto } from "../output/failure.ts";
import { loadMembers } from "./load-members.ts";
import { type Subject, loadModel } from "./load-model.ts";

async function loadPool(
  file: string,
  flags: ModelFlags,
  kind: PoolKind,
  statistics?: string,
): Promise<Subject> {
  const provided = kind === "waves" ? [PREVIOUS] : [];
  const { name, members, notes } = await loadMembers(file, flags, { statistics, provided });
  const { name: poolName, origin } = describePool(
    name,
    members.map(({ chosen }) => chosen.name),
    kind,
  );
  const named = members.map(({ chosen, spec }) => ({ name: chosen.name, spec }));
  const spec = pooledSpec(named, kind, poolName);
  const model = pointingInto(spec.formula, () => buildModel(spec));
  return {
    model,
    chosen: { name: poolName, network: spec.network, notes: [], history: [origin] },
    set: { name, members: members.map(({ chosen }) => chosen) },
    notes: [...notes, ...(kind === "waves" ? [origin] : []), ...model.notes],
  };
}

/** The model that the flags describe: of one network, or with `--pool` or `--waves` of several. */
export function loadAnyModel(file: string, flags: ModelFlags, statistics?: string): Promise<Subject> {
  if (!flags.pool && !flags.waves) return loadModel(file, flags, statistics);
  return loadPool(file, flags, flags.pool ? "pool" : "waves", statistics);
}
