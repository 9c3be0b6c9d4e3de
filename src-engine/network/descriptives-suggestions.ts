import type { ActorRole } from "./descriptives-actors.ts";
import type { Descriptives, Moments } from "./descriptives.ts";

export interface Suggestion {
  readonly title: string;
  /** What in the data speaks for the term. */
  readonly reason: string;
  readonly term: string;
  /** Set where the term needs a reference other than Poisson. */
  readonly reference?: string;
  /** A baseline term describes the shape of the counts; the others are worth trying on top. */
  readonly baseline: boolean;
}

// These are rules of thumb for a first model, not tests. A pattern must be both clear of chance, by
// this many rough standard errors, and large enough to matter.
const CLEAR = 3.5;
/** Beyond this, one coefficient per actor makes an unreadable table. */
const MOST_ACTOR_EFFECTS = 40;

const figure = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString("en-GB", { maximumSignificantDigits: 3 });

function percent(share: number): string {
  if (share < 0.001) return "under 0.1%";
  return share > 0.9999
    ? "over 99.99%"
    : `${(share * 100).toFixed(share > 0.99 ? 2 : share < 0.01 ? 1 : 0)}%`;
}

/** The rate of the Poisson distribution whose counts above zero have this mean. */
function rateOfTies(tieMean: number): number {
  let [low, high] = [0, tieMean];
  for (let step = 0; step < 60; step++) {
    const rate = (low + high) / 2;
    if (rate / -Math.expm1(-rate) < tieMean) low = rate;
    else high = rate;
  }
  return high;
}

function dispersionTerm(
  { ties, distinctTieValues }: Descriptives,
  { mean, variance }: Moments,
): Suggestion[] {
  // With two values, `nonzero` and `sum` already fit their shares, and a third term has no estimate.
  if (variance === null || distinctTieValues < 3) return [];
  const poisson = mean * (1 + rateOfTies(mean) - mean);
  const geometric = mean * (mean - 1);
  const ratio = variance / poisson;
  // The bar is lower here: a needless dispersion term costs little, and a missing one distorts every standard error.
  if (Math.abs(Math.log(ratio)) < Math.max(0.2, 2 * Math.sqrt(2 / ties))) return [];
  const evidence = `Counts above zero have a variance of ${figure(variance)}; Poisson ones of the same mean would have ${figure(poisson)}, and geometric ones ${figure(geometric)}.`;
  if (ratio < 1) {
    return [
      {
        title: "Less dispersed than Poisson",
        term: "CMP",
        baseline: true,
        reason: `${evidence} CMP narrows the distribution.`,
      },
    ];
  }
  const beyondGeometric = variance > geometric;
  return [
    {
      title: beyondGeometric
        ? `${variance > 1.5 * geometric ? "Far more" : "More"} dispersed than geometric`
        : "More dispersed than Poisson",
      term: "sum(pow=1/2)",
      baseline: true,
      reason: beyondGeometric
        ? `${evidence} Use the square-root term, not CMP, which reaches no further than geometric.`
        : `${evidence} The square-root term widens the distribution, and unlike CMP it has no limit to run into.`,
    },
  ];
}

function shapeTerms(figures: Descriptives, ofDyads: Moments, ofTies: Moments): Suggestion[] {
  const { dyads, ties, maximum, distinctTieValues } = figures;
  if (maximum === 1) {
    const reason = `Every tie has the value 1, so this is a binary network of density ${figure(ofDyads.mean)}. The Bernoulli reference allows 0 and 1 only.`;
    return [{ title: "Density", term: "sum", reference: "Bernoulli", baseline: true, reason }];
  }
  const reason = `Sets the overall level, like an intercept. The mean count is ${figure(ofDyads.mean)}.`;
  const level: Suggestion = { title: "Level of the counts", term: "sum", baseline: true, reason };
  const dispersion = dispersionTerm(figures, ofTies);
  const zeros = 1 - ties / dyads;
  const poissonZeros = Math.exp(-ofDyads.mean);
  const gap = Math.abs(zeros - poissonZeros) / Math.sqrt((poissonZeros * (1 - poissonZeros)) / dyads);
  if (ties === dyads || distinctTieValues < 2 || !(gap > CLEAR || dispersion.length > 0))
    return [level, ...dispersion];
  const zeroModification: Suggestion = {
    title:
      gap <= CLEAR
        ? "Share of zeros"
        : zeros > poissonZeros
          ? "More zeros than Poisson"
          : "Fewer zeros than Poisson",
    term: "nonzero",
    baseline: true,
    reason: `Of the dyads, ${percent(zeros)} are zero, where a Poisson distribution of the same mean has ${percent(poissonZeros)}. This term separates having a tie from how strong it is.`,
  };
  return [zeroModification, level, ...dispersion];
}

