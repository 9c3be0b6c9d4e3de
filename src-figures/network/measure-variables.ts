import type { Network } from "../../src-engine/network/network.ts";
import {
  type ActorMeasures,
  type MeasureName,
  MEASURES,
  measuresFor,
} from "../../src-engine/network/structure/structure.ts";
import { measureDecimals } from "../../src-engine/report/structure-tables.ts";
import { type Variable, storedChoices, withVariables } from "./look.ts";

const PREFIX = "measure:";

/** Every network has these as variables already, under their labels. */
const isTotal = (name: MeasureName): boolean => /degree|strength/i.test(name);

export const measureKey = (name: MeasureName): string =>
  isTotal(name) ? MEASURES[name].label.toLowerCase() : PREFIX + name;

/** Measures take time on a large network, and so are computed only for a look that shows one. */
export function showsMeasures(stored: unknown): boolean {
  const { display, colour, shape, size, order } = storedChoices(stored);
  return display === "actors" || [colour, shape, size, order].some((key) => key?.startsWith(PREFIX));
}

function measureVariable(name: MeasureName, values: readonly (number | null)[] | undefined): Variable {
  const about = { key: measureKey(name), name: MEASURES[name].label, isPending: !values };
  if (MEASURES[name].decimals === null) {
    const levels = (values ?? []).map((group) => (group === null ? null : String(group)));
    return { ...about, kind: "categorical", values: levels, absent: "Isolate" };
  }
  const decimals = measureDecimals(name, values ?? []);
  const rounded = (values ?? []).map((value) => (value === null ? null : Number(value.toFixed(decimals))));
  return { ...about, kind: "numeric", values: rounded, decimals, absent: "Under two partners" };
}

/** The network with its actors' measures among its variables. Until they are computed, they can only be chosen. */
export function withMeasures(network: Network, measures: ActorMeasures | undefined): Network {
  const variables = measuresFor(network)
    .filter((name) => !isTotal(name) && (!measures || measures[name]))
    .map((name) => measureVariable(name, measures?.[name]));
  return withVariables(network, variables, "last");
}
