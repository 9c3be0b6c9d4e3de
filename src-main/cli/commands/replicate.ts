import { join } from "node:path";
import { Command, Option } from "commander";
import { actOnOneOrEach } from "../options/each-option.ts";
import { FILE_HELP, type FitFlags, addFitSourceOptions } from "../options/options.ts";
import { printNotes, printResult } from "../output/output.ts";

interface Flags extends FitFlags {
  readonly loglik: boolean;
  readonly out?: string;
}

async function run(file: string, flags: Flags): Promise<void> {
  const [
    { replicateFit },
    { makeFolder, writeNewFiles },
    { loadSubject, requireFitted, withSession },
    { paragraphs, wrap },
  ] = await Promise.all([
    import("../../study/replicate.ts"),
    import("../files.ts"),
    import("../running/fitting.ts"),
    import("../output/layout.ts"),
  ]);
  await withSession(flags, async (session) => {
    const { out } = flags;
    const subject = await loadSubject(file, flags);
    if (out !== undefined) makeFolder(out);
    const fitted = await requireFitted(subject, flags, session, flags.loglik);
    const replication = replicateFit(fitted, subject.stored?.item);
    const { methods, command, script, scriptTool, commandNotes, scriptNotes } = replication;
    const files =
      out === undefined ? [] : replication.files.map(({ name, text }) => ({ path: join(out, name), text }));
    writeNewFiles(files);
    const notes = [
      ...commandNotes,
      ...(out !== undefined || script === null ? scriptNotes : []),
      ...(out === undefined
        ? [`Add --out FOLDER for the data files${script === null ? "" : " and the R script"}.`]
        : []),
    ];
    printNotes(notes);
    const json = {
      methods: methods.paragraph,
      references: methods.references,
      command,
      script,
      scriptTool: script === null ? null : scriptTool,
      files: files.map(({ path }) => path),
      notes,
    };
    printResult(flags, json, () =>
      paragraphs(
        wrap(methods.paragraph),
        ...methods.references.map((reference) => wrap(reference)),
        `To repeat the fit${out === undefined ? "" : `, in ${out}`}:\n  ${command}`,
        out !== undefined &&
          script !== null &&
          `To fit it ${scriptTool === "statnet" ? "in statnet" : `in R, with ${scriptTool}`}:\n  Rscript refit.R`,
      ),
    );
  });
}

export const replicateCommand = new Command("replicate")
  .description("write a fit's methods paragraph, the command that repeats it, and an R script")
  .argument("<file>", FILE_HELP)
  .optionsGroup("Output:")
  .option("--out <folder>", "write them here, with their data files");

addFitSourceOptions(replicateCommand).addOption(
  new Option("--no-loglik", "leave out the log-likelihood").conflicts("fit"),
);
actOnOneOrEach(replicateCommand, run);