function reciprocityTerm({ reciprocity }: Descriptives): Suggestion[] {
  if (!reciprocity) return [];
  const { correlation, pairs, mutualPairs } = reciprocity;
  if (
    correlation === null ||
    mutualPairs < 3 ||
    Math.abs(correlation) < Math.max(0.1, CLEAR / Math.sqrt(pairs))
  )
    return [];
  // In a symmetric network the estimate does not exist.
  if (correlation > 1 - 1e-9) return [];
  const reason = `The counts in the two directions of a pair have a correlation of ${correlation.toFixed(2)}. Without this term they are taken to be independent.`;
  return [
    {
      title: correlation > 0 ? "Ties are returned" : "Ties run one way",
      term: 'mutual("min")',
      baseline: false,
      reason,
    },
  ];
}

const CENTRED_ROOT = '(center=TRUE, transform="sqrt")';
const ACTOR_TERMS: Readonly<Record<ActorRole, { title: string; term: string }>> = {
  actor: { title: "Some actors are more active", term: `nodecovar${CENTRED_ROOT}` },
  sender: { title: "Some actors send more", term: `nodeocovar${CENTRED_ROOT}` },
  receiver: { title: "Some actors receive more", term: `nodeicovar${CENTRED_ROOT}` },
  "first-mode": { title: "Actors of the first mode differ", term: "b1sociality" },
  "second-mode": { title: "Actors of the second mode differ", term: "b2sociality" },
};

function actorTerms({ spreads }: Descriptives): Suggestion[] {
  return spreads.flatMap(({ role, actors, varianceRatio }) => {
    if (varianceRatio === null || varianceRatio < Math.max(1.5, 1 + CLEAR * Math.sqrt(2 / (actors - 1))))
      return [];
    if (role.endsWith("mode") && actors > MOST_ACTOR_EFFECTS) return [];
    const reason = `On the square-root scale, actors' means vary ${figure(varianceRatio)} times as much as chance would have them. Left out, such differences can pass for closure.`;
    return [{ ...ACTOR_TERMS[role], baseline: false, reason }];
  });
}

function groupTerms({ groups }: Descriptives, { variance }: Moments): Suggestion[] {
  return groups.flatMap(({ attribute, withinMean, withinDyads, betweenMean, betweenDyads }) => {
    const error = Math.sqrt((variance ?? 0) * (1 / withinDyads + 1 / betweenDyads));
    const gap = Math.abs(withinMean - betweenMean);
    if (betweenMean === 0 || gap <= Math.max(CLEAR * error, 0.25 * Math.max(withinMean, betweenMean)))
      return [];
    return [
      {
        title: `${withinMean > betweenMean ? "Higher" : "Lower"} counts within the same ${attribute}`,
        term: `nodematch("${attribute.replace(/["\\]/g, "\\$&")}")`,
        baseline: false,
        reason: `The mean count is ${figure(withinMean)} within groups and ${figure(betweenMean)} between them.`,
      },
    ];
  });
}

/** In the order of a formula. Empty where no model can be fitted: no ties, or values that are not counts. */
export function suggestTerms(figures: Descriptives): Suggestion[] {
  const { areCounts, ofDyads, ofTies } = figures;
  if (!areCounts || !ofDyads || !ofTies) return [];
  return [
    ...shapeTerms(figures, ofDyads, ofTies),
    ...groupTerms(figures, ofDyads),
    ...reciprocityTerm(figures),
    ...actorTerms(figures),
  ];
}
