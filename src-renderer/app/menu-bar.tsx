import type { ReactElement } from "react";
import { MenuTrigger, Toolbar } from "react-aria-components";
import { Button, MenuPopover } from "../controls/index.ts";
import type { Command } from "../service/index.ts";
import { useThemeChoice } from "../styles/theme.ts";
import { useCommandEntries } from "./commands.ts";
import { useCurrentItem } from "./places.ts";

const MENUS: Readonly<Record<string, readonly (Command | "separator")[]>> = {
  File: [
    "new-project",
    "open-project",
    "save-copy",
    "close-project",
    "separator",
    "import",
    "export",
    "export-report",
  ],
  Edit: ["undo-delete", "separator", "rename", "annotate", "delete"],
  Data: ["prepare", "attributes", "separator", "new-set"],
  Analysis: ["new-model", "duplicate", "separator", "compare", "new-table"],
  View: ["theme-light", "theme-dark", "theme-system"],
  Help: ["help", "help-tutorial", "help-terms", "help-glossary", "separator", "shortcuts", "about"],
};

/** In a browser, which has no native menus. */
export function MenuBar(): ReactElement {
  const entry = useCommandEntries(useCurrentItem());
  const theme = useThemeChoice();
  return (
    <header className="app-menu-bar">
      <Toolbar aria-label="Menus">
        {Object.entries(MENUS).map(([title, commands]) => (
          <MenuTrigger key={title}>
            <Button variant="quiet">{title}</Button>
            <MenuPopover
              items={commands.map((command) =>
                command === "separator"
                  ? command
                  : { ...entry(command), isChecked: command === `theme-${theme}` },
              )}
            />
          </MenuTrigger>
        ))}
      </Toolbar>
    </header>
  );
}
