import { TallynetError } from "../errors.ts";
import { contrastsArgument } from "../model/arguments/network-properties.ts";
import { buildModel } from "../model/binding/build-model.ts";
import { parseExpression } from "../model/formula/parse-expression.ts";
import { quote } from "../model/formula/print.ts";
import { termText } from "../model/formula/term-text.ts";
import type { BoundTerm, Model, PlacedTerm } from "../model/model.ts";
import { columnsKey } from "../model/term-kinds.ts";
import { formulaOf } from "../model/wording/remedies.ts";
import { NO_DYADS, type Network } from "../network/network.ts";
import { splitNetwork, stackNetworks } from "../network/stack.ts";
import { PREVIOUS } from "../network/waves.ts";

const NEXT = "next wave";

export const isNextWave = ({ parts, previous }: Network): boolean =>
  previous !== undefined && parts?.[0].name === NEXT;

/** An ordinary model to simulate, with the coefficients that it has. */
export interface NextWave {
  readonly model: Model;
  readonly coefficients: readonly number[];
  readonly notes: readonly string[];
}

function refuse(reason: string): never {
  throw new TallynetError("usage", `The next wave cannot be drawn: ${reason}`);
}

/** Null unless the waves have numbers that rise by equal steps. */
function nextInSeries(waves: readonly Network[], name: string): number | null {
  const series = waves.map(({ attributes }) => attributes.find((each) => each.name === name)!.values[0]);
  if (!series.every((value) => typeof value === "number")) return null;
  const step = series.length > 1 ? series[1] - series[0] : name === "wave" ? 1 : NaN;
  const isEven = series.every(
    (value, at) => Math.abs(value - series[0] - at * step) <= 1e-9 * Math.abs(step),
  );
  return isEven ? series.at(-1)! + step : null;
}

/** The last wave's actors, one step on. It keeps that wave's ties, for chains to start from. */
function following(waves: readonly Network[]): Network {
  const last = waves.at(-1)!;
  const isProperty = (values: readonly unknown[]): boolean => values.every((value) => value === values[0]);
  const attributes = last.attributes.map((attribute) => {
    const { name, kind, values } = attribute;
    const all = <Value>(value: Value): Value[] => values.map(() => value);
    if (name === "joined" && kind === "numeric") return { name, kind, values: all(0) };
    if (!isProperty(values)) return attribute;
    if (name === "network" && kind === "categorical") return { name, kind, values: all(NEXT) };
    const isTime = (name === "wave" || name === "time") && kind === "numeric";
    return isTime ? { name, kind, values: all(nextInSeries(waves, name)) } : attribute;
  });
  return { ...last, attributes, missing: NO_DYADS };
}

const alone = (network: Network): Network => stackNetworks([{ name: NEXT, network }], NEXT);

/** What multiplies each run of a varying term's coefficients in the next wave. */
function weightsOfNext(
  { arguments: given, text }: PlacedTerm,
  waves: readonly Network[],
  next: Network,
): number[] {
  const contrastsAmong = (networks: readonly Network[]): number[][] => {
    const network = stackNetworks(
      networks.map((each, at) => ({ name: at < waves.length ? each.name! : NEXT, network: each })),
    );
    return contrastsArgument
      .read(parseExpression(given.lm), text, { network }, true)
      .contrasts.map(({ values }) => [...values]);
  };
  const [fitted, extended] = [contrastsAmong(waves), contrastsAmong([...waves, next])];
  const isSame =
    fitted.length === extended.length &&
    fitted.every((values, contrast) => values.every((value, wave) => value === extended[contrast][wave]));
  if (isSame) return extended.map((values) => values[waves.length]);
  return refuse(
    `${text} has no coefficient for a further wave. Let the terms vary with a plain number, such as ~wave.`,
  );
}

/** In one network a term and its variation are one term, with the sum of their coefficients. */
function foldVariation(
  { terms, columns }: Model,
  coefficients: readonly number[],
  weightsOf: (placed: PlacedTerm) => readonly number[],
): { term: BoundTerm; text: string; coefficients: number[] }[] {
  const ownOf = ({ firstColumn, term }: PlacedTerm): number[] =>
    coefficients.slice(firstColumn, firstColumn + term.columns.length);
  const folded = terms
    .filter(({ varied }) => !varied)
    .map((placed) => ({ term: placed as BoundTerm, text: placed.text, coefficients: ownOf(placed) }));
  for (const placed of terms) {
    const { varied, firstColumn, text } = placed;
    if (!varied) continue;
    if (columns[firstColumn].offset !== null) refuse(`${text} is an offset that varies across the waves.`);
    const { length } = varied.term.columns;
    const base =
      folded.find(({ term }) => columnsKey(term) === columnsKey(varied)) ??
      folded[
        folded.push({
          term: varied,
          text: termText(varied),
          coefficients: varied.term.columns.map(() => 0),
        }) - 1
      ];
    const weights = weightsOf(placed);
    ownOf(placed).forEach((value, at) => {
      const weight = weights[Math.floor(at / length)];
      if (weight !== 0) base.coefficients[at % length] += weight * value;
    });
  }
  return folded;
}

/**
 * The model of the wave after the last, given that one, on its actors and with its attributes and covariates.
 * Random effects belong to one wave, so it is to be simulated with new actors.
 */
export function nextWave(model: Model, coefficients: readonly number[]): NextWave {
  const { network, spec, reference, unit } = model;
  if (!network.previous) refuse("this is no model of waves.");
  const waves = splitNetwork(network);
  const last = waves.at(-1)!;
  const next = following(waves);
  const folded = foldVariation(model, coefficients, (placed) => weightsOfNext(placed, waves, next));
  const covariates = Object.entries(spec.covariateNetworks ?? {}).map(([name, covariate]) => {
    const own = covariate.parts && splitNetwork(covariate).find((part) => part.name === last.name);
    return [name, own || covariate] as const;
  });
  const previous = stackNetworks([{ name: last.name!, network: { ...last, attributes: [] } }], PREVIOUS);
  const ahead = buildModel({
    ...spec,
    network: { ...alone(next), labels: last.labels, previous },
    formula: formulaOf(
      model,
      folded.map(({ text }) => text),
    ),
    // The unit came from all the waves.
    ...(reference.family === "Semicontinuous" && { reference: `Semicontinuous(${unit})` }),
    covariateNetworks: Object.fromEntries(covariates),
    actorEffects: undefined,
  });
  const changed = folded.find(
    ({ term }, at) => !ahead.terms[at] || columnsKey(term) !== columnsKey(ahead.terms[at]),
  );
  if (changed)
    refuse(
      `${changed.text} has other statistics among the actors of ${quote(last.name!)} than in all the waves.`,
    );
  return {
    model: { ...ahead, notes: [] },
    coefficients: folded.flatMap((each) => each.coefficients),
    notes: [
      `These are draws of the wave after ${quote(last.name!)}, with the same actors, attributes and covariates, and the coefficients taken as known. The observed values are those of a wave in which nothing changed.`,
    ],
  };
}
