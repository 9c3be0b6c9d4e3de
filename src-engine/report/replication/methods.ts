import { selectionInWords } from "../../estimate/selection.ts";
import { isLocal, isSampled, needsRefit } from "../../assess/cautions.ts";
import { hasActorEffects } from "../../assess/likelihood-kinds.ts";
import type { CoefficientStatus, Fit } from "../../estimate/fit-result.ts";
import { splitGroup } from "../../model/binding/blocks.ts";
import type { Constraint, Model, Reference } from "../../model/model.ts";
import { readsScale } from "../../model/term-kinds.ts";
import { dyadCount } from "../../network/network.ts";
import { counted, grouped } from "../../network/wording.ts";
import type { Draws } from "../../sample/draws.ts";
import { errorKindOf, isAcrossNetworks } from "../error-kinds.ts";
import { curvedTerms } from "../../model/decays.ts";
import { inWords } from "../../model/wording/numbers.ts";
import { formatNumber } from "../layout.ts";
import { CITATIONS } from "./citations.ts";
import { networkKind } from "../../model/descriptor.ts";

export interface Methods {
  readonly paragraph: string;
  /** The works that the paragraph cites, in alphabetical order. */
  readonly references: readonly string[];
}

type Cite = (...works: (keyof typeof CITATIONS)[]) => string;

/** Labels hold commas and colons of their own. */
function inSeries(items: readonly string[]): string {
  if (items.length < 3) return items.join(" and ");
  const mark = items.some((item) => /[,:]/.test(item)) ? ";" : ",";
  return `${items.slice(0, -1).join(`${mark} `)}${mark} and ${items.at(-1)}`;
}

export const isDependent = ({ terms }: Model): boolean => terms.some(({ term }) => term.kind === "dependent");

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

function referenceInWords({ family, minimum, maximum, trialsFrom }: Reference): string {
  return {
    Poisson: "a Poisson reference",
    Geometric: "a geometric reference",
    Semicontinuous: "a semicontinuous reference: a point mass at 0, and Lebesgue measure above it",
    Unif: `a uniform reference on the values from ${minimum} to ${maximum}`,
    StdNormal: "a standard normal reference",
    Binomial:
      trialsFrom === undefined
        ? `a binomial reference of ${counted(maximum, "trial")}`
        : `a binomial reference, with each dyad’s number of trials from “${trialsFrom}”`,
    DiscUnif: `a discrete uniform reference on the counts from ${minimum} to ${maximum}`,
    Bernoulli: "a Bernoulli reference",
  }[family];
}

function networkInWords({ network }: Model): string {
  const { actorCount, directed, firstModeSize, parts } = network;
  if (parts) {
    const sizes = parts.map((part) => part.actorCount);
    const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
    const noun = `${networkKind(network)} ${network.previous ? "wave" : "network"}`;
    const actors = `${least < most ? `${grouped(least)} to ` : ""}${counted(most, "actor")}`;
    if (!network.previous) return `${counted(parts.length, noun)} of ${actors}`;
    // The first wave is no part, as it is only conditioned on.
    return `last ${parts.length > 1 ? `${grouped(parts.length)} ` : ""}of ${counted(parts.length + 1, noun)}, with ${actors}`;
  }
  if (firstModeSize === null)
    return `${directed ? "directed" : "undirected"} network of ${counted(actorCount, "actor")}`;
  return `two-mode network of ${grouped(firstModeSize)} by ${grouped(actorCount - firstModeSize)} actors`;
}

function poolingSentences({ pooling }: Fit, { terms }: Model, cite: Cite): string[] {
  if (!pooling) return [];
  const { kind, test } = pooling;
  const shared = `all share one set of coefficients${terms.some(({ varied }) => varied) ? ", but for the terms within N, which vary with their properties" : ""}`;
  const design =
    kind === "pool"
      ? `The networks were taken as independent, each statistic was computed within each network, and ${shared}.`
      : `Each wave was modelled given the one before it ${cite("temporalModels")}, with the first wave taken as given, and ${shared}. An actor who joined had no earlier ties.`;
  if (!test) return [design];
  const p = test.p < 0.001 ? "< 0.001" : `= ${test.p.toFixed(3)}`;
  return [
    design,
    `A score test against coefficients of each one’s own gave χ² = ${test.chiSquare.toFixed(1)} on ${test.df} degrees of freedom (p ${p}).`,
  ];
}

