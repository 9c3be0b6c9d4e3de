import { mkdirSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { explainingFaults } from "../../project/faults.ts";
import type { FolderListing, filesCalls } from "../contract/files.ts";
import { hasProjectExtension } from "../local-files.ts";
import type { Handlers } from "./handler.ts";

function listFolder(path: string): FolderListing {
  const entries = readdirSync(path, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith("."))
    .map((entry) => {
      const entryPath = join(path, entry.name);
      const target = entry.isSymbolicLink() ? statSync(entryPath, { throwIfNoEntry: false }) : entry;
      return { name: entry.name, path: entryPath, isFolder: target?.isDirectory() ?? false };
    })
    .filter(({ name, isFolder }) => isFolder || hasProjectExtension(name))
    .sort(
      (one, other) => Number(other.isFolder) - Number(one.isFolder) || one.name.localeCompare(other.name),
    );
  return { path, parent: dirname(path) === path ? null : dirname(path), entries, separator: sep };
}

export const filesHandlers: Handlers<typeof filesCalls> = {
  list({ folder }, { options }) {
    const path = resolve(folder ?? options.projectsFolder);
    return explainingFaults(path, () => {
      if (folder === undefined) mkdirSync(path, { recursive: true });
      return listFolder(path);
    });
  },
};
