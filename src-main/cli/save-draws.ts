import type { Draws } from "../../src-engine/sample/draws.ts";
import { checkWritable, writeFile } from "./files.ts";
import { printNotes } from "./output.ts";

/** For `--draws-out`: checks the path before the work, and returns the function that writes to it. */
export function drawsSaver(path: string | undefined): (draws: Draws | null) => Promise<void> {
  if (path !== undefined) checkWritable(path);
  return async (draws) => {
    if (path === undefined) return;
    if (!draws) return printNotes([`This fit has no draws, so ${path} was not written.`]);
    const { drawsCsv } = await import("../../src-engine/report/draws-csv.ts");
    writeFile(path, drawsCsv(draws));
  };
}
