import { FileInput, Monitor, Moon, Sun, Table2 } from "lucide-react";
import type { ReactElement } from "react";
import { Badge, Button, MenuButton, Spacer } from "../controls/index.ts";
import type { ProjectInfo } from "../service/index.ts";
import { useThemeChoice } from "../styles/theme.ts";
import { useCommandEntries } from "./commands.ts";
import { JobList } from "./job-list.tsx";
import { OutlineTree } from "./outline-tree.tsx";
import { useCurrentItem } from "./places.ts";
import "./sidebar.css";

const THEME_ICONS = { light: Sun, dark: Moon, system: Monitor };
const THEMES = ["light", "dark", "system"] as const;

export function ThemeMenu(): ReactElement {
  const entry = useCommandEntries(undefined);
  const choice = useThemeChoice();
  const items = THEMES.map((theme) => ({ ...entry(`theme-${theme}`), isChecked: theme === choice }));
  return <MenuButton hideLabel label="Theme" icon={THEME_ICONS[choice]} items={items} />;
}

export function Sidebar({ project }: { project: ProjectInfo }): ReactElement {
  const entry = useCommandEntries(useCurrentItem());
  const [importing, tabulating] = [entry("import"), entry("new-table")];
  return (
    <nav className="sidebar" aria-label="Project">
      <div className="sidebar-head" title={project.path}>
        <MenuButton
          variant="quiet"
          className="sidebar-project"
          label={project.name}
          items={[
            entry("export-report"),
            entry("save-copy"),
            "separator",
            entry("new-project"),
            entry("open-project"),
            entry("close-project"),
          ]}
        />
        {project.readOnly && <Badge tone="warning">Read-only</Badge>}
      </div>
      <OutlineTree />
      <JobList />
      <div className="sidebar-foot">
        <Button
          variant="quiet"
          icon={FileInput}
          isDisabled={importing.isDisabled}
          onPress={importing.onAction}
        >
          Import…
        </Button>
        <Button
          variant="quiet"
          icon={Table2}
          isDisabled={tabulating.isDisabled}
          onPress={tabulating.onAction}
        >
          New table
        </Button>
        <Spacer />
        <ThemeMenu />
      </div>
    </nav>
  );
}
