import { inWords } from "../model/wording/numbers.ts";
import { grouped } from "../network/wording.ts";
import type { GoodnessOfFit, GoodnessPanel, GoodnessPoint } from "./assessment.ts";
import { SMALLEST_LIMIT, kolmogorovDistance } from "./likeness.ts";

/** From best to worst. "none": chance explains what differences there are. */
export const MISFITS = ["none", "slight", "clear", "gross"] as const;
export type Misfit = (typeof MISFITS)[number];

export const MISFIT_LABELS: Readonly<Record<Misfit, string>> = {
  none: "No misfit",
  slight: "Slight misfit",
  clear: "Clear misfit",
  gross: "Gross misfit",
};

/** How a panel is off, and by how much. */
export interface PanelReading {
  readonly misfit: Misfit;
  /** From 0 to 1: a distance between distributions, or a statistic's relative gap. */
  readonly size: number;
  readonly text: string;
}

const LEVEL = 0.05;
/** Ties share their paths, so these distributions move in lumps, and even good models are further off. */
const PATH_LIMIT = 0.25;
/** A misfit is gross once it passes its limit by this much. */
const GROSS_MARGIN = 0.15;

/** Under 39 draws no point's p-value can reach the level, so lying beyond every draw counts too. */
const standsOut = ({ p, observed, minimum, maximum }: GoodnessPoint): boolean =>
  p <= LEVEL || (p <= 2 * LEVEL && (observed < minimum || observed > maximum));

const totalOf = (points: readonly GoodnessPoint[], key: "observed" | "mean"): number =>
  points.reduce((total, point) => total + point[key], 0);

function relativeGap(points: readonly GoodnessPoint[]): number {
  const [observed, mean] = [totalOf(points, "observed"), totalOf(points, "mean")];
  return Math.min(1, Math.abs(observed - mean) / Math.max(Math.abs(observed), Math.abs(mean)) || 0);
}

/** Empty dyads and unconnected pairs would drown the rest, so the number and the shape of the rest are judged. */
function distanceOf({ points, valueTitle, id }: GoodnessPanel): number {
  const hasCrowdAtZero =
    points[0]?.label === "0" && (valueTitle === "Dyads" || id.endsWith("mode-shared-partners"));
  const rest = hasCrowdAtZero ? points.slice(1) : points;
  const [observed, simulated] = (["observed", "mean"] as const).map(
    (key) => new Map(rest.flatMap((point, at) => (point[key] > 0 ? [[at, point[key]] as const] : []))),
  );
  return Math.max(kolmogorovDistance(observed, simulated), hasCrowdAtZero ? relativeGap(rest) : 0);
}

/** The stretches of neighbouring points at which the model is off in the same direction, and beyond chance at some. */
function stretchesOf(points: readonly GoodnessPoint[]): GoodnessPoint[][] {
  const stretches: GoodnessPoint[][] = [];
  let direction = 0;
  for (const point of points) {
    const own = Math.sign(point.mean - point.observed) || direction;
    if (own !== direction || point.label === "None" || stretches.length === 0) stretches.push([]);
    stretches.at(-1)!.push(point);
    direction = own;
  }
  return stretches.filter((stretch) => stretch.some(standsOut));
}

const BETWEEN_ENDS = /–| to /;

/** "with a degree of 3 to 5". */
function rangeInWords({ points, labelTitle }: GoodnessPanel, stretch: readonly GoodnessPoint[]): string {
  if (stretch[0].label === "None") return "with no path between them";
  const low = stretch[0].label.split(BETWEEN_ENDS)[0].replace("+", "");
  const high = stretch.at(-1)!.label.split(BETWEEN_ENDS).at(-1)!;
  const isTail = stretch.at(-1) === points.findLast(({ label }) => label !== "None");
  const range = low === high ? low : isTail ? `${low} or more` : `${low} to ${high}`;
  if (labelTitle === "Shared partners") return `with ${range} shared partner${range === "1" ? "" : "s"}`;
  return `with ${/^[AEIOU]/.test(labelTitle) ? "an" : "a"} ${labelTitle.toLowerCase()} of ${range}`;
}

const figure = (value: number): string =>
  value >= 10 ? grouped(Math.round(value)) : inWords(Number(value.toFixed(value > 0.95 ? 1 : 2)));

const against = (points: readonly GoodnessPoint[]): string =>
  `${figure(totalOf(points, "mean"))}, against ${figure(totalOf(points, "observed"))} in the data`;

function distributionInWords(panel: GoodnessPanel, misfit: Misfit): string {
  const excess = (stretch: readonly GoodnessPoint[]): number =>
    totalOf(stretch, "mean") - totalOf(stretch, "observed");
  const stretches = stretchesOf(panel.points).sort(
    (one, other) => Math.abs(excess(other)) - Math.abs(excess(one)),
  );
  const [worst] = stretches;
  if (!worst) return "No one range stands out, but together they differ by more than chance.";
  const opposite = stretches.find((stretch) => excess(stretch) * excess(worst) < 0);
  const clause = (stretch: readonly GoodnessPoint[]): string =>
    `too ${excess(stretch) > 0 ? "many" : "few"} ${stretch === worst ? `${panel.valueTitle.toLowerCase()} ` : ""}${rangeInWords(panel, stretch)} (${against(stretch)})`;
  const degree = { none: "", slight: "somewhat ", clear: "", gross: "far " }[misfit];
  return `The model has ${degree}${clause(worst)}${opposite ? `, and ${clause(opposite)}` : ""}.`;
}

export function readPanel(panel: GoodnessPanel, distanceLimit = SMALLEST_LIMIT): PanelReading {
  const { id, kind, points, p } = panel;
  const [worst] = points.filter(standsOut).sort((one, other) => relativeGap([other]) - relativeGap([one]));
  const size = kind === "distribution" ? distanceOf(panel) : relativeGap(worst ? [worst] : []);
  // A Monte Carlo test rejects at its level, which is the least that 19 draws can give.
  if (p > LEVEL) return { misfit: "none", size, text: "The data look like the model's networks." };
  const limit = /shared-partners|distances/.test(id) ? Math.max(PATH_LIMIT, distanceLimit) : distanceLimit;
  const misfit = size <= limit ? "slight" : size <= limit + GROSS_MARGIN ? "clear" : "gross";
  if (kind === "distribution") return { misfit, size, text: distributionInWords(panel, misfit) };
  const text = worst
    ? `“${worst.label}” is too ${worst.mean > worst.observed ? "high" : "low"} in the model's networks (${against([worst])}).`
    : "No one statistic stands out, but together they differ by more than chance.";
  return { misfit, size, text };
}

export const isWorse = (one: Misfit, other: Misfit): boolean => MISFITS.indexOf(one) > MISFITS.indexOf(other);

/** That of the worst panel. A model that is off somewhere, and not alike, is clearly off. */
export function misfitOf({ panels, distanceLimit, alike }: GoodnessOfFit): Misfit {
  const worst = panels
    .map((panel) => readPanel(panel, distanceLimit).misfit)
    .reduce((one, other) => (isWorse(other, one) ? other : one), "none");
  return worst === "slight" && alike === false ? "clear" : worst;
}
