import { warningNotes } from "../assess/cautions.ts";
import {
  hasActorEffects,
  hasMassAtZero,
  isConditionalAmong,
  likelihoodNotes,
} from "../assess/likelihood-kinds.ts";
import type { Fit, FitMethod, FitOutcome } from "../estimate/fit-result.ts";
import { selectionInWords } from "../estimate/selection.ts";
import { errorKindOf, errorName, isAcrossNetworks } from "./error-kinds.ts";
import { formatNumber } from "./layout.ts";
import type { NamedFit } from "./named-fit.ts";
import { isScaled, scoreText } from "./scale-words.ts";
import { statusNotes } from "./statuses.ts";
import { decimalsToShow } from "./table.ts";
import type { TableOptions } from "./table-spec.ts";
import { type DeviationRow, type TermRow, termLabel } from "./term-rows.ts";
import { poolingInWords } from "./pooling-tables.ts";

export const METHOD_NAMES: Readonly<Record<FitMethod, string>> = {
  exact: "exact maximum likelihood",
  mcmle: "Monte Carlo maximum likelihood",
  sa: "stochastic approximation",
  mple: "maximum pseudo-likelihood",
};

/** With random effects, "exact" means only that nothing was sampled. */
export function methodName(fit: FitOutcome): string {
  if (!fit.converged || !hasActorEffects(fit)) return METHOD_NAMES[fit.method];
  return fit.method === "exact"
    ? "maximum likelihood with Laplace’s approximation"
    : "stochastic approximation of a variational bound";
}

const MOST_HIDDEN_TERMS_NAMED = 6;

export function percent(level: number): string {
  return `${Number((100 * level).toPrecision(10))}%`;
}

/** What `describe` says of the fits, naming them only where they differ. */
function describeEach(fits: readonly NamedFit[], describe: (fit: Fit) => string): string {
  const names = new Map<string, string[]>();
  for (const { name, fit } of fits) names.set(describe(fit), [...(names.get(describe(fit)) ?? []), name]);
  if (names.size === 1) return describe(fits[0].fit);
  return new Intl.ListFormat("en-GB").format(
    [...names].map(([text, those]) => `${text} (${those.join(", ")})`),
  );
}

function methodNotes(fits: readonly NamedFit[], options: TableOptions): string[] {
  const notes = [
    `Reference measure: ${describeEach(fits, (fit) => fit.reference)}.`,
    `Estimated by ${describeEach(fits, methodName)}.`,
  ];
  if (fits.some(({ fit }) => fit.coefficients.some(({ monteCarloError }) => monteCarloError))) {
    const subject = options.uncertainty === "interval" ? "Intervals" : "Standard errors";
    notes.push(`${subject} include the Monte Carlo error.`);
  }
  if (fits.some(({ fit }) => fit.method === "mple")) {
    notes.push("With dependent dyads, pseudo-likelihood standard errors are from a parametric bootstrap.");
  }
  const error = Math.max(...fits.map(({ fit }) => fit.likelihood?.error ?? 0));
  if (error > 0 && showsLikelihood(options)) {
    const size = formatNumber(error, decimalsToShow(error, 2));
    notes.push(`The Monte Carlo standard error of a log-likelihood is at most ${size}.`);
  }
  return notes;
}

function errorNotes(fits: readonly NamedFit[], { methodNote }: TableOptions): string[] {
  const robust = fits.map(({ fit }) => fit).filter((fit) => errorKindOf(fit) === "robust");
  if (robust.length === 0 && !methodNote) return [];
  const meanings = robust.map((fit) =>
    isAcrossNetworks(fit)
      ? " Network-robust errors allow any correlation within a network, and coefficients that vary between networks."
      : " Robust errors allow any correlation between dyads that share an actor.",
  );
  return [
    `Standard errors are ${describeEach(fits, (fit) => errorName(fit))}.${[...new Set(meanings)].join("")}`,
  ];
}

