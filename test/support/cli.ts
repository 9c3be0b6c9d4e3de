import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { temporaryFolder } from "./projects.ts";

export const BIN = fileURLToPath(new URL("../../bin/tallynet.js", import.meta.url));

/** Five actors. The ten dyads have six ties that total 15, so the mean count is 1.5. */
export const SMALL = `,A,B,C,D,E
A,0,4,2,0,1
B,4,0,3,0,0
C,2,3,0,0,2
D,0,0,0,0,3
E,1,0,2,3,0
`;

export const SMALL_ACTORS = "id,team,age\nE,red,50\nD,red,40\nC,blue,30\nB,blue,20\nA,blue,10\n";

/** A folder of its own with these files, in which the built command line runs. */
export function commandLine(files = {}) {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries({ "small.csv": SMALL, "actors.csv": SMALL_ACTORS, ...files })) {
    writeFileSync(join(folder, name), text);
  }
  // A text is split at its spaces; a list is taken as it is.
  const run = (...parts) => {
    const args = parts.flatMap((part) => (typeof part === "string" ? part.split(" ") : part));
    return spawnSync(process.execPath, [BIN, ...args], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
  };
  const json = (...parts) => {
    const { status, stdout, stderr } = run(...parts, "--json");
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  const failure = (...parts) => {
    const { status, stdout, stderr } = run(...parts, "--json");
    const { error } = JSON.parse(stdout);
    expect(stderr).toContain(error.message);
    return { status, ...error };
  };
  return { folder, path: (name) => join(folder, name), run, json, failure };
}
