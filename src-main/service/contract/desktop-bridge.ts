import type { Command } from "./commands.ts";
import type { NamedBytes } from "./files.ts";

export interface FileFilter {
  readonly name: string;
  /** Without the dot. */
  readonly extensions: readonly string[];
}

export interface OpenOptions {
  readonly title?: string;
  readonly multiple?: boolean;
  readonly filters?: readonly FileFilter[];
}

export type ProjectDialog = "open" | "new" | "copy";

/** What the preload script gives the sandboxed window, as `window.tallynetDesktop`. */
export interface DesktopBridge {
  /** Asks for a MessagePort to the service. It arrives as a window message, "tallynet-port". */
  connect(): void;
  onServiceExit(listener: () => void): void;
  onCommand(listener: (command: Command) => void): void;
  openFiles(options: OpenOptions): Promise<NamedBytes[] | { error: string }>;
  /** The path written, or null if the user cancelled. */
  saveFile(file: NamedBytes): Promise<string | null | { error: string }>;
  chooseProjectPath(dialog: ProjectDialog, name: string): Promise<string | null | { error: string }>;
  pathOf(file: File): string;
}
