import { CornerLeftUp, FileText, Folder } from "lucide-react";
import { type ReactElement, useState } from "react";
import { createRoot } from "react-dom/client";
import type { ProjectDialog } from "../../src-main/service/contract/desktop-bridge.ts";
import { Button, Dialog, Stack, TextField } from "../controls/index.ts";
import { service } from "./connection.ts";
import { useQuery } from "./queries.ts";
import "./project-chooser.css";

const WORDS = {
  open: { title: "Open a project", action: "Open" },
  new: { title: "New project", action: "Create" },
  copy: { title: "Save the project as", action: "Save" },
};

const ABSOLUTE_PATH = /^([\\/]|[a-z]:[\\/])/i;

interface ChooserProps {
  readonly dialog: ProjectDialog;
  readonly suggestion: string;
  readonly onDone: (path: string | null) => void;
}

function ProjectChooser({ dialog, suggestion, onDone }: ChooserProps): ReactElement {
  const [folder, setFolder] = useState<string>();
  const [name, setName] = useState(dialog === "open" ? "" : suggestion);
  const { latest: listing, error } = useQuery((options) => service.files.list({ folder }, options), [folder]);
  const typed = name.trim();
  const fileName = /\.tallynet$/i.test(typed) ? typed : `${typed}.tallynet`;
  const isTaken = dialog !== "open" && listing?.entries.some((entry) => entry.name === fileName);
  const canChoose = listing !== undefined && typed !== "" && !isTaken;
  const choose = (): void => {
    if (canChoose)
      onDone(ABSOLUTE_PATH.test(fileName) ? fileName : listing.path + listing.separator + fileName);
  };

  return (
    <Dialog
      title={WORDS[dialog].title}
      onClose={() => onDone(null)}
      actions={
        <>
          <Button onPress={() => onDone(null)}>Cancel</Button>
          <Button variant="primary" isDisabled={!canChoose} onPress={choose}>
            {WORDS[dialog].action}
          </Button>
        </>
      }
    >
      <Stack>
        <div className="chooser-folder">{listing?.path}</div>
        <div className="chooser-entries" role="group" aria-label="Folders and projects">
          {listing?.parent && (
            <Button variant="quiet" icon={CornerLeftUp} onPress={() => setFolder(listing.parent!)}>
              Up one folder
            </Button>
          )}
          {listing?.entries.map((entry) => (
            <Button
              key={entry.path}
              variant="quiet"
              icon={entry.isFolder ? Folder : FileText}
              onPress={() => (entry.isFolder ? setFolder(entry.path) : setName(entry.name))}
            >
              {entry.name}
            </Button>
          ))}
        </div>
        <TextField
          label="File name"
          description="A name in this folder, or a full path."
          value={name}
          onChange={setName}
          onKeyDown={(event) => (event.key === "Enter" ? choose() : event.continuePropagation())}
          error={isTaken ? "A project of this name is already here." : error?.message}
          autoFocus
        />
      </Stack>
    </Dialog>
  );
}

/** A browser's file dialog gives bytes but no path, and a project must be written where it lies. */
export function chooseProjectPath(dialog: ProjectDialog, suggestion: string): Promise<string | null> {
  const root = createRoot(document.createElement("div"));
  return new Promise<string | null>((resolve) =>
    root.render(<ProjectChooser dialog={dialog} suggestion={suggestion} onDone={resolve} />),
  ).finally(() => root.unmount());
}
