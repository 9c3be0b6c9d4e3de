import { TallynetError } from "../../src-engine/errors.ts";
import type { Command } from "../../src-main/service/contract/commands.ts";
import type { OpenOptions, ProjectDialog } from "../../src-main/service/contract/desktop-bridge.ts";
import type { NamedBytes } from "../../src-main/service/contract/files.ts";
import type { ProjectInfo } from "../../src-main/service/contract/project.ts";
import * as browser from "./browser.ts";
import { Channel } from "./channel.ts";
import { onServiceEvent, service } from "./connection.ts";
import { desktop } from "./transports.ts";
import { useWorkspace } from "./workspace.ts";

export interface SavedFile {
  /** A suggestion, with its extension. */
  readonly name: string;
  readonly content: Uint8Array | string;
}

function unwrap<Value>(reply: Value | { error: string }): Value {
  if (typeof reply === "object" && reply !== null && "error" in reply)
    throw new TallynetError("file", reply.error);
  return reply;
}

async function withProjectPath(
  dialog: ProjectDialog,
  act: (input: { path: string }) => Promise<ProjectInfo>,
): Promise<ProjectInfo | null> {
  const name = dialog === "copy" ? `${useWorkspace.getState().project?.name} copy` : "Untitled";
  const path = unwrap(await (desktop ?? browser).chooseProjectPath(dialog, name));
  return path === null ? null : act({ path });
}

const commands = new Channel<Command>();
if (typeof window !== "undefined") (desktop ?? browser).onCommand((command) => commands.emit(command));

/** What differs between Electron and a browser, behind one face. Null or nothing means the user cancelled. */
export const host = {
  kind: desktop ? ("desktop" as const) : ("web" as const),

  newProject: (): Promise<ProjectInfo | null> => withProjectPath("new", service.project.create),
  openProject: (): Promise<ProjectInfo | null> => withProjectPath("open", service.project.open),
  saveProjectCopy: (): Promise<ProjectInfo | null> => withProjectPath("copy", service.project.saveCopy),

  async openFiles(options: OpenOptions = {}): Promise<NamedBytes[]> {
    return unwrap(await (desktop ?? browser).openFiles(options));
  },

  /** Returns where the file went. */
  async saveFile({ name, content }: SavedFile): Promise<string | null> {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    return unwrap(await (desktop ?? browser).saveFile({ name, bytes }));
  },

  /** With `html`, a word processor pastes that, and an editor pastes the text. */
  copy: browser.copy,

  /** For the files of a drop. A project among them is opened; the others are returned, to be imported. */
  async takeDropped(files: readonly File[]): Promise<NamedBytes[]> {
    const project = files.find(({ name }) => /\.tallynet$/i.test(name));
    const path = project && desktop?.pathOf(project);
    if (path) await service.project.open({ path });
    else if (project) await service.project.openUpload(await browser.readFile(project));
    return Promise.all(files.filter((file) => file !== project).map(browser.readFile));
  },

  /** Network files named on the command line, or opened from the file manager. Projects open by themselves. */
  onFiles: (listener: (files: readonly NamedBytes[]) => void): (() => void) =>
    onServiceEvent("files", listener),

  /** Menu items and their shortcuts. */
  onCommand: (listener: (command: Command) => void): (() => void) => commands.listen(listener),
};
