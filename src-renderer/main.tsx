import "./styles/base.css";
import "./controls/index.ts";
import { createRoot } from "react-dom/client";
import { App } from "./app/app.tsx";
import { runCommand } from "./app/commands.ts";
import { importFiles } from "./app/file-drop.tsx";
import { currentPlace } from "./app/navigation.ts";
import { findItem, followWorkspace, itemIdOf } from "./app/places.ts";
import { ViewBoundary } from "./app/view-boundary.tsx";
import { reportError, toast } from "./controls/index.ts";
import { host, onServiceEvent } from "./service/index.ts";

followWorkspace();
host.onFiles(importFiles);
host.onCommand((command) => runCommand(command, findItem(itemIdOf(currentPlace()))));
onServiceEvent("notice", ({ message, tone }) => toast(message, { tone }));
addEventListener("unhandledrejection", ({ reason }) => reason?.name === "AbortError" || reportError(reason));

// The graph draws its labels on a canvas, which would not be redrawn when the font arrives.
void document.fonts.load('1em "Inter Variable"').finally(() =>
  createRoot(document.getElementById("root")!).render(
    <ViewBoundary>
      <App />
    </ViewBoundary>,
  ),
);
