import type { FitOutcome, RandomEffects } from "../../src-engine/estimate/fit-result.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { decimalsToShow } from "../../src-engine/report/table.ts";
import { type Variable, withVariables } from "./look.ts";

const ROLES: Readonly<Record<string, string>> = { sender: "Sender", receiver: "Receiver" };

/** The two modes' terms have the same name, as each actor has an effect under just one. */
function variableName({ name }: RandomEffects): string {
  const [term, form] = name.split(".");
  return `${ROLES[term] ?? "Actor"} effect${form === "nonzero" ? " on ties" : ""}`;
}

export const effectKey = (term: RandomEffects): string => `effect:${variableName(term)}`;

/** A fit's actor effects, rounded to what their errors allow. */
export function effectVariables(actorCount: number, terms: readonly RandomEffects[]): Variable[] {
  return [...new Set(terms.map(effectKey))].map((key) => {
    const own = terms.filter((term) => effectKey(term) === key);
    const decimals = decimalsToShow(Math.max(...own.map((term) => term.standardDeviation)), 3);
    const values = Array.from({ length: actorCount }, (): number | null => null);
    for (const { position, estimate } of own.flatMap(({ effects }) => effects))
      values[position] = Number(estimate.toFixed(decimals));
    return { key, name: variableName(own[0]), kind: "numeric", values, effect: { decimals } };
  });
}

/** The network with a fit's actor effects among its variables, if there are any. */
export function withEffectsOf(network: Network, fit: FitOutcome | undefined): Network {
  const effects = fit?.converged ? fit.actorEffects : undefined;
  return effects ? withVariables(network, effectVariables(network.actorCount, effects)) : network;
}
