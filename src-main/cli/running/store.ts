import { existsSync, realpathSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import type { NewItem } from "../../project/items.ts";
import type { Project } from "../../project/project.ts";
import { loadSqlite } from "../../project/sqlite.ts";
import { storeResults } from "../../study/store.ts";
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

/** Returns the name that the last result was stored under. */
export async function storeInProject(
  path: string,
  subject: Subject,
  results: readonly NewItem[],
): Promise<string> {
  // A kill would be safe, but would leave a journal beside the file until it is next opened.
  const interrupt = (): void => void process.kill(process.pid, "SIGINT");
  process.once("SIGINT", interrupt);
  const { model, chosen, stored, set } = subject;
  const write = (project: Project): string => {
    const own = stored && realpathSync(stored.path) === realpathSync(project.path) ? stored : undefined;
    return storeResults(project, { spec: model.spec, chosen, own, set }, results);
  };
  const name = await withProject(path, write, { create: true });
  // A signal that came meanwhile is handled now; later ones end the process at once again.
  await setTimeout(1);
  process.off("SIGINT", interrupt);
  const wanted = results.at(-1)!.name.trim();
  printNotes([`Stored in ${path} as "${name}"${name === wanted ? "" : `, since "${wanted}" was taken`}.`]);
  return name;
}
