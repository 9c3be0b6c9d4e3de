import type { Scale } from "../../model/scales.ts";
import type { ValueKind } from "./value-kind.ts";

/** One dyad's distribution, before anything tells the dyads apart. */
export interface Shape {
  readonly label: string;
  readonly reference: string;
  readonly scale: Scale;
  readonly terms: readonly string[];
  readonly hasHeap?: boolean;
}

function plainShapes({ kind, largest, distinct, hasZeros }: ValueKind): Shape[] {
  const shape = (label: string, reference: string, scale: Scale, ...terms: string[]): Shape => ({
    label,
    reference,
    scale,
    terms,
  });
  const level = hasZeros && distinct > 1 ? ["nonzero", "sum"] : ["sum"];
  const spread = (term: string): string[] => (distinct > 2 ? [...level, term] : level);
  switch (kind) {
    case "binary":
      return [shape("Binary", "Bernoulli", "count", "edges")];
    case "signed":
      return [shape("Normal", "StdNormal", "count", "sum", "sum(pow=2)")];
    case "amounts":
      return [
        shape("Log-normal", "Semicontinuous", "log", ...spread("sum(pow=2)")),
        shape("Exponential", "Semicontinuous", "count", ...level),
      ];
    case "ranks":
    case "ratings":
      return [
        shape("Binomial", `Binomial(${largest})`, "count", "sum"),
        shape("Binomial with free zeros", `Binomial(${largest})`, "count", ...level),
        shape("Bounded scale", `DiscUnif(${hasZeros ? 0 : 1},${largest})`, "count", ...spread("sum(pow=2)")),
      ];
    case "counts":
      return [
        shape("Poisson", "Poisson", "count", "sum"),
        shape("Poisson with free zeros", "Poisson", "count", ...level),
        shape("Poisson with free spread", "Poisson", "count", ...spread("sum(pow=1/2)")),
        shape("Geometric", "Geometric", "count", ...level),
        shape("Log-normal", "Geometric", "log", ...spread("sum(pow=2)")),
        shape("Power law with a cut-off", "Geometric", "log", ...spread('sum(scale="count")')),
      ];
  }
}

/** The forms of one shape: as it is, with no tie below the smallest seen, and with a heap at the commonest value. */
function formsOf(plain: Shape, { kind, smallest, commonest, distinct }: ValueKind): Shape[] {
  if (kind !== "counts" && kind !== "ratings") return [plain];
  const add = (shape: Shape, words: string, term: string): Shape => ({
    ...shape,
    label: `${shape.label}, ${words}`,
    terms: [...shape.terms, term],
  });
  const forms = [
    plain,
    ...(smallest > 1 ? [add(plain, `floor at ${smallest}`, `ininterval(0, ${smallest})`)] : []),
  ];
  if (commonest === smallest || distinct <= plain.terms.length) return forms;
  return [
    ...forms,
    ...forms.map((form) => ({
      ...add(form, `heap at ${commonest}`, `equalto(${commonest})`),
      hasHeap: true,
    })),
  ];
}

/** The shapes that suit such values, the simplest first, each in its several forms. */
export function candidateShapes(values: ValueKind): Shape[][] {
  const key = ({ reference, scale, terms }: Shape): string => [reference, scale, ...terms].join();
  return plainShapes(values)
    .filter((shape, at, all) => all.findIndex((other) => key(other) === key(shape)) === at)
    .map((shape) => formsOf(shape, values));
}
