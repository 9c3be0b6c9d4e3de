export interface CommandDescription {
  readonly label: string;
  /** In Electron's spelling. */
  readonly shortcut?: string;
}

const DESCRIPTIONS = {
  "new-project": { label: "New Project…", shortcut: "CmdOrCtrl+N" },
  "open-project": { label: "Open Project…", shortcut: "CmdOrCtrl+O" },
  "save-copy": { label: "Save Project As…", shortcut: "CmdOrCtrl+Shift+S" },
  "close-project": { label: "Close Project" },
  import: { label: "Import Network…", shortcut: "CmdOrCtrl+I" },
  export: { label: "Export Network…", shortcut: "CmdOrCtrl+E" },
  "export-report": { label: "Export Report…" },
  prepare: { label: "Prepare Data…" },
  attributes: { label: "Edit Attributes…" },
  "new-set": { label: "New Set of Networks…" },
  "new-model": { label: "New Model", shortcut: "CmdOrCtrl+Shift+M" },
  duplicate: { label: "Duplicate Model", shortcut: "CmdOrCtrl+D" },
  compare: { label: "Compare Fits", shortcut: "CmdOrCtrl+Shift+K" },
  "new-table": { label: "New Table", shortcut: "CmdOrCtrl+Shift+L" },
  rename: { label: "Rename…", shortcut: "F2" },
  annotate: { label: "Edit Note…" },
  delete: { label: "Delete Item" },
  "undo-delete": { label: "Undo Delete" },
  "theme-light": { label: "Light Theme" },
  "theme-dark": { label: "Dark Theme" },
  "theme-system": { label: "System Theme" },
  help: { label: "Tallynet Help", shortcut: "F1" },
  "help-tutorial": { label: "Tutorial" },
  "help-terms": { label: "Formulas and Terms" },
  "help-glossary": { label: "Glossary" },
  shortcuts: { label: "Keyboard Shortcuts", shortcut: "CmdOrCtrl+/" },
  about: { label: "About Tallynet" },
} satisfies Record<string, CommandDescription>;

export type Command = keyof typeof DESCRIPTIONS;

/** What the menus can ask of the window. A browser has no menus, but has the shortcuts that it lets through. */
export const COMMANDS: Readonly<Record<Command, CommandDescription>> = DESCRIPTIONS;
