import { isLocal } from "../../assess/cautions.ts";
import type { Fit } from "../../estimate/fit-result.ts";
import { type Model, modelStatistics } from "../../model/model.ts";
import { errorKindOf } from "../error-kinds.ts";
import type { ReplicationFile } from "./file.ts";
import { isDependent } from "./methods.ts";
import { fittedModel } from "../../estimate/effects/fitted-model.ts";
import { curvedTerms } from "../../model/decays.ts";
import { isBinaryModel } from "./r-binary.ts";
import { RData } from "./r-data.ts";
import {
  needsBinaryForm,
  rConstraint,
  rReference,
  rTerm,
  whyBeyondStatnet,
  whyNoEquivalent,
  whyNoReference,
} from "./r-terms.ts";
import { rColumn, rComment, rVector } from "./r-text.ts";
import { readTerms } from "./read-terms.ts";

export interface RReplication {
  /** Null where statnet cannot fit the model; the notes then say why. */
  readonly script: string | null;
  /** What the script fits the model with. */
  readonly tool: "statnet" | "lme4" | "glm";
  /** The data that the script reads. */
  readonly files: readonly ReplicationFile[];
  /** Where statnet's fit will differ, in plain words. */
  readonly notes: readonly string[];
}

export const R_SCRIPT_NAME = "refit.R";

const WITHOUT_CACHE = `
# With its cache of shared partners, ergm 4.12.0 miscounts the type RTP.
options(ergm.term = list(cache.sp = FALSE))
`;

const LARGEST_R_SEED = 2 ** 31 - 1;

const hasMissing = ({ network }: Model): boolean => network.missing.tails.length > 0;

function startLines(model: Model, isCurved: boolean): string {
  if (isCurved)
    return "# statnet often fails on a curved model from its own start.\nstart <- tallynet$estimate";
  return hasMissing(model)
    ? "# With missing counts, the start that ergm 4.12.0 finds for itself drifts far off.\nstart <- tallynet$estimate"
    : "# If statnet is slow to converge from its own start, use: start <- tallynet$estimate\nstart <- NULL";
}

function differences(model: Model, fit: Fit, isBinary: boolean): string[] {
  const notes = [
    fit.method === "mple" && isDependent(model)
      ? `${isBinary ? "" : "statnet has no pseudo-likelihood for valued networks. "}The script fits by maximum likelihood, so its estimates will differ.`
      : `statnet fits ${isBinary ? "this" : "every valued"} model by sampling, so its estimates agree within Monte Carlo error, not to the last digit.`,
  ];
  if (isLocal(fit)) {
    notes.unshift(
      "Tallynet's estimates are local: a distant mode outweighs the networks like the data. statnet makes no search for one, so it may give the same estimates with no warning.",
    );
  }
  notes.push(
    errorKindOf(fit) === "robust"
      ? "Tallynet's standard errors here are actor-robust. statnet's are model-based, so they will differ."
      : "The standard errors of both are model-based.",
  );
  if (fit.likelihood && !isBinary) {
    notes.push(
      "The script leaves out the log-likelihood, which statnet gives only relative to the reference distribution.",
    );
  }
  if (model.reference.family === "Bernoulli" && !isBinary) {
    notes.push(
      "statnet has no Bernoulli reference for valued terms. The script uses Binomial(1), which is the same distribution.",
    );
  }
  if (!isBinary && model.terms.some((placed) => needsBinaryForm(placed, model.network))) {
    notes.push(
      "In ergm 4.12.0, the valued cyclicalties fails, and the valued transitiveties overcounts on undirected networks. The script gets the same statistic from the binary term, through B().",
    );
  }
  if (hasMissing(model) && model.network.ties.values.length > fit.dyads) {
    notes.push(
      "ergm 4.12.0 stops with an error if dyads are missing and, as here, the ties outnumber the dyads that are neither missing nor fixed.",
    );
  }
  if (fit.coefficients.some(({ status }) => status === "at-minimum")) {
    notes.push(
      "Some coefficients are -Inf, as their statistics are at their smallest. statnet finds that too where it knows the minimum; elsewhere it may show a large negative number, or not converge.",
    );
  }
  if (fit.coefficients.some(({ status }) => status === "at-maximum")) {
    notes.push(
      "Some coefficients are Inf, as their statistics are at their largest. statnet may show a large positive number, or not converge.",
    );
  }
  if (fit.coefficients.some(({ status }) => status === "not-estimable")) {
    notes.push(
      "Some coefficients are NA, as no observed dyad bears on them. Whatever statnet shows for them is no estimate.",
    );
  }
  if (fit.coefficients.some(({ status }) => status === "undetermined"))
    notes.push("A decay that has no estimate is fixed where Tallynet held it.");
  return notes;
}

/** A decay has no statistic in statnet, and one that is held has no coefficient. */
function ownResults(model: Model, fit: Fit): string {
  const isKept = (_: unknown, column: number): boolean => fit.coefficients[column].status !== "undetermined";
  const coefficients = fit.coefficients.filter(isKept);
  const decays = curvedTerms(model).map(({ column }) => column);
  const statistics = modelStatistics(model).map((value, column) => (decays.includes(column) ? null : value));
  return [
    rColumn("statistic", statistics.filter(isKept)),
    rColumn(
      "estimate",
      coefficients.map(({ estimate }) => (Number.isNaN(estimate) ? null : estimate)),
    ),
    rColumn(
      "error",
      coefficients.map(({ standardError }) => standardError),
    ),
  ].join(",\n");
}

