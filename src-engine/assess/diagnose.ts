import type { ErrorCode } from "../errors.ts";
import type { CoefficientStatus, FailedFit, Fit, FitOutcome } from "../estimate/fit-result.ts";
import type { Model } from "../model/model.ts";
import type { Diagnosis, StatisticDiagnosis } from "./assessment.ts";
import { isLocal, isSampled, warningsOf } from "./cautions.ts";
import { SMALLEST_EFFECTIVE_SIZE, scoreStatistic } from "./chain-scores.ts";
import { hasActorEffects } from "./likelihood-kinds.ts";

type Concern = StatisticDiagnosis["concerns"][number];
type Words = Omit<Diagnosis, "statistics">;

export interface FitDiagnosis extends Diagnosis {
  /** Reasons to distrust the numbers, whatever the verdict. */
  readonly warnings: readonly string[];
}

const ONLY_CONVERGED =
  "This means only that the computation converged, not that the model or its standard errors are right.";
const CHECK_GOODNESS = "Check the goodness of fit next, to see whether the model suits the data.";
const VARYING_EFFECTS =
  "In these draws the actor effects vary about their estimates, so the statistics spread more widely than in a simulation from the fit.";
const SIMPLIFY = "Start from a model that fits, and add the dependent terms one at a time.";
const REPEAT = "Fit again with another seed and a smaller precision, and see whether the estimates agree.";

const CONCERNS: Readonly<Record<Concern, string>> = {
  deviation: "The simulated networks are far from the data in",
  rhat: "The chains disagree with each other, by R-hat, about",
  effectiveSize: `The draws are worth fewer than ${SMALLEST_EFFECTIVE_SIZE} independent ones for`,
  geweke: "A chain was still drifting, by its Geweke score, in",
};

const FAILURES: Partial<Record<ErrorCode, { readonly summary: string; readonly advice: readonly string[] }>> =
  {
    improper: {
      summary: "These data call for coefficients at which the model is not a distribution.",
      advice: ["Replace the term that is named with one that grows no faster than the counts."],
    },
    boundary: {
      summary: "No finite estimate exists for these data.",
      advice: ["Remove the term that is named, or replace it with one that these data can vary."],
    },
    collinear: {
      summary: "Some terms measure the same thing, so their coefficients cannot be told apart.",
      advice: ["Remove one of the terms that are named."],
    },
    degenerate: {
      summary: "The model is degenerate: it produces networks quite unlike the data.",
      advice: [
        "Try the remedies in their order. Those that keep the question come first, and removing the term comes last.",
        SIMPLIFY,
      ],
    },
    "not-converged": {
      summary: "The estimates did not settle.",
      advice: [
        SIMPLIFY,
        "Describe the counts better first, with terms for the zeros and for the dispersion.",
      ],
    },
  };

/** Even the stable forms of the terms can have one, so they are no advice here. */
const DISTANT_MODE = {
  summary:
    "The model is degenerate: it favours networks quite unlike the data, even if its chains look healthy.",
  advice: [
    "Let random actor effects or attribute terms explain the same pattern.",
    "Failing that, remove the term that is named, and test it with the adjusted Monte Carlo test.",
    "A local estimate describes only networks like the data, and has no likelihood to compare.",
  ],
};

const LIST = new Intl.ListFormat("en-GB");

function listOf(labels: readonly string[]): string {
  const shown = labels.slice(0, labels.length > 4 ? 3 : 4).map((label) => `“${label}”`);
  return LIST.format(
    shown.length < labels.length ? [...shown, `${labels.length - shown.length} others`] : shown,
  );
}

function describeConcerns(statistics: readonly StatisticDiagnosis[]): string[] {
  return Object.entries(CONCERNS).flatMap(([concern, opening]) => {
    const labels = statistics.filter(({ concerns }) => concerns.includes(concern as Concern));
    return labels.length > 0 ? [`${opening} ${listOf(labels.map(({ label }) => label))}.`] : [];
  });
}

function describeFailure({ problem }: FailedFit, statistics: readonly StatisticDiagnosis[]): Words {
  const hasDistantMode = problem.remedies?.some(({ acceptLocal }) => acceptLocal);
  const words = hasDistantMode ? DISTANT_MODE : FAILURES[problem.code];
  const { summary = "The model could not be fitted.", advice = [] } = words ?? {};
  return { verdict: "failed", summary, reasons: [problem.message, ...describeConcerns(statistics)], advice };
}

const STATUSES: Readonly<Partial<Record<CoefficientStatus, readonly [value: string, reason: string]>>> = {
  "at-minimum": ["−∞", "where the data are at the smallest possible value"],
  "at-maximum": ["+∞", "where the data are at the largest possible value"],
  "not-estimable": ["not estimable", "on which no observed dyad bears"],
};

