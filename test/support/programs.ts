import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll } from "vitest";

/** Whether all of these are installed. */
export const hasPrograms = (...names) => names.every((name) => spawnSync("which", [name]).status === 0);

/** A folder that lasts as long as the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "tallynet-report-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });

export function convertWithLibreOffice(folder, format, ...files) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  run(folder, "soffice", profile, "--headless", "--convert-to", format, "--outdir", "converted", ...files);
}

/** Each word of a PDF, with where it starts and ends across the page, in points. */
export function wordsIn(folder, pdf) {
  const words = run(folder, "pdftotext", "-bbox", pdf, "-").matchAll(
    /xMin="([\d.]+)".*xMax="([\d.]+)".*>(.*)<\/word>/g,
  );
  return [...words].map(([, left, right, text]) => ({ text, left: Number(left), right: Number(right) }));
}

/** Whether R is there, with these packages. It does not load them. */
export const hasR = (...packages) =>
  hasPrograms("Rscript") &&
  run(".", "Rscript", "-e", `cat(length(find.package(c("${packages.join('", "')}"), quiet = TRUE)))`) ===
    String(packages.length);

/** Runs R code in a folder, in a locale that can spell every label. */
export function runR(folder, code) {
  writeFileSync(join(folder, "script.R"), code);
  return run(folder, "env", "LC_ALL=C.UTF-8", "Rscript", "script.R");
}
