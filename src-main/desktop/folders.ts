import { homedir } from "node:os";
import { join } from "node:path";
import { app } from "electron";

/** On Windows, asking for a folder throws if it is redirected to a place that cannot be reached. */
function knownFolder(name: "documents" | "appData", otherwise: string): string {
  try {
    return app.getPath(name);
  } catch {
    return otherwise;
  }
}

export const documentsFolder = (): string => knownFolder("documents", homedir());

export const settingsFolder = (): string =>
  join(knownFolder("appData", join(homedir(), ".config")), "Tallynet");