export interface StatnetModel {
  /** R code that reads the files and leaves the formula in `model`. */
  readonly definition: string;
  /** It then needs no response, and no package but ergm. */
  readonly isBinary: boolean;
  /** If any decay is estimated: the formula with each fixed, which has Tallynet's statistics. */
  readonly straightFormula: string | null;
  /** The further arguments of `ergm`. */
  readonly settings: readonly string[];
  readonly files: readonly ReplicationFile[];
}

/** The curved terms whose decays are at the `held` columns are written as fixed. */
export function statnetModel(
  model: Model,
  read = readTerms(model),
  held: readonly number[] = [],
): StatnetModel {
  const data = new RData(model.network);
  const isBinary = isBinaryModel(read);
  const estimated = curvedTerms(model).flatMap(({ placed, column }) => (held.includes(column) ? [] : placed));
  const straight = read.map((term) => rTerm(term, model, data, { isBinary, isHeld: true }));
  const terms = read.map((term, at) =>
    estimated.includes(term.placed) ? rTerm(term, model, data, { isBinary, isHeld: false }) : straight[at],
  );
  const formulaOf = (calls: (string | null)[]): string => `nw ~\n  ${calls.filter(Boolean).join(" +\n  ")}`;
  const library = isBinary ? "ergm" : "ergm.count";
  const constraints = (model.fixed ? (model.spec.constraints ?? []) : []).map((each) =>
    rConstraint(each, model, data),
  );
  const offsets = model.columns.flatMap(({ offset }) => offset ?? []);
  const settings = [
    ...(isBinary ? [] : ['response = "count"', `reference = ~${rReference(model)}`]),
    ...(constraints.length > 0 ? [`constraints = ~${constraints.join(" + ")}`] : []),
    ...(hasMissing(model) ? ["obs.constraints = ~fixallbut(unobserved)"] : []),
    ...(offsets.length > 0 ? [`offset.coef = ${rVector(offsets)}`] : []),
    "eval.loglik = FALSE",
  ];
  const definition = `library(${library})  # install.packages("${library}")
${read.some((term) => (term.inner ?? term).values.type === "RTP") ? WITHOUT_CACHE : ""}
# The data

${data.code()}

# The model

model <- ${formulaOf(terms)}`;
  const straightFormula = estimated.length > 0 ? formulaOf(straight) : null;
  return { definition, isBinary, straightFormula, settings, files: data.files() };
}

/** An R script that fits the same model to the same data in statnet, and sets the two results side by side. */
export function statnetReplication(written: Model, fit: Fit, version: string): RReplication {
  if (written.network.parts)
    return {
      script: null,
      tool: "statnet",
      files: [],
      notes: ["No statnet script is written for a model of several networks."],
    };
  const model = fittedModel(written, fit);
  const read = readTerms(model);
  const obstacles = [
    ...new Set([
      whyNoReference(model),
      ...read.map((term) => whyBeyondStatnet(term, model) ?? whyNoEquivalent(term, read)),
    ]),
  ].filter((reason) => reason !== null);
  if (obstacles.length > 0) return { script: null, tool: "statnet", files: [], notes: obstacles };

  const held = fit.coefficients.flatMap(({ status }, column) => (status === "undetermined" ? [column] : []));
  const { definition, isBinary, straightFormula, settings, files } = statnetModel(model, read, held);
  const control = `control = control.ergm(seed = ${fit.settings.seed % LARGEST_R_SEED}, init = start)`;
  const notes = differences(model, fit, isBinary);
  const script = `${rComment(`Fits a model of Tallynet ${version} again in statnet, and compares the results.`)}
# In the folder that holds its CSV files, run: Rscript ${R_SCRIPT_NAME}
#
${notes.map(rComment).join("\n")}

${definition}

# What Tallynet found

tallynet <- data.frame(
${ownResults(model, fit)}
)

# The same statistics show that it is the same model on the same data.
${straightFormula ? `at_decays <- ${straightFormula}\n` : ""}statistics <- summary(${straightFormula ? "at_decays" : "model"}${isBinary ? "" : ', response = "count"'})
known <- na.omit(tallynet$statistic)
stopifnot(length(statistics) == length(known),
          abs(statistics - known) <= 1e-6 * pmax(1, abs(statistics)))

# The fit

${startLines(model, straightFormula !== null)}

fit <- ergm(
  model,
  ${[...settings, control].join(",\n  ")}
)
print(summary(fit))

comparison <- cbind(
  statnet = coef(fit),
  tallynet = tallynet$estimate,
  "difference / SE" = (coef(fit) - tallynet$estimate) / tallynet$error,
  "statnet's MC error / SE" = sqrt(diag(vcov(fit, sources = "estimation"))) / tallynet$error
)
print(comparison, digits = 4)
${isLocal(fit) ? 'message("These estimates are local: they hold only among networks like the data.")\n' : ""}`;
  return { script, tool: "statnet", files, notes };
}
