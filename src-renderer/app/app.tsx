import { type ComponentType, type ReactElement, useEffect } from "react";
import { I18nProvider } from "react-aria-components";
import { BusyState, Notice, Toasts, reportError } from "../controls/index.ts";
import { Help } from "../help/help.tsx";
import { host, useWorkspace } from "../service/index.ts";
import { FileDrop } from "./file-drop.tsx";
import { MenuBar } from "./menu-bar.tsx";
import { closeDialog, useDialog } from "./navigation.ts";
import { Prompts } from "./prompts.tsx";
import { Sidebar } from "./sidebar.tsx";
import { ViewBoundary } from "./view-boundary.tsx";
import { DIALOGS } from "./views.ts";
import { WorkArea } from "./work-area.tsx";
import "./app.css";

function RequestedDialog(): ReactElement | null {
  const request = useDialog();
  if (!request) return null;
  const { dialog, ...props } = request;
  const Shown = DIALOGS[dialog] as ComponentType<{ onClose: () => void }> | undefined;
  const fail = (error: unknown): void => {
    closeDialog();
    reportError(error);
  };
  return (
    <ViewBoundary key={dialog} onError={fail}>
      {Shown && <Shown {...props} onClose={closeDialog} />}
    </ViewBoundary>
  );
}

export function App(): ReactElement {
  const project = useWorkspace((state) => state.project);
  const connection = useWorkspace((state) => state.connection);
  useEffect(() => {
    document.title = project ? `${project.name} – Tallynet` : "Tallynet";
  }, [project]);

  return (
    // Numbers are typed as they are shown, with a decimal point.
    <I18nProvider locale="en-GB">
      <div className="app">
        {host.kind === "web" && <MenuBar />}
        {connection === "reconnecting" && (
          <Notice tone="danger">
            {host.kind === "web"
              ? "The connection to Tallynet is lost. Check that it is still running in its terminal."
              : "The engine stopped, and is starting again."}{" "}
            Finished results are safe in the project.
          </Notice>
        )}
        <div className="app-body">
          {project && <Sidebar key={project.path} project={project} />}
          {connection === "connecting" ? (
            <BusyState title="Starting…" />
          ) : (
            <WorkArea projectPath={project?.path} />
          )}
        </div>
      </div>
      <RequestedDialog />
      <Prompts />
      <Help />
      <FileDrop />
      <Toasts />
    </I18nProvider>
  );
}