function poolingNotes(fits: readonly NamedFit[]): string[] {
  if (!fits.some(({ fit }) => fit.pooling)) return [];
  const data = describeEach(fits, ({ pooling }) => (pooling ? poolingInWords(pooling) : "one network"));
  return [`Fitted to ${data}. Actors and dyads are totals over the networks.`];
}

function selectionNotes(fits: readonly NamedFit[]): string[] {
  return fits.flatMap(({ name, fit: { selection } }) =>
    selection ? `${fits.length > 1 ? `${name}: ` : ""}${selectionInWords(selection)}` : [],
  );
}

function scaleNotes(fits: readonly NamedFit[]): string[] {
  if (!fits.some(({ fit }) => isScaled(fit))) return [];
  const scores = `read ${describeEach(fits, scoreText)}`;
  return new Set(fits.map(({ fit }) => scoreText(fit))).size > 1
    ? [`Warning: Of a value y, the terms ${scores}. Coefficients on different scales are not comparable.`]
    : [`Of a value y, the terms ${scores}.`];
}

function incomparableNotes(named: readonly NamedFit[]): string[] {
  const fits = named.map(({ fit }) => fit).filter(({ likelihood }) => likelihood);
  const densities = fits.filter(({ likelihood }) => likelihood!.isDensity);
  return [
    densities.length > 0 &&
      densities.length < fits.length &&
      "A density and a probability cannot be compared, by AIC or otherwise.",
    new Set(densities.map(hasMassAtZero)).size > 1 &&
      "A semicontinuous likelihood compares with another density only if no dyad is 0.",
    fits.some((fit) => isConditionalAmong(fit, fits)) &&
      "A likelihood that is conditional on fixed actor effects cannot be compared with a marginal one.",
  ].flatMap((text) => (text ? `Warning: ${text}` : []));
}

function showsLikelihood({ summaryRows }: TableOptions): boolean {
  return summaryRows.some((row) => row !== "actors" && row !== "dyads");
}

/** What a reader needs in order not to misread the table is there even without the note on the method. */
export function coefficientNotes(
  fits: readonly NamedFit[],
  terms: readonly TermRow[],
  options: TableOptions,
  deviations: readonly DeviationRow[] = [],
): string[] {
  const notes = [
    options.uncertainty === "interval"
      ? `${percent(options.level)} Wald confidence intervals in brackets.`
      : "Standard errors in parentheses.",
  ];
  if (deviations.some(({ hidden }) => !hidden))
    notes.push(
      "SD is the standard deviation of random actor effects, with its 95% likelihood interval in brackets.",
    );
  notes.push(...warningNotes(fits), ...errorNotes(fits, options));
  notes.push(...selectionNotes(fits), ...poolingNotes(fits), ...scaleNotes(fits));
  if (options.methodNote) notes.push(...methodNotes(fits, options));
  if (showsLikelihood(options)) notes.push(...likelihoodNotes(fits), ...incomparableNotes(fits));
  const shown = terms.flatMap((term) => (term.hidden ? [] : term.coefficients));
  notes.push(...statusNotes(shown.map((each) => each?.status)));
  if (shown.some((each) => each?.status === "estimated" && each.standardError === null))
    notes.push(
      `An estimate that rests on a single ${fits.some(({ fit }) => isAcrossNetworks(fit)) ? "network" : "actor"} has no robust error.`,
    );
  const hidden = [...terms, ...deviations].filter((term) => term.hidden);
  if (hidden.length > MOST_HIDDEN_TERMS_NAMED)
    notes.push(`${hidden.length} further coefficients are not shown.`);
  else if (hidden.length > 0) notes.push(`Not shown: ${hidden.map(termLabel).join("; ")}.`);
  const dataSets = new Set(fits.map(({ fit, network }) => JSON.stringify([network, fit.actors, fit.dyads])));
  if (dataSets.size > 1 && showsLikelihood(options)) {
    notes.push("Log-likelihoods, AIC and BIC compare only between fits to the same data.");
  }
  if (options.note.trim() !== "") notes.push(options.note);
  return notes;
}
