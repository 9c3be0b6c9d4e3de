import { type LucideIcon, BookOpen, FileInput, FilePlus2, FolderOpen } from "lucide-react";
import type { ReactElement } from "react";
import { Button as PlainButton } from "react-aria-components";
import { runCommand } from "../app/commands.ts";
import { Button, Page, reportError } from "../controls/index.ts";
import { type Command, service, useQuery, useWorkspace } from "../service/index.ts";
import { ExampleCard } from "./example.tsx";
import { RealExampleCard } from "./real-example.tsx";
import "./welcome.css";

const MOST_RECENT = 6;
const DATE = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium" });

function Action({
  command,
  icon: Icon,
  children,
}: {
  command: Command;
  icon: LucideIcon;
  children: string;
}): ReactElement {
  return (
    <Button
      icon={Icon}
      variant={command === "import" ? "primary" : "default"}
      onPress={() => runCommand(command)}
    >
      {children}
    </Button>
  );
}

function RecentProjects(): ReactElement | null {
  const open = useWorkspace((state) => state.project?.path);
  const { data } = useQuery(() => service.project.recent(), []);
  const recent = data?.filter(({ path }) => path !== open).slice(0, MOST_RECENT) ?? [];
  if (recent.length === 0) return null;
  return (
    <section className="welcome-recent" aria-label="Recent projects">
      <h2>Recent projects</h2>
      {recent.map(({ name, path, openedAt }) => (
        <PlainButton key={path} onPress={() => service.project.open({ path }).catch(reportError)}>
          <strong className="truncate">{name}</strong>
          <span className="muted small truncate">{path}</span>
          <span className="muted small">{DATE.format(new Date(openedAt))}</span>
        </PlainButton>
      ))}
    </section>
  );
}

export function WelcomeView(): ReactElement {
  return (
    <Page className="welcome">
      <div className="welcome-title">
        <img src="icon.svg" alt="" width={56} height={56} />
        <div>
          <h1>Tallynet</h1>
          <p className="muted">Fit, simulate and diagnose random graph models for networks of counts.</p>
        </div>
      </div>
      <div className="welcome-cards">
        <section className="welcome-card" aria-label="Your data">
          <h2>Start with your data</h2>
          <p className="muted">
            Import a Pajek, UCINET, GraphML, GEXF, GML, JSON, R, CSV or Excel file, or drop it on this window.
            Your work is saved as you go, in one project file.
          </p>
          <div className="row">
            <Action command="import" icon={FileInput}>
              Import a network…
            </Action>
          </div>
        </section>
        <RealExampleCard />
        <ExampleCard />
      </div>
      <div className="row">
        <Action command="open-project" icon={FolderOpen}>
          Open project…
        </Action>
        <Action command="new-project" icon={FilePlus2}>
          New project…
        </Action>
        <Action command="help-tutorial" icon={BookOpen}>
          Read the tutorial
        </Action>
      </div>
      <RecentProjects />
    </Page>
  );
}
