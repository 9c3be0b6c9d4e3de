import { isLocal } from "../../../src-engine/assess/cautions.ts";
import { hasActorEffects } from "../../../src-engine/assess/likelihood-kinds.ts";
import { positionAmong } from "../../../src-engine/assess/shown-values.ts";
import { TallynetError } from "../../../src-engine/errors.ts";
import { suggest } from "../../../src-engine/model/formula/suggest.ts";
import { allLabels } from "../../../src-engine/network/actors.ts";
import { type Network, actorLabel } from "../../../src-engine/network/network.ts";
import { quoted } from "../../../src-engine/network/wording.ts";
import { guardFormula } from "../../../src-engine/formats/text/formula-guard.ts";
import { joinMarkedCsv } from "../../../src-engine/report/writers/csv.ts";
import { distributionOf, largestResidualsOf, residualsOf } from "../../study/dyads.ts";
import type { Fitted } from "../../study/stored-fit.ts";
import { columns, decimal, fields, figure, paragraphs, probability } from "./layout.ts";

export interface Output {
  readonly json: object;
  readonly text: () => string;
}

/** By label, or as `#7` by position from 1. */
export function findActor(network: Network, choice: string): number {
  const labels = allLabels(network);
  const matches = labels.flatMap((label, actor) => (label === choice ? [actor] : []));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    const positions = matches.map((actor) => `#${actor + 1}`).join(", ");
    throw new TallynetError(
      "usage",
      `Several actors are labelled ${quoted(choice)}. Give a position: ${positions}.`,
    );
  }
  const position = /^#\d+$/.test(choice) ? Number(choice.slice(1)) : 0;
  if (position >= 1 && position <= labels.length) return position - 1;
  throw new TallynetError(
    "usage",
    `No actor is labelled ${quoted(choice)}. ${suggest(choice, labels, quoted)} A position is written #1 to #${labels.length}.`,
  );
}

export function residualsCsv(fitted: Fitted): string {
  const { tails, heads, ...figures } = residualsOf(fitted);
  const labels = allLabels(fitted.model.network).map(guardFormula);
  const series = Object.values(figures);
  const rows = Array.from(tails, (tail, dyad) => [
    labels[tail],
    labels[heads[dyad]],
    ...series.map((values) => (Number.isNaN(values[dyad]) ? "NA" : String(values[dyad]))),
  ]);
  return joinMarkedCsv([["from", "to", ...Object.keys(figures)], ...rows], isLocal(fitted.fit));
}

const givenWhat = ({ fit }: Fitted): string =>
  `the rest of the network${hasActorEffects(fit) ? " and the estimated actor effects" : ""}`;

export function largestOutput(fitted: Fitted, count: number): Output {
  const dyads = largestResidualsOf(fitted, count).map(({ tail, head, ...figures }) => ({
    from: actorLabel(fitted.model.network, tail),
    to: actorLabel(fitted.model.network, head),
    ...figures,
  }));
  const rows = dyads.map(({ from, to, observed, expected, standardDeviation, residual }) => [
    from,
    to,
    figure(observed),
    decimal(expected),
    decimal(standardDeviation),
    residual.toFixed(2),
  ]);
  return {
    json: { dyads },
    text: () =>
      paragraphs(
        `The largest Pearson residuals. Expected ${fitted.model.reference.isContinuous ? "amounts" : "counts"} are given ${givenWhat(fitted)}.`,
        columns([["From", "To", "Observed", "Expected", "SD", "Residual"], ...rows], 2),
      ),
  };
}

const BAR_WIDTH = 30;

export function distributionOutput(fitted: Fitted, [first, second]: readonly number[]): Output {
  const { tail, head, contributions, ...dyad } = distributionOf(fitted, first, second);
  const [from, to] = [tail, head].map((actor) => actorLabel(fitted.model.network, actor));
  const { counts, probabilities, observed, status, step, bandEnds } = dyad;
  const { isContinuous } = fitted.model.reference;
  const shown = (value: number): string => String(isContinuous ? Number(value.toPrecision(4)) : value);
  const observedAt = observed === null ? -1 : Math.round(positionAmong(dyad, observed));
  const isObserved = bandEnds !== undefined || counts[observedAt] === observed;
  const highest = Math.max(...probabilities);
  const table = columns(
    [
      [bandEnds ? "From" : "Count", "Probability"],
      ...counts.map((count, at) => [shown(count), probability(probabilities[at])]),
    ],
    0,
  )
    .split("\n")
    .map((line, row) => {
      if (row === 0) return line;
      const bar = "#".repeat(Math.round((BAR_WIDTH * probabilities[row - 1]) / highest));
      return `${line}  ${bar}${row - 1 === observedAt ? ` <- ${isObserved ? "observed" : "nearest the observed"}` : ""}`.trimEnd();
    });
  return {
    json: {
      from,
      to,
      ...dyad,
      contributions: contributions.map(({ text, logWeights }) => ({ term: text, logWeights })),
    },
    text: () =>
      paragraphs(
        fields([
          [
            "Dyad",
            `${from} ${fitted.model.network.directed ? "to" : "and"} ${to}, given ${givenWhat(fitted)}`,
          ],
          [
            "Observed",
            observed === null
              ? "missing"
              : `${observed}${status === "fixed" ? " (fixed by a constraint; shown as if free)" : ""}`,
          ],
          ["Expected", `${decimal(dyad.expected)} (SD ${decimal(dyad.standardDeviation)})`],
          ["Residual", dyad.residual?.toFixed(2)],
          ["P(at most observed)", probability(dyad.atMost)],
          ["P(at least observed)", probability(dyad.atLeast)],
        ]),
        bandEnds
          ? `Each row holds the ${isContinuous ? "amounts" : "counts"} up to the next row's, and the last those below ${shown(bandEnds.at(-1)!)}.`
          : step > 1 && `One count in every ${step} is shown.`,
        table.join("\n"),
      ),
  };
}
