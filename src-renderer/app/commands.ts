import { create } from "zustand";
import { type MenuAction, dismissToast, plural, reportError, toast } from "../controls/index.ts";
import { openHelp } from "../help/help-store.ts";
import {
  COMMANDS,
  type Command,
  type ItemSummary,
  getItem,
  host,
  service,
  useWorkspace,
} from "../service/index.ts";
import { chooseTheme } from "../styles/theme.ts";
import { exportReport, newTable } from "../tables/index.ts";
import { chooseFilesToImport } from "./file-drop.tsx";
import { type DialogName, navigate, openDialog, openModel } from "./navigation.ts";
import { findItem, showItem } from "./places.ts";

export type Prompt =
  | { readonly kind: "rename" | "annotate"; readonly item: ItemSummary }
  | { readonly kind: "shortcuts" | "about" };

export const usePrompt = create<{ prompt: Prompt | null }>(() => ({ prompt: null }));

/** Deletions that can still be undone, the latest last. */
const useDeleted = create<{ deleted: readonly { id: number; toastId: number }[] }>(() => ({ deleted: [] }));

useWorkspace.subscribe(({ project }, before) => {
  if (project?.path === before.project?.path) return;
  for (const { toastId } of useDeleted.getState().deleted) dismissToast(toastId);
  useDeleted.setState({ deleted: [] });
  usePrompt.setState({ prompt: null });
});

async function restore(id: number): Promise<void> {
  await service.items.restore({ id });
  const { deleted } = useDeleted.getState();
  for (const entry of deleted) if (entry.id === id) dismissToast(entry.toastId);
  useDeleted.setState({ deleted: deleted.filter((entry) => entry.id !== id) });
  const item = findItem(id);
  if (item) showItem(item);
}

async function deleteItem({ id, name, kind }: ItemSummary): Promise<void> {
  const before = useWorkspace.getState().outline.length;
  await service.items.delete({ id });
  const others = before - useWorkspace.getState().outline.length - 1;
  const toastId = toast(
    `Deleted “${name}”${others > 0 ? ` and its ${plural(others, kind === "set" ? "item" : "result")}` : ""}.`,
    {
      action: { label: "Undo", onAction: () => restore(id).catch(reportError) },
    },
  );
  useDeleted.setState(({ deleted }) => ({ deleted: [...deleted, { id, toastId }] }));
}

async function duplicateModel({ id, networkId }: ItemSummary): Promise<void> {
  const { model } = await getItem(id, "fit");
  openModel(networkId!, model!);
}

async function duplicateForEach({ id, parentId }: ItemSummary): Promise<void> {
  const { model } = await getItem(id, "each");
  navigate({ view: "each-model", setId: parentId!, draft: { ...model! } });
}

type Action = () => unknown;

const fitsOf = (networkId: number | null): ItemSummary[] =>
  useWorkspace
    .getState()
    .outline.filter(
      (item) => item.kind === "fit" && !item.failed && (networkId ?? item.networkId) === item.networkId,
    );

/** What each command does with an item in hand, or false where it does not apply. */
function actionsFor(item: ItemSummary | undefined): Record<Command, Action | false> {
  const { project } = useWorkspace.getState();
  const networkId = item?.networkId ?? null;
  const setId = item?.kind === "set" ? item.id : item?.kind === "each" ? item.parentId : null;
  const networkCount = useWorkspace.getState().outline.filter(({ kind }) => kind === "network").length;
  const writable = project !== null && !project.readOnly;
  const lastDeleted = useDeleted.getState().deleted.at(-1);
  const dialog = (name: Exclude<DialogName, "import" | "set">): Action | false =>
    networkId !== null && (() => openDialog({ dialog: name, networkId }));
  const prompt =
    (request: Prompt): Action =>
    () =>
      usePrompt.setState({ prompt: request });
  return {
    "new-project": host.newProject,
    "open-project": host.openProject,
    "save-copy": project !== null && host.saveProjectCopy,
    "close-project": project !== null && (() => service.project.close()),
    import: !project?.readOnly && (() => chooseFilesToImport()),
    export: dialog("export"),
    "export-report": useWorkspace.getState().outline.length > 0 && exportReport,
    prepare: writable && dialog("prepare"),
    attributes: writable && dialog("attributes"),
    "new-set": writable && networkCount > 1 && (() => openDialog({ dialog: "set" })),
    "new-model":
      setId !== null
        ? (): void => navigate({ view: "each-model", setId, draft: { formula: "" } })
        : networkId !== null && (() => openModel(networkId, { formula: "" })),
    duplicate:
      (item?.kind === "fit" && (() => duplicateModel(item))) ||
      (item?.kind === "each" && (() => duplicateForEach(item))),
    compare:
      networkId !== null &&
      fitsOf(networkId).length > 0 &&
      (() => navigate({ view: "comparison", networkId })),
    "new-table": writable && fitsOf(networkId).length > 0 && (() => newTable()),
    rename: writable && item !== undefined && prompt({ kind: "rename", item }),
    annotate: writable && item !== undefined && prompt({ kind: "annotate", item }),
    delete: writable && item !== undefined && (() => deleteItem(item)),
    "undo-delete": lastDeleted !== undefined && (() => restore(lastDeleted.id)),
    "theme-light": () => chooseTheme("light"),
    "theme-dark": () => chooseTheme("dark"),
    "theme-system": () => chooseTheme("system"),
    help: () => openHelp(),
    "help-tutorial": () => openHelp({ page: "tutorial" }),
    "help-terms": () => openHelp({ page: "terms" }),
    "help-glossary": () => openHelp({ page: "glossary" }),
    shortcuts: prompt({ kind: "shortcuts" }),
    about: prompt({ kind: "about" }),
  };
}

/** The native menus use title case, and the window sentence case. */
export function commandLabel(command: Command): string {
  return COMMANDS[command].label.replace(/ (?!Tallynet)[A-Z](?=[a-z])/g, (start) => start.toLowerCase());
}

export function shortcutText(command: Command): string | undefined {
  return COMMANDS[command].shortcut?.replace("CmdOrCtrl", navigator.userAgent.includes("Mac") ? "⌘" : "Ctrl");
}

export function runCommand(command: Command, item?: ItemSummary): void {
  const action = actionsFor(item)[command];
  if (action) (async (): Promise<unknown> => action())().catch(reportError);
  else toast(`“${commandLabel(command).replace("…", "")}” does not apply to what is open.`);
}

/** Gives commands as menu entries, and keeps their availability up to date. */
export function useCommandEntries(item: ItemSummary | undefined): (command: Command) => MenuAction {
  useWorkspace((state) => state.outline);
  useWorkspace((state) => state.project);
  useDeleted();
  const actions = actionsFor(item);
  return (command) => ({
    label: commandLabel(command),
    shortcut: shortcutText(command),
    isDisabled: !actions[command],
    onAction: () => runCommand(command, item),
  });
}

const ITEM_COMMANDS: Partial<Record<ItemSummary["kind"], readonly Command[]>> = {
  network: ["new-model", "compare", "prepare", "attributes", "export"],
  fit: ["duplicate", "compare", "new-table"],
  set: ["new-model"],
  each: ["duplicate"],
};

export function useItemMenu(item: ItemSummary): (MenuAction | "separator")[] {
  const entry = useCommandEntries(item);
  const own = ITEM_COMMANDS[item.kind]?.map(entry) ?? [];
  return [
    ...own,
    ...(own.length > 0 ? (["separator"] as const) : []),
    entry("rename"),
    entry("annotate"),
    entry("delete"),
  ];
}
