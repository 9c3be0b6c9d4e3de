import type { Network } from "../../network/network.ts";
import { parseFormula } from "../formula/parse.ts";
import type { Model } from "../model.ts";
import { formulaOf } from "../wording/remedies.ts";
import { bindTerm } from "./bind-term.ts";

/**
 * The model with further terms that name no covariate, on a network of the same actors. Its own terms stay as
 * they were bound, which a member of a pool could not repeat.
 */
export function extendModel(model: Model, network: Network, texts: readonly string[]): Model {
  const { reference, scores, scale, grid, fixed } = model;
  const context = {
    network,
    reference,
    scores,
    score: scores[scale],
    grid,
    covariateNetworks: {},
    note: (): void => undefined,
    isFixed: fixed?.has ?? ((): boolean => false),
  };
  const [terms, columns] = [[...model.terms], [...model.columns]];
  for (const text of texts) {
    const [{ call, span }] = parseFormula(text);
    for (const bound of bindTerm(call, context)) {
      const termIndex = terms.push({ ...bound, text, span, firstColumn: columns.length }) - 1;
      for (const { name, label } of bound.term.columns)
        columns.push({ name, label, termIndex, offset: null });
    }
  }
  const formula = formulaOf(
    model,
    terms.map(({ text }) => text),
  );
  return { ...model, spec: { ...model.spec, network, formula }, network, terms, columns };
}
