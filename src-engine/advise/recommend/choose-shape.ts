import { TallynetError } from "../../errors.ts";
import { networkKind } from "../../model/descriptor.ts";
import { ACTOR_TERMS } from "../../model/standard-model.ts";
import { dyadCount } from "../../network/network.ts";
import { grouped } from "../../network/wording.ts";
import { compareShapes } from "./histogram.ts";
import { type ModelSearch, type Trial, isRefusal } from "./search.ts";
import { candidateShapes } from "./shapes.ts";
import { RANKS_WARNING, valueKindOf, valuesInWords } from "./value-kind.ts";

/** Very strong evidence (Kass and Raftery 1995). It takes that to leave the log scale, on which closure is more stable. */
const DECISIVE_BIC = 10;
const CLOSE_BIC = 2;
/** Beyond this, a fit with actor effects is too slow to be made for several shapes. */
const MOST_COMPARED_DYADS = 100_000;
/** Closer than this, two forms are the same distribution. */
const SAME_BIC = 0.01;

const bicOf = ({ fit }: Trial): number => fit.likelihood!.bic;
const aicOf = ({ fit }: Trial): number => fit.likelihood!.aic;
const gap = (worse: Trial, better: Trial): string => grouped(Math.round(bicOf(worse) - bicOf(better)));
const byBic = (one: Trial, other: Trial): number =>
  Math.abs(bicOf(one) - bicOf(other)) < SAME_BIC ? 0 : bicOf(one) - bicOf(other);
/** Some value is the commonest by chance alone, so a heap must be decisive. */
const withHeapCost = (trial: Trial): number => bicOf(trial) + (trial.shape.hasHeap ? DECISIVE_BIC : 0);
const isOnLogScale = ({ shape }: Trial): boolean => shape.scale === "log";

/** Fits every shape that suits the values. Returns the best form of each, the best first. */
export async function rankShapes(search: ModelSearch): Promise<Trial[]> {
  const ranked: Trial[] = [];
  let refusal = "";
  for (const forms of candidateShapes(valueKindOf(search.data.network))) {
    const fitted: Trial[] = [];
    for (const shape of forms) {
      const result = await search.tryModel("comparing shapes", shape, []);
      if (isRefusal(result)) refusal ||= result.refusal;
      else if (result.fit.likelihood) fitted.push(result);
    }
    ranked.push(...fitted.sort((one, other) => withHeapCost(one) - withHeapCost(other)).slice(0, 1));
  }
  if (ranked.length === 0) throw new TallynetError("data", `No shape suits these values. ${refusal}`);
  return ranked.sort(byBic);
}

export async function chooseShape(search: ModelSearch, ranked: readonly Trial[]): Promise<void> {
  const values = valueKindOf(search.data.network);
  if (values.kind === "ranks") search.warnings.push(RANKS_WARNING);
  const drawn = await search.attempt("drawing the shapes", (context) =>
    compareShapes(ranked, search.seed, context),
  );
  search.histogram = isRefusal(drawn) ? { labels: [], observed: [], shapes: [] } : drawn;
  const [best, second] = ranked;
  const comparison = second
    ? ` Of ${ranked.length} shapes this has the lowest BIC, ${bicOf(second) - bicOf(best) < CLOSE_BIC ? "just" : gap(second, best)} below “${second.shape.label}”.`
    : "";
  search.record(`Shape: ${best.shape.label}`, valuesInWords(values) + comparison, best);
}

/** Unequal actors lengthen the tail of the counts, so the leading shapes are compared again beside their effects. */
export async function chooseActorEffects(search: ModelSearch, ranked: readonly Trial[]): Promise<void> {
  const { current, data, pinned } = search;
  const nameOf = (term: string): string => term.split("(")[0].trim();
  const terms = ACTOR_TERMS[networkKind(data.network)].filter(
    (term) => !pinned.some((own) => nameOf(own) === nameOf(term)),
  );
  if (terms.length === 0) return;
  // A geometric tail on the counts' own scale stops being a distribution as soon as one effect is large.
  const isSafe = ({ shape }: Trial): boolean => shape.reference !== "Geometric" || shape.scale === "log";
  const rivals = new Set([...ranked.filter(isOnLogScale), ...ranked.filter(isSafe).slice(0, 2)]);
  const fitted: Trial[] = [];
  let refusal = "";
  for (const { shape } of [...rivals].sort(byBic)) {
    if (fitted.length > 0 && dyadCount(data.network) > MOST_COMPARED_DYADS) break;
    const result = await search.tryModel("fitting actor effects", shape, terms);
    if (isRefusal(result)) refusal ||= result.refusal;
    else fitted.push(result);
  }
  if (fitted.length === 0) return search.record("Actor effects could not be fitted", refusal, "failed");
  const handicapped = (trial: Trial): number => bicOf(trial) + (isOnLogScale(trial) ? 0 : DECISIVE_BIC);
  // By the AIC, which is the readier to keep them: without them, the other terms' errors may be too small.
  const gain = (trial: Trial): number =>
    Math.min(aicOf(current), aicOf(ranked.find(({ shape }) => shape === trial.shape)!)) - aicOf(trial);
  const [best] = fitted
    .filter((trial) => gain(trial) > 0)
    .sort((one, other) => handicapped(one) - handicapped(other));
  if (!best) {
    const reason = "The actors differ no more than chance allows: their effects would not lower the AIC.";
    return search.record("No actor effects", reason, "unchanged");
  }
  const change =
    best.shape === current.shape
      ? ""
      : ` Beside these effects, the shape “${best.shape.label}” serves better.`;
  const reason = `Some actors are more active than others: a random effect for each lowers the AIC by ${grouped(Math.ceil(gain(best)))}.`;
  search.record("Add actor effects", reason + change, best);
}