function constraintInWords({ network }: Model, constraint: Constraint): string {
  if (constraint.kind === "blocks") {
    const { name, level } = splitGroup(network, constraint.attribute);
    if (level === null) return `${constraint.fixed} the groups of “${name}”`;
    return `${constraint.fixed} the actors whose “${name}” is “${level}”${constraint.fixed === "between" ? " and the others" : ""}`;
  }
  return `${constraint.invert ? "without" : "with"} a tie in “${constraint.network}”`;
}

function statusSentences({ coefficients }: Fit): string[] {
  const sentence = (status: CoefficientStatus, one: string, several: string): string[] => {
    const labels = coefficients.filter((each) => each.status === status).map(({ label }) => `“${label}”`);
    if (labels.length === 0) return [];
    const rest =
      labels.length > 1 ? `statistics of ${inSeries(labels)} ${several}` : `statistic of ${labels[0]} ${one}`;
    return [`The ${rest}.`];
  };
  const extreme = (status: CoefficientStatus, end: string, limit: string): string[] =>
    sentence(
      status,
      `was at its ${end} possible value, so its estimate is ${limit}`,
      `were at their ${end} possible values, so their estimates are ${limit}`,
    );
  return [
    ...extreme("at-minimum", "smallest", "−∞"),
    ...extreme("at-maximum", "largest", "+∞"),
    ...sentence(
      "not-estimable",
      "involves no observed dyad, so its coefficient is not estimable and counts as no parameter",
      "involve no observed dyad, so their coefficients are not estimable and count as no parameters",
    ),
  ];
}

function scaleSentences(model: Model): string[] {
  const { scale, unit, reference, terms } = model;
  const value = reference.isContinuous ? "value" : "count";
  const scores = { count: "y", sqrt: "√y", log: unit === 1 ? "log(1 + y)" : `log(1 + y/${unit})` };
  const ownScale = terms.some(({ arguments: given }) => given.scale)
    ? ", unless they name a scale of their own"
    : "";
  const sentences = (["sqrt", "log"] as const)
    .filter((each) => readsScale(model, each))
    .map((each) =>
      each === scale
        ? `Terms that add or compare values read each ${value} y as ${scores[each]}${ownScale}.`
        : `Terms with scale="${each}" read each ${value} y as ${scores[each]}.`,
    );
  if (reference.isContinuous) sentences.push("Integrals over the values were taken on a fine grid.");
  return sentences;
}

function effectSentences({ actorEffects = [] }: Fit, cite: Cite): string[] {
  if (actorEffects.length === 0) return [];
  const atZero = actorEffects
    .filter(({ standardDeviation }) => standardDeviation === 0)
    .map(({ term }) => term);
  return [
    `Each term with random=TRUE gives every actor an independent normal effect, with mean 0 and an estimated standard deviation ${cite("nodalEffects", "mixedModels")}.`,
    ...(atZero.length > 0 ? [`That standard deviation was estimated at 0 for ${inSeries(atZero)}.`] : []),
  ];
}

function decaySentences(model: Model, { coefficients }: Fit, cite: Cite): string[] {
  return curvedTerms(model).map(({ placed: { text }, column }) => {
    const { status, estimate } = coefficients[column];
    return status === "estimated"
      ? `The decay of ${text} was estimated with the coefficients, as in a curved exponential family ${cite("networkInference")}.`
      : `The decay of ${text} could not be estimated, so we held it at ${inWords(estimate)}.`;
  });
}

