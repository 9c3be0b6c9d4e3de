import { FileInput } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { EmptyState, reportError } from "../controls/index.ts";
import { type NamedBytes, host } from "../service/index.ts";
import { currentDialog, openDialog } from "./navigation.ts";

export function importFiles(files: readonly NamedBytes[]): void {
  if (files.length > 0) openDialog({ dialog: "import", files });
}

/** With `attributesFor`, the files are attribute tables for that network. */
export async function chooseFilesToImport(attributesFor?: number): Promise<void> {
  const files = await host.openFiles({ multiple: true });
  if (files.length > 0) openDialog({ dialog: "import", files, attributesFor });
}

/** The whole window takes dropped files, unless a dialog is open: that has its own use for them. */
export function FileDrop(): ReactElement | null {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // Otherwise a browser would leave the page for the file.
      event.preventDefault();
      const isWanted = currentDialog() === null;
      setOver(
        isWanted &&
          (event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null)),
      );
      if (isWanted && event.type === "drop")
        host.takeDropped([...event.dataTransfer.files]).then(importFiles, reportError);
    };
    const controller = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, handle, { signal: controller.signal });
    return () => controller.abort();
  }, []);
  return isOver ? (
    <div className="app-drop">
      <EmptyState icon={FileInput} title="Drop a network, a table of attributes or a project" />
    </div>
  ) : null;
}