function describeInfinite({ coefficients }: Fit): string[] {
  return Object.entries(STATUSES).flatMap(([status, [value, reason]]) => {
    const labels = coefficients.filter((each) => each.status === status).map(({ label }) => label);
    return labels.length > 0 ? [`The coefficient is ${value} for ${listOf(labels)}, ${reason}.`] : [];
  });
}

function describeHealthyChains(statistics: readonly StatisticDiagnosis[]): string[] {
  const rhat = Math.max(1, ...statistics.map((statistic) => statistic.rhat ?? 1));
  const effective = Math.min(...statistics.map(({ effectiveSize }) => effectiveSize ?? Infinity));
  if (effective === Infinity) return [];
  return [
    `The chains agree: the largest R-hat is ${rhat.toFixed(3)}, and no Geweke score is larger than chance allows among so many.`,
    `The draws are worth at least ${Math.floor(effective).toLocaleString("en")} independent ones for every statistic.`,
  ];
}

/** The largest Monte Carlo error, as a share of its standard error. */
export function monteCarloShare({ coefficients }: Fit): number {
  return Math.max(...coefficients.map((each) => (each.monteCarloError ?? 0) / (each.standardError ?? 1)));
}

function describeMonteCarloError(fit: Fit): string[] {
  const percent = (Math.ceil(1000 * monteCarloShare(fit)) / 10).toFixed(1);
  return [`No Monte Carlo error exceeds ${percent}% of its standard error.`];
}

function describeFit(fit: Fit, statistics: readonly StatisticDiagnosis[]): Words {
  const infinite = describeInfinite(fit);
  const sampled = isSampled(fit);
  if (isLocal(fit)) {
    return {
      verdict: "doubtful",
      summary: "These estimates are local: they hold only among networks like the data.",
      reasons: [
        "A distant mode outweighs the networks like the data, so these are not the maximum likelihood estimates.",
        ...describeConcerns(statistics),
        ...infinite,
      ],
      advice: [
        "Say that the estimates are local wherever you report them.",
        "Prefer a model without such a mode: replace or remove the dependent term that causes it.",
      ],
    };
  }
  if (fit.method === "mple" && sampled) {
    return {
      verdict: "doubtful",
      summary: "These are pseudo-likelihood estimates, which only approximate the maximum likelihood.",
      reasons: [
        "The pseudo-likelihood treats dependent dyads one at a time, so the fitted model need not reproduce the data's statistics.",
        ...describeConcerns(statistics),
        ...infinite,
      ],
      advice: ["Fit the model by the automatic method before you report it."],
    };
  }
  if (!sampled) {
    return {
      verdict: "sound",
      summary: hasActorEffects(fit)
        ? `Laplace’s approximation to the marginal likelihood was maximised. ${ONLY_CONVERGED}`
        : `The likelihood was maximised exactly. ${ONLY_CONVERGED}`,
      reasons: [
        "Nothing was simulated, so there are no chains to check and no Monte Carlo error.",
        ...infinite,
      ],
      advice: [CHECK_GOODNESS],
    };
  }
  const concerns = describeConcerns(statistics);
  if (concerns.length > 0) {
    return {
      verdict: "doubtful",
      summary: "The fit stopped, but its last sample gives reason for doubt.",
      reasons: [...concerns, ...infinite],
      advice: [REPEAT, SIMPLIFY],
    };
  }
  return {
    verdict: "sound",
    summary: `The chains converged. ${ONLY_CONVERGED}`,
    reasons: [
      ...describeHealthyChains(statistics),
      ...describeMonteCarloError(fit),
      ...(hasActorEffects(fit) ? [VARYING_EFFECTS] : []),
      ...(fit.modeCheck === "passed"
        ? ["A search for distant modes found none that outweighs the data's."]
        : []),
      ...infinite,
    ],
    advice: [CHECK_GOODNESS],
  };
}

function scoreDraws(outcome: FitOutcome, model?: Model): StatisticDiagnosis[] {
  const { draws } = outcome;
  if (!draws || !draws.chains[0]?.length) return [];
  return draws.names.map((name, column) => {
    const coefficient = outcome.converged ? outcome.coefficients[column] : undefined;
    const isMatched = coefficient ? coefficient.status === "estimated" : !name.startsWith("offset(");
    return scoreStatistic(draws, column, (coefficient ?? model?.columns[column])?.label ?? name, isMatched);
  });
}

/** Whether the computation behind a fit converged, why, and what to try. The model labels a failed fit's draws. */
export function diagnose(outcome: FitOutcome, model?: Model): FitDiagnosis {
  const statistics = scoreDraws(outcome, model);
  const words = outcome.converged ? describeFit(outcome, statistics) : describeFailure(outcome, statistics);
  return { ...words, warnings: warningsOf(outcome), statistics };
}