function modelSentences(model: Model, fit: Fit, cite: Cite): string[] {
  const { network, fixed, spec, terms, trials } = model;
  const offsets = fit.coefficients.filter(({ status }) => status === "offset");
  const missing = network.missing.tails.length;
  const isExtended =
    network.parts || terms.some(({ arguments: given, factors }) => given.scale ?? given.random ?? factors);
  const sentences = [
    `We modelled the ${networkInWords(model)} (${counted(fit.dyads, "dyad")} analysed) with a valued exponential-family random graph model ${cite("valuedModels")} and ${referenceInWords(model.reference)}.`,
    `In statnet’s notation${isExtended ? ", as Tallynet extends it" : ""}, the model was ${terms.map(({ text }) => text.replace(/\s*\n\s*/g, " ")).join(" + ")}.`,
    ...poolingSentences(fit, model, cite),
    ...scaleSentences(model),
    ...effectSentences(fit, cite),
    ...decaySentences(model, fit, cite),
  ];
  if (terms.some(({ name }) => /^node[io](sqrt)?covar$/.test(name))) {
    sentences.push(
      "Sender and receiver heterogeneity are on statnet’s scale, on which the statistic is twice that of Krivitsky (2012).",
    );
  }
  if (terms.some(({ name, arguments: given }) => name === "mutual" && /^(T|1)/.test(given.center ?? ""))) {
    sentences.push(
      "The centred reciprocity term is Tallynet’s own: it subtracts the mean square root of the counts from both square roots.",
    );
  }
  if (terms.some(({ name }) => name === "fourcycleweights")) {
    sentences.push(
      "The two-mode closure term is Tallynet’s own: it sums, over the ties, the weakest value in each tie’s strongest four-cycle.",
    );
  }
  if (terms.some(({ factors, term }) => factors && term.kind === "dependent")) {
    sentences.push(
      "In an interaction with mutual, each pair’s reciprocity is multiplied by the pair’s covariate.",
    );
  }
  if (offsets.length > 0) {
    const values = offsets.map(
      ({ label, estimate }) =>
        `“${label}” at ${Number.isFinite(estimate) ? String(estimate).replace("-", "−") : formatNumber(estimate, 0)}`,
    );
    sentences.push(
      `As ${offsets.length > 1 ? "offsets, we fixed the coefficients" : "an offset, we fixed the coefficient"} of ${inSeries(values)}.`,
    );
  }
  if (fixed) {
    const isUntried = trials && trials.values.length < dyadCount(network);
    const which = [
      ...(spec.constraints ?? []).map((constraint) => constraintInWords(model, constraint)),
      ...(isUntried ? ["without trials"] : []),
    ].join(" or ");
    sentences.push(`Dyads ${which} (${grouped(fixed.count)} in all) were held at their observed counts.`);
  }
  if (missing > 0) {
    const treatment =
      fit.method === "mple" && isDependent(model)
        ? "; the pseudo-likelihood leaves them out, and reads them as 0 in the dependent terms"
        : `; we took them as missing at random, and used the likelihood of the observed part ${cite("missingDyads")}`;
    sentences.push(`Counts were missing for ${counted(missing, "dyad")}${treatment}.`);
  }
  return [...sentences, ...statusSentences(fit)];
}

function sampleSentence({ names, chains, thinning }: Draws, seed: number): string {
  const each = counted(chains[0].length / names.length, "draw");
  const spacing = thinning === 1 ? "one pass" : `${grouped(thinning)} passes`;
  return `The final sample had ${counted(chains.length, "Markov chain")} of ${each} each, ${spacing} over the network apart (seed ${seed}).`;
}

function precisionSentence({ coefficients, settings, actorEffects }: Fit): string {
  const shares = coefficients.map(({ monteCarloError, standardError, modelStandardError = standardError }) =>
    modelStandardError ? (monteCarloError ?? 0) / modelStandardError : 0,
  );
  const largest = percent(shares.reduce((most, share) => Math.max(most, share), 0));
  return `Sampling stopped when ${actorEffects?.length ? "" : "the simulated means matched the observed statistics, the chains agreed, and "}every Monte Carlo error was at most ${percent(settings.precision)} of its standard error (the largest was ${largest}). Standard errors include the Monte Carlo error.`;
}

const ROBUST_ERRORS =
  "Standard errors are actor-robust, from a bias-corrected jackknife over actors: they allow any correlation between dyads that share an actor, and are never smaller than the model-based ones.";

const NETWORK_ERRORS =
  "Standard errors are robust across networks, from a jackknife that leaves out one network at a time. They are widened so that 95% intervals are those of Student’s t with one degree of freedom less than there are networks.";

function modeSentences(fit: Fit): string[] {
  if (fit.modeCheck === "passed")
    return [
      "A search for distant modes of the fitted model found none that outweighs the networks like the data.",
    ];
  if (isLocal(fit))
    return [
      "The estimates are local: the fitted model has a distant mode that outweighs the networks like the data, so they hold only among such networks, and we report no likelihood.",
    ];
  return needsRefit(fit) && isSampled(fit)
    ? ["No search was made for distant modes of the fitted model."]
    : [];
}

