import { existsSync, realpathSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import type { NewItem } from "../../project/items.ts";
import type { Project } from "../../project/project.ts";
import { loadSqlite } from "../../project/sqlite.ts";
import { storeMemberCovariates, storeResults, storeSet } from "../../study/store.ts";
import type { MemberOutcome } from "../../../src-engine/estimate/member-fit.ts";
import { type MemberResult, storeEach } from "../../study/each.ts";
import type { LoadedMembers } from "../input/load-members.ts";
import { checkWritable } from "../files.ts";
import type { Subject } from "../input/load-model.ts";
import { printNotes } from "../output/output.ts";
import { withProject } from "../input/projects.ts";

/** Refuses a project that cannot be written before the work is done, without making it yet. */
export async function checkProject(path: string): Promise<void> {
  await loadSqlite();
  if (existsSync(path)) await withProject(path, () => {});
  checkWritable(path);
}

/** `write` returns the name that it stored under. */
async function writeProject(
  path: string,
  wanted: string,
  write: (project: Project) => string,
): Promise<string> {
  // A kill would be safe, but would leave a journal beside the file until it is next opened.
  const interrupt = (): void => void process.kill(process.pid, "SIGINT");
  process.once("SIGINT", interrupt);
  const name = await withProject(path, write, { create: true });
  // A signal that came meanwhile is handled now; later ones end the process at once again.
  await setTimeout(1);
  process.off("SIGINT", interrupt);
  printNotes([`Stored in ${path} as "${name}"${name === wanted ? "" : `, since "${wanted}" was taken`}.`]);
  return name;
}

/** Returns the name that one result was stored under: by default, the last. */
export function storeInProject(
  path: string,
  subject: Subject,
  results: readonly NewItem[],
  named = -1,
): Promise<string> {
  const { model, chosen, stored, set } = subject;
  return writeProject(path, results.at(named)!.name.trim(), (project) => {
    const own = stored && realpathSync(stored.path) === realpathSync(project.path) ? stored : undefined;
    return storeResults(project, { spec: model.spec, chosen, own, set }, results, named);
  });
}

/** Adds what the project lacks of the networks and their covariates, and pairs each with its outcome. */
export function placeMembers(
  project: Project,
  { name, members }: LoadedMembers,
  outcomes: readonly MemberOutcome[],
): { setId: number; results: MemberResult[] } {
  const { setId, memberIds } = storeSet(project, { name, members: members.map(({ chosen }) => chosen) });
  const results = members.map(({ chosen, spec }, at) => ({
    network: chosen.name,
    networkId: memberIds[at],
    spec,
    outcome: outcomes[at],
  }));
  storeMemberCovariates(project, results);
  return { setId, results };
}

export function storeEachInProject(
  path: string,
  name: string,
  loaded: LoadedMembers,
  outcomes: readonly MemberOutcome[],
): Promise<string> {
  return writeProject(path, name.trim(), (project) =>
    project.transaction(() => {
      const { setId, results } = placeMembers(project, loaded, outcomes);
      return storeEach(project, name, setId, results).name;
    }),
  );
}
