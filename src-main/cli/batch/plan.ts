import { dirname, resolve } from "node:path";
import { Command, CommanderError } from "commander";
import { z } from "zod";
import { TallynetError } from "../../../src-engine/errors.ts";
import { repeatedLabels } from "../../../src-engine/formats/labels.ts";
import { quoted } from "../../../src-engine/network/wording.ts";
import { findFault } from "../../project/schemas.ts";
import { readBytes } from "../files.ts";
import { type FitFlags, addEstimationOptions, addModelOptions } from "../options/options.ts";

const scalar = z.union([z.string(), z.number(), z.boolean()]);
const entry = z
  .object({ name: z.string().trim().min(1).optional() })
  .catchall(z.union([scalar, z.array(scalar)]));

const planSchema = z.strictObject({
  project: z.string().min(1).optional(),
  seed: z.int().nonnegative().optional(),
  data: z.array(entry.extend({ file: z.string().min(1) })).min(1),
  models: z.array(entry.extend({ model: z.string() })).min(1),
});

type Entry = z.infer<typeof entry>;

/** One model on the networks of one entry of `data`. */
export interface PlannedModel {
  readonly name: string;
  readonly file: string;
  readonly setName: string | undefined;
  readonly flags: FitFlags & { readonly loglik: boolean };
  /** Where in the plan it is, for errors. */
  readonly place: string;
}

export interface Plan {
  /** Its paths start from here. */
  readonly folder: string;
  readonly project: string | undefined;
  readonly seed: number | undefined;
  readonly models: readonly PlannedModel[];
}

/** A plan's fields are the options of `fit`, so they are read by the same code. */
function flagsOf(fields: Entry, place: string): PlannedModel["flags"] {
  const command = addEstimationOptions(addModelOptions(new Command()))
    .option("--no-loglik")
    .helpOption(false);
  const words = Object.entries(fields).flatMap(([key, given]) => {
    if (given === undefined || key === "name" || key === "file") return [];
    if (typeof given === "boolean") {
      const flag = given ? `--${key}` : `--no-${key}`;
      const has = (long: string): boolean => command.options.some((option) => option.long === long);
      return !has(flag) && has(given ? `--no-${key}` : `--${key}`) ? [] : [flag];
    }
    const values =
      Array.isArray(given) && ["networks", "offset-coef"].includes(key) ? [given.join(",")] : [given].flat();
    return values.map((value) => `--${key}=${value}`);
  });
  try {
    command
      .exitOverride()
      .configureOutput({ outputError: () => {} })
      .parse(words, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    throw new TallynetError(
      "usage",
      `${place}: ${error.message.replace(/^error: /, "").replaceAll("\n", " ")}`,
    );
  }
  if (["pool", "waves"].some((key) => command.getOptionValue(key))) {
    throw new TallynetError(
      "usage",
      `${place}: a batch fits each network by itself. Use fit --pool or fit --waves on its project.`,
    );
  }
  return command.opts();
}

function parse(path: string): z.infer<typeof planSchema> {
  const text = new TextDecoder().decode(readBytes(path));
  let found: unknown;
  try {
    found = JSON.parse(text);
  } catch (error) {
    throw new TallynetError("file", `${path} is not JSON: ${(error as Error).message}.`);
  }
  const fault = findFault(planSchema, found);
  if (fault)
    throw new TallynetError("file", `${path} is not a plan (${fault}). \`tallynet help batch\` shows one.`);
  return planSchema.parse(found);
}

export function readPlan(path: string): Plan {
  const { project, seed, data, models } = parse(path);
  const names = models.map(({ name }, at) => name ?? `Model ${at + 1}`);
  const [twice] = repeatedLabels(names);
  if (twice !== undefined)
    throw new TallynetError("usage", `${path}: two models are called ${quoted(twice)}.`);
  const planned = data.flatMap((source) =>
    models.map((model, at): PlannedModel => {
      const place = `${path}, ${quoted(names[at])} on ${source.file}`;
      const name = data.length > 1 ? `${names[at]}, ${source.name ?? source.file}` : names[at];
      return {
        name,
        file: source.file,
        setName: source.name,
        flags: flagsOf({ ...source, ...model }, place),
        place,
      };
    }),
  );
  return { folder: dirname(resolve(path)), project, seed, models: planned };
}