function estimationSentences(model: Model, fit: Fit, software: string, cite: Cite): string[] {
  const start = `We estimated the coefficients in ${software} by`;
  const { seed } = fit.settings;
  if (hasActorEffects(fit)) {
    const errors =
      "Standard errors allow for the actor effects, and the intervals of standard deviations are likelihood intervals.";
    if (fit.method === "exact")
      return [
        `${start} maximising the marginal likelihood, with the actor effects integrated out by Laplace’s approximation. ${errors}`,
      ];
    return [
      `${start} maximising a Gaussian variational approximation to the marginal likelihood ${cite("variationalApproximation")}, using stochastic approximation ${cite("stochasticApproximation")} with seed ${seed}. ${errors}`,
      precisionSentence(fit),
    ];
  }
  if (fit.method === "exact") {
    const unit = isDependent(model) ? "pairs of actors are" : "dyads are";
    const errors =
      errorKindOf(fit) === "robust"
        ? isAcrossNetworks(fit)
          ? NETWORK_ERRORS
          : ROBUST_ERRORS
        : "Standard errors are model-based, and come from the information matrix.";
    return [
      `${start} maximum likelihood, which needs no simulation here, as ${unit} independent under this model. ${errors}`,
    ];
  }
  if (fit.method === "mple") {
    const errors = isDependent(model)
      ? `. As dyads are dependent, standard errors come from a parametric bootstrap ${cite("parametricBootstrap")} with seed ${seed}.`
      : ", which is maximum likelihood here, as dyads are independent under this model.";
    return [`${start} maximum pseudo-likelihood ${cite("pseudoLikelihood")}${errors}`];
  }
  const method =
    fit.method === "sa"
      ? `maximum likelihood, using Robbins–Monro stochastic approximation ${cite("stochasticApproximation")}`
      : `Monte Carlo maximum likelihood ${cite("monteCarloLikelihood", "networkInference")}`;
  return [
    `${start} ${method}.`,
    precisionSentence(fit),
    ...(errorKindOf(fit) === "robust" ? [NETWORK_ERRORS] : []),
    ...(fit.draws ? [sampleSentence(fit.draws, seed)] : []),
  ];
}

function likelihoodSentences({ likelihood }: Fit, cite: Cite): string[] {
  if (!likelihood) return [];
  const { error, approximation, isDensity } = likelihood;
  const noise = `with a Monte Carlo standard error of ${error.toPrecision(2)}`;
  const source =
    approximation === "variational"
      ? `is Laplace’s approximation for the dyad-independent submodel, plus the rise of the variational bound from that submodel, estimated by path sampling ${cite("pathSampling")} ${noise}`
      : approximation === "laplace"
        ? "is Laplace’s approximation"
        : error > 0
          ? `was estimated by path sampling ${cite("pathSampling")} from the dyad-independent submodel, ${noise}`
          : `was computed ${isDensity ? "without simulation" : "exactly"}`;
  return [
    `The ${approximation ? "marginal " : ""}log-likelihood at these estimates, which includes the reference measure, ${source}.`,
    ...(isDensity ? ["It is that of a density, and so depends on the unit of the values."] : []),
  ];
}

function selectionSentences({ selection }: Fit): string[] {
  if (!selection) return [];
  return [
    `The model ${selection.isEdited ? "was adapted from one" : "was"} found by a stepwise search, which compares shapes by BIC, keeps actor effects that lower the AIC, and adds further terms that pass an adjusted Monte Carlo score test at a level of 1% or less.`,
    "Beside actor effects, it prefers the log scale unless that is behind by 10 or more in BIC. It leaves out or later removes an added term of one coefficient whose estimate has p > 0.05.",
    ...(selection.isComplete
      ? []
      : ["We stopped the search before its end, so not all of these steps were taken."]),
    selectionInWords(selection),
  ];
}

/** A paragraph for a paper, from the settings and the sample that the fit recorded. */
export function methodsParagraph(model: Model, fit: Fit, version: string): Methods {
  const cited = new Set<string>();
  const cite: Cite = (...works) => {
    for (const work of works) cited.add(CITATIONS[work].full);
    return `(${works.map((work) => CITATIONS[work].short).join("; ")})`;
  };
  const sentences = [
    ...modelSentences(model, fit, cite),
    ...selectionSentences(fit),
    ...estimationSentences(model, fit, `Tallynet ${version}`, cite),
    ...modeSentences(fit),
    ...likelihoodSentences(fit, cite),
  ];
  return { paragraph: sentences.join(" "), references: [...cited].sort() };
}

export function methodsText({ paragraph, references }: Methods): string {
  return `${paragraph}\n\nReferences\n\n${references.join("\n\n")}\n`;
}
