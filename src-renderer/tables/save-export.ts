import { host } from "../service/index.ts";

const LONGEST_NAME = 80;

/** A title as a name that every system takes for a file, and that none hides. */
export function fileName(title: string, extension: string): string {
  const words = title.replace(/[\\/:*?"<>|\p{Cc}]/gu, " ").replace(/\s+/g, " ");
  const stem = [...words]
    .slice(0, LONGEST_NAME)
    .join("")
    .replace(/^[ .]+|[ .]+$/g, "");
  return `${stem || "Untitled"}.${extension}`;
}

/** False if the user cancelled. */
export async function saveExport(
  title: string,
  extension: string,
  content: Uint8Array | string,
): Promise<boolean> {
  return (await host.saveFile({ name: fileName(title, extension), content })) !== null;
}
