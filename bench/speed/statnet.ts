import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { statnetModel } from "../../src-engine/report/replication/r-script.ts";
import { type Case, faultsOf, loadCase } from "./cases.ts";
import type { Cost } from "./measure.ts";

export type StatnetRun =
  | (Cost & {
      readonly ending: "finished";
      readonly effectiveDraws: number;
      readonly faults: readonly string[];
    })
  | { readonly ending: "capped"; readonly seconds: number }
  | { readonly ending: "failed"; readonly message: string };

/** Null unless R has both packages. R_LIBS names a library outside of R's own. */
export function statnetVersions(): string | null {
  const code = `suppressMessages(library(ergm.count))
cat("ergm", format(packageVersion("ergm")), "and ergm.count", format(packageVersion("ergm.count")), "on R", format(getRversion()))`;
  const { status, stdout } = spawnSync("Rscript", ["-e", code], { encoding: "utf8" });
  return status === 0 ? stdout.trim() : null;
}

/** What is done after the fit is timed by R itself, and taken off. The peak is known on Linux alone. */
const REPORT = String.raw`
used <- proc.time()
status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status") else character()
peak <- as.numeric(gsub("\\D", "", grep("^VmHWM", status, value = TRUE)))[1] / 1024
results <- list(coef(fit), sqrt(diag(vcov(fit))), min(coda::effectiveSize(fit$sample)))
cost <- c(proc.time()[[3]] - used[[3]], used[[1]] + used[[2]], peak)
writeLines(sapply(c(results, list(cost)), paste, collapse = " "), "results.txt")
`;

export async function runStatnet(subject: Case, capSeconds: number): Promise<StatnetRun> {
  const model = await loadCase(subject);
  const { definition, settings, files } = statnetModel(model);
  const script = `${definition}\nset.seed(1)\nfit <- ergm(model, ${settings.join(", ")})\n${REPORT}`;
  const folder = mkdtempSync(join(tmpdir(), "tallynet-bench-"));
  try {
    for (const { name, text } of [...files, { name: "fit.R", text: script }])
      writeFileSync(join(folder, name), text);
    const start = performance.now();
    const { error, stderr } = spawnSync("Rscript", ["fit.R"], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: Infinity,
      timeout: 1000 * capSeconds,
      killSignal: "SIGKILL",
    });
    const seconds = (performance.now() - start) / 1000;
    if (error && "code" in error && error.code === "ETIMEDOUT")
      return { ending: "capped", seconds: capSeconds };
    const path = join(folder, "results.txt");
    if (!existsSync(path))
      return { ending: "failed", message: stderr.trim().split("\n").slice(-4).join(" ") };
    const [estimates, errors, [effectiveDraws], [afterwards, processorSeconds, peakMegabytes]] = readFileSync(
      path,
      "utf8",
    )
      .split("\n")
      .map((line) => line.split(" ").map(Number));
    const terms = estimates.map((estimate, column) => ({
      name: model.columns[column].name,
      estimate,
      standardError: errors[column],
    }));
    const faults = faultsOf(subject, terms, subject.kind === "recovery" ? "recovery" : "sampled");
    return {
      ending: "finished",
      seconds: seconds - afterwards,
      processorSeconds,
      peakMegabytes,
      effectiveDraws,
      faults,
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
