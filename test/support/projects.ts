import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { Project } from "../../src-main/project/project.ts";

/** It is removed when the test ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "tallynet-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** It is closed when the test ends. */
export async function openProject(path = join(temporaryFolder(), "study.tallynet")) {
  const project = await Project.open(path, { create: true });
  onTestFinished(() => project.close());
  return project;
}
