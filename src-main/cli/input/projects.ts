import { Command } from "commander";
import { TallynetError } from "../../../src-engine/errors.ts";
import { chooseByName, splitChoices } from "../../../src-engine/formats/labels.ts";
import type { ItemKind, ItemSummary } from "../../project/items.ts";
import { Project } from "../../project/project.ts";
import { membersOf } from "../../study/sets.ts";
import { itemsOf } from "../../study/store.ts";
import { type StoredFit, readFit } from "../../study/stored-fit.ts";
import { type ImportFlags, addImportOptions } from "../options/import-options.ts";
import type { ChosenNetwork, Source } from "./source.ts";

export async function withProject<Result>(
  path: string,
  work: (project: Project) => Result,
  options?: { create: boolean },
): Promise<Result> {
  const project = await Project.open(path, options);
  try {
    return work(project);
  } finally {
    project.close();
  }
}

/** By its whole name, or else by its position from 1 or a part of its name that only one has. */
export function findItem(project: Project, kind: ItemKind, choice: string): ItemSummary {
  const items = itemsOf(project, kind);
  const names = items.map(({ name }) => name);
  return items[
    names.includes(choice)
      ? names.indexOf(choice)
      : chooseByName(names, choice, kind === "each" ? "fit to each network" : kind, project.name)
  ];
}

/** A project's networks are as they were stored, so the flags for reading a file would go unheeded. */
function refuseImportFlags(path: string, flags: ImportFlags): void {
  const given = addImportOptions(new Command()).options.find(
    (option) =>
      !["--network", "--networks"].includes(option.long!) &&
      Reflect.get(flags, option.attributeName()) !== undefined,
  );
  if (given) throw new TallynetError("usage", `${given.long} is for data files, and ${path} is a project.`);
}

export function openFit(
  path: string,
  name: string,
  flags: ImportFlags = {},
): Promise<{ stored: StoredFit; networkName: string }> {
  return withProject(path, (project) => {
    refuseImportFlags(path, flags);
    const stored = readFit(project, findItem(project, "fit", name).id);
    const network = project.outline().find(({ id }) => id === stored.item.networkId);
    return { stored, networkName: network?.name ?? "Network" };
  });
}

export function projectSource(path: string, flags: ImportFlags): Source {
  refuseImportFlags(path, flags);
  const read = (project: Project, { id, name }: ItemSummary): ChosenNetwork => ({
    ...project.get(id, "network").content,
    name,
    notes: [],
  });
  const candidates = (project: Project): ItemSummary[] => {
    if (flags.network !== undefined) return [findItem(project, "network", flags.network)];
    const all = itemsOf(project, "network");
    if (flags.networks === undefined) return all;
    const set = itemsOf(project, "set").find(({ name }) => name === flags.networks);
    if (set) return membersOf(project, set.id);
    const choices = splitChoices(
      flags.networks,
      all.map(({ name }) => name),
    );
    return choices.map((choice) => findItem(project, "network", choice));
  };
  return {
    chosen: () =>
      withProject(path, (project) => {
        const [first, ...others] = candidates(project);
        if (!first) throw new TallynetError("file", `${path} holds no network.`);
        const names = others.map(({ name }) => name).join(", ");
        const note = `This is the project's first network, "${first.name}"; to use another, name it (--network): ${names}.`;
        return { ...read(project, first), notes: others.length > 0 ? [note] : [] };
      }),
    listed: () =>
      withProject(path, (project) => ({
        networks: candidates(project).map(({ id, name }) => ({ ...project.network(id), name })),
        notes: [],
      })),
    set: () =>
      withProject(path, (project) => {
        const choice = flags.network ?? flags.networks;
        const sets = itemsOf(project, "set");
        // A project's other networks are covariates or prepared copies, which nobody means by "all".
        const set = choice === undefined ? sets[0] : sets.find(({ name }) => name === choice);
        const members = set ? membersOf(project, set.id) : candidates(project);
        if (members.length === 0) throw new TallynetError("file", `${path} holds no network.`);
        const notes =
          set && choice === undefined
            ? [
                `These are the networks of the project's set "${set.name}"; to use others, name them or their set (--networks).`,
              ]
            : [];
        return {
          name: set?.name ?? project.name,
          members: members.map((item) => ({ ...read(project, item), notes })),
        };
      }),
    other: (name) => withProject(path, (project) => read(project, findItem(project, "network", name))),
    own: (network, name) =>
      withProject(path, (project) => {
        const item = itemsOf(project, "network").find((each) => each.name === network);
        return item ? project.ownCovariate(item.id, name) : null;
      }),
  };
}
