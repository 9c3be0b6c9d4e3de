import type { Fit } from "../../estimate/fit-result.ts";
import type { Model } from "../../model/model.ts";
import { termsOfKind } from "../../model/term-kinds.ts";
import { R_SCRIPT_NAME, type RReplication } from "./r-script.ts";
import { rColumn, rComment, rValue, rVector } from "./r-text.ts";
import {
  REGRESSION_FILE,
  type RegressionFamily,
  regressionData,
  regressionFamily,
  squareColumn,
} from "./regression-data.ts";

/** A file of some tens of megabytes. */
const MOST_CELLS = 10_000_000;

/** The grouping factor of each random term. "actor" stands for an effect at both ends of a dyad. */
function groupsOf(model: Model): ("from" | "to" | "actor")[] {
  return termsOfKind(model, "random").map(({ term }) =>
    !term.atHead ? "from" : term.atTail ? "actor" : "to",
  );
}

function formulaOf(model: Model, family: RegressionFamily): string {
  const terms = model.columns.flatMap(({ offset }, column) => {
    if (family === "gaussian" && column === squareColumn(model)) return [];
    return offset === null ? `x${column + 1}` : `offset(${rValue(offset)} * x${column + 1})`;
  });
  const random = groupsOf(model).map((group) => `(1 | ${group})`);
  return `${family === "binomial" ? "cbind(y, trials - y)" : "y"} ~ ${["0", ...terms, ...random].join(" + ")}`;
}

/** A formula cannot give a row two effects of one factor, so the matrix that it builds is replaced. */
function bothEndsCode(family: RegressionFamily): string {
  const isNormal = family === "gaussian";
  const optimise = isNormal
    ? `deviance <- do.call(mkLmerDevfun, parts)
optimum <- optimizeLmer(deviance)`
    : `deviance <- do.call(mkGlmerDevfun, parts)
optimum <- optimizeGlmer(deviance)
deviance <- updateGlmerDevfun(deviance, parts$reTrms)
optimum <- optimizeGlmer(deviance, stage = 2)`;
  return `# A dyad takes the effects of both its actors. No formula says that, so lme4 gets the matrix.
actors <- sort(unique(c(dyads$from, dyads$to)))
dyads$actor <- factor(rep_len(actors, nrow(dyads)), actors)
parts <- ${isNormal ? "lFormula(model, dyads, REML = FALSE)" : `glFormula(model, dyads, family = ${family})`}
end <- function(actor) Matrix::fac2sparse(factor(actor, actors), drop.unused.levels = FALSE)
parts$reTrms$Zt <- parts$reTrms$Ztlist[[1]] <- end(dyads$from) + end(dyads$to)
${optimise}
fit <- mkMerMod(environment(deviance), optimum, parts$reTrms, fr = parts$fr)`;
}

function fitCode(groups: readonly string[], family: RegressionFamily): string {
  if (groups.length === 0) return `fit <- glm(model, ${family}, dyads)`;
  if (groups.includes("actor")) return bothEndsCode(family);
  return `fit <- ${family === "gaussian" ? "lmer(model, dyads, REML = FALSE)" : `glmer(model, dyads, ${family})`}`;
}

function resultCode(model: Model, groups: readonly string[], family: RegressionFamily): string {
  if (groups.length === 0) return "estimates <- coef(fit)";
  const deviations = `sqrt(sapply(VarCorr(fit)[${rVector(groups)}], c))`;
  if (family !== "gaussian") return `estimates <- c(fixef(fit), ${deviations})`;
  return `# Tallynet's coefficients multiply the value in the log density: they are lmer's over the variance.
variance <- sigma(fit)^2
estimates <- c(append(fixef(fit) / variance, (1 - 1 / variance) / 2, after = ${squareColumn(model)}),
               ${deviations} / variance)`;
}

/** An R script that fits the model as a regression on its dyads, or null if it is none. `why` says why statnet cannot. */
export function regressionReplication(
  model: Model,
  fit: Fit,
  version: string,
  why: readonly string[],
): RReplication | null {
  const family = regressionFamily(model);
  const groups = groupsOf(model);
  const isRegular = fit.coefficients.every(({ status }) => status === "estimated" || status === "offset");
  const isGroupable =
    new Set(groups).size === groups.length && (groups.length === 1 || !groups.includes("actor"));
  if (
    !family ||
    (family === "gaussian" && groups.length === 0) ||
    !isRegular ||
    !isGroupable ||
    fit.dyads * (model.columns.length + 4) > MOST_CELLS
  )
    return null;

  const tool = groups.length > 0 ? "lme4" : "glm";
  const notes = [
    ...why,
    groups.length > 0
      ? `As its dyads are independent given the effects, the model is a ${family === "gaussian" ? "" : "generalised "}linear mixed model, and the script fits it with lme4.`
      : `As its dyads are independent, the model is a ${{ poisson: "Poisson", binomial: "logistic", gaussian: "linear" }[family]} regression, and the script fits it with glm.`,
  ];
  const estimated = fit.coefficients.filter(({ status }) => status === "estimated");
  const { actorEffects = [], likelihood } = fit;
  const script = `${rComment(`Fits a model of Tallynet ${version} again with ${tool}, and compares the results.`)}
# In the folder that holds its CSV file, run: Rscript ${R_SCRIPT_NAME}
#
${notes.map(rComment).join("\n")}
${groups.length > 0 ? '\nlibrary(lme4)  # install.packages("lme4")\n' : ""}
# The data: x1, x2 and so on are the covariates of Tallynet's coefficients, in order.

dyads <- read.csv("${REGRESSION_FILE}")

# What Tallynet found

tallynet <- data.frame(
${[
  rColumn("term", [...estimated.map(({ name }) => name), ...actorEffects.map(({ name }) => `sd(${name})`)]),
  rColumn("estimate", [
    ...estimated.map(({ estimate }) => estimate),
    ...actorEffects.map(({ standardDeviation }) => standardDeviation),
  ]),
  rColumn("error", [...estimated.map(({ standardError }) => standardError), ...actorEffects.map(() => null)]),
].join(",\n")}
)

# The fit

model <- ${formulaOf(model, family)}
${fitCode(groups, family)}
print(summary(fit))

${resultCode(model, groups, family)}
comparison <- cbind(
  ${tool} = estimates,
  tallynet = tallynet$estimate,
  "difference / SE" = (estimates - tallynet$estimate) / tallynet$error
)
rownames(comparison) <- tallynet$term
print(comparison, digits = 4)
${likelihood ? `cat("Log-likelihood:", logLik(fit), "with ${tool}, and", ${rValue(likelihood.value)}, "with Tallynet\\n")\n` : ""}`;
  return { script, tool, files: [regressionData(model)], notes };
}
