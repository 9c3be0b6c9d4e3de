import { type MenuItemConstructorOptions as Entry, Menu, app } from "electron";
import { COMMANDS, type Command } from "../service/contract/commands.ts";
import type { RecentProject } from "../service/contract/project.ts";

export interface MenuModel {
  readonly hasProject: boolean;
  readonly recent: readonly RecentProject[];
  run(command: Command): void;
  open(path: string): void;
  newWindow(): void;
  showProject(): void;
}

const WITHOUT_PROJECT = /^(new-project|open-project|import|theme-.*|help.*|shortcuts|about)$/;
const SEPARATOR: Entry = { type: "separator" };
const isMac = process.platform === "darwin";

export function installMenu({ hasProject, recent, run, open, newWindow, showProject }: MenuModel): void {
  const items = (...commands: Command[]): Entry[] =>
    commands.map((command) => ({
      id: command,
      label: COMMANDS[command].label,
      accelerator: COMMANDS[command].shortcut,
      enabled: hasProject || WITHOUT_PROJECT.test(command),
      click: () => run(command),
    }));
  const roles = (...names: Entry["role"][]): Entry[] => names.map((role) => ({ role }));
  const groups = (...lists: Entry[][]): Entry[] =>
    lists
      .filter((list) => list.length > 0)
      .flatMap((list, position) => (position ? [SEPARATOR, ...list] : list));

  // In a label, a single ampersand marks the access key.
  const recentItems = recent.map(({ path }): Entry => ({
    label: path.replaceAll("&", "&&"),
    click: () => open(path),
  }));

  const file = groups(
    [
      ...items("new-project", "open-project"),
      { id: "recent", label: "Open Recent", enabled: recent.length > 0, submenu: recentItems },
      { id: "new-window", label: "New Window", accelerator: "CmdOrCtrl+Shift+N", click: () => newWindow() },
    ],
    items("import", "export", "export-report"),
    [
      ...items("save-copy"),
      { label: "Show Project in Folder", enabled: hasProject, click: () => showProject() },
      ...items("close-project"),
    ],
    isMac ? roles("close") : roles("close", "quit"),
  );
  const edit = groups(
    roles("undo", "redo"),
    roles("cut", "copy", "paste", "selectAll"),
    items("rename", "annotate", "delete", "undo-delete"),
  );
  const analysis = groups(items("new-model", "duplicate"), items("compare", "new-table"));
  const view = groups(
    items("theme-light", "theme-dark", "theme-system"),
    roles("resetZoom", "zoomIn", "zoomOut", "togglefullscreen"),
    app.isPackaged ? [] : roles("reload", "toggleDevTools"),
  );

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? roles("appMenu") : []),
      { label: "&File", submenu: file },
      { label: "&Edit", submenu: edit },
      { label: "&Data", submenu: items("prepare", "attributes", "new-set") },
      { label: "&Analysis", submenu: analysis },
      { label: "&View", submenu: view },
      ...(isMac ? roles("windowMenu") : []),
      {
        label: "&Help",
        role: "help",
        submenu: groups(
          items("help", "help-tutorial", "help-terms", "help-glossary"),
          items("shortcuts", "about"),
        ),
      },
    ]),
  );
}
