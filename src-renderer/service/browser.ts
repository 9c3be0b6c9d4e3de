import { TallynetError } from "../../src-engine/errors.ts";
import { COMMANDS, type Command } from "../../src-main/service/contract/commands.ts";
import type { OpenOptions } from "../../src-main/service/contract/desktop-bridge.ts";
import type { NamedBytes } from "../../src-main/service/contract/files.ts";

// A browser's own ways of doing what Electron's main process does for the desktop window.

export { chooseProjectPath } from "./project-chooser.tsx";

const MAXIMUM_BYTES = 500_000_000;
const DOWNLOAD_MILLISECONDS = 60_000;

export async function readFile(file: File): Promise<NamedBytes> {
  if (file.size > MAXIMUM_BYTES)
    throw new TallynetError("limit", `${file.name} is over the limit of 500 MB.`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Held here, as a browser may discard an input that is in no document, and its listeners with it. */
let input: HTMLInputElement;

/** Filters are not applied: a browser would offer no way round them, and formats are known by content. */
export function openFiles({ multiple = true }: OpenOptions): Promise<NamedBytes[]> {
  return new Promise((resolve) => {
    input = Object.assign(document.createElement("input"), { type: "file", multiple });
    input.addEventListener("change", () => resolve(Promise.all(Array.from(input.files ?? [], readFile))));
    input.addEventListener("cancel", () => resolve([]));
    input.click();
  });
}

export async function saveFile({ name, bytes }: NamedBytes): Promise<string> {
  const href = URL.createObjectURL(
    new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/octet-stream" }),
  );
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
  return name;
}

export function copy({ text, html }: { text: string; html?: string }): Promise<void> {
  if (html === undefined) return navigator.clipboard.writeText(text);
  const flavours = Object.entries({ "text/plain": text, "text/html": html });
  const blobs = flavours.map(([type, content]) => [type, new Blob([content], { type })]);
  return navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
}

export function onCommand(listener: (command: Command) => void): void {
  window.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || !event.key) return;
    const modifiers = [(event.ctrlKey || event.metaKey) && "CmdOrCtrl", event.shiftKey && "Shift"];
    const pressed = [...modifiers.filter(Boolean), event.key.toUpperCase()].join("+");
    const command = (Object.keys(COMMANDS) as Command[]).find((name) => COMMANDS[name].shortcut === pressed);
    if (!command) return;
    event.preventDefault();
    listener(command);
  });
}
