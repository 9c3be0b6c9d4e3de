import { TallynetError } from "../errors.ts";
import { actorsWhere, newNumbers, pickActors } from "./actors.ts";
import { attributeNamed } from "./edit-attributes.ts";
import type { Network, TieAttribute } from "./network.ts";
import {
  COMBINE,
  COMBINE_WORDS,
  type CombineRule,
  type Dyads,
  toDyads,
  toPairs,
  toTieBuffer,
  undirectedDyads,
} from "./pairs.ts";
import { type Projection, projectTwoMode } from "./project-two-mode.ts";
import { changeTieAttributes, undirectedAttribute } from "./tie-attributes.ts";
import { counted, listed, quoted } from "./wording.ts";

/** Keeps the actors whose value is among `values`, or lies from `minimum` to `maximum`. */
export interface Subset {
  readonly kind: "subset";
  readonly attribute: string;
  readonly values?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
}

/** One change to a network, as plain data. */
export type Preparation =
  | { readonly kind: "symmetrise"; readonly rule: CombineRule }
  | { readonly kind: "round" }
  /** Multiplies, and rounds the products unless `round` is false. */
  | { readonly kind: "rescale"; readonly factor: number; readonly round?: boolean }
  /** Takes `log(1 + y)` or `√y`, and rounds the results unless `round` is false. */
  | { readonly kind: "log" | "sqrt"; readonly round?: boolean }
  | { readonly kind: "cap"; readonly maximum: number }
  /** Values below the minimum become 0. With `binary`, the others become 1. */
  | { readonly kind: "threshold"; readonly minimum: number; readonly binary?: boolean }
  | Subset
  | { readonly kind: "drop-isolates" }
  | Projection;

export interface Prepared {
  readonly network: Network;
  /** What was done, for the network's history. */
  readonly description: string;
}

function demand(condition: boolean, message: string): void {
  if (!condition) throw new TallynetError("usage", message);
}

/** Halves go away from zero. The last digits are dropped first, so that 1.005 × 100 is a half. */
function rounded(value: number): number {
  if (Number.isInteger(value)) return value;
  return Math.sign(value) * Math.round(Number(Math.abs(value).toPrecision(15)));
}

function changeValues(network: Network, action: string, change: (value: number) => number): Prepared {
  const { tails, heads, values } = network.ties;
  const changed = values.map(change);
  demand(changed.every(Number.isFinite), "The new values would be too large.");
  const isKept = (_: number, tie: number): boolean => changed[tie] !== 0;
  const ties = { tails: tails.filter(isKept), heads: heads.filter(isKept), values: changed.filter(isKept) };
  const changes = changed.filter((value, tie) => value !== values[tie]).length;
  const lost = values.length - ties.values.length;
  const effect = `${counted(changes, "value")} changed${lost > 0 ? `, ${counted(lost, "tie")} became 0` : ""}`;
  return { network: { ...network, ties }, description: `${action}: ${effect}.` };
}

function symmetrise(network: Network, rule: CombineRule): Prepared {
  demand(network.directed, "The network is undirected already.");
  const dyads = undirectedDyads(toPairs(toTieBuffer(network), network.actorCount), COMBINE[rule]);
  const missing = dyads.missing.tails.length > 0 ? " A pair is missing if either direction was." : "";
  return {
    network: {
      ...network,
      directed: false,
      ...dyads,
      ...changeTieAttributes(network, (attribute) => ({
        ...attribute,
        ...undirectedAttribute(toPairs(toTieBuffer(attribute), network.actorCount), rule),
      })),
    },
    description: `Symmetrised: each pair has ${COMBINE_WORDS[rule]} of its two values.${missing}`,
  };
}

function keepActors(network: Network, action: string, test: (actor: number) => boolean): Prepared {
  const chosen = actorsWhere(network.actorCount, test);
  const split = network.firstModeSize;
  const firstModeSize = split === null ? null : chosen.filter((actor) => actor < split).length;
  demand(chosen.length >= 2, `That would leave ${counted(chosen.length, "actor")}; a network needs two.`);
  demand(firstModeSize !== 0 && firstModeSize !== chosen.length, "That would leave one of the modes empty.");
  const numbers = newNumbers(network.actorCount, chosen);
  const kept = (values: Network | TieAttribute): Dyads =>
    toDyads(toTieBuffer(values).renumbered(numbers), chosen.length, values.directed);
  return {
    network: {
      ...network,
      ...pickActors(network, chosen),
      firstModeSize,
      ...kept(network),
      ...changeTieAttributes(network, (attribute) => ({ ...attribute, ...kept(attribute) })),
    },
    description: `${action}: ${chosen.length} of ${counted(network.actorCount, "actor")} remain.`,
  };
}

function subset(network: Network, { attribute, values: levels, minimum, maximum }: Subset): Prepared {
  const { kind, values } = attributeNamed(network, attribute);
  const ranged = minimum !== undefined || maximum !== undefined;
  demand(ranged || (levels ?? []).length > 0, `Choose the values of ${quoted(attribute)} to keep.`);
  demand(!ranged || kind === "numeric", `${quoted(attribute)} is categorical, so it has no range.`);
  const asLevel = (text: string): string => (kind === "numeric" ? String(Number(text)) : text);
  const present = new Set(values.flatMap((value) => (value === null ? [] : [String(value)])));
  for (const level of levels ?? []) {
    demand(
      present.has(asLevel(level)),
      `No actor's ${quoted(attribute)} is ${quoted(level)}. It has ${listed([...present], 12)}.`,
    );
  }
  const wanted = levels && new Set(levels.map(asLevel));
  const passes = (value: string | number | null): boolean =>
    value !== null &&
    (wanted?.has(String(value)) ?? true) &&
    (!ranged || (Number(value) >= (minimum ?? -Infinity) && Number(value) <= (maximum ?? Infinity)));

  // An attribute of one mode says nothing about the other, which is kept whole.
  const split = network.firstModeSize;
  const described = [values.slice(0, split ?? undefined), values.slice(split ?? 0)].map((mode) =>
    mode.some((value) => value !== null),
  );
  const conditions = [
    levels && `${levels.length > 1 ? "one of " : ""}${listed(levels, 100)}`,
    minimum !== undefined && `at least ${minimum}`,
    maximum !== undefined && `at most ${maximum}`,
  ].filter(Boolean);
  const otherMode = split !== null && described.includes(false) ? ", and all of the other mode" : "";
  return keepActors(
    network,
    `Kept the actors whose ${quoted(attribute)} is ${conditions.join(" and ")}${otherMode}`,
    (actor) => passes(values[actor]) || (split !== null && !described[actor < split ? 0 : 1]),
  );
}

function dropIsolates(network: Network): Prepared {
  const tied = new Uint8Array(network.actorCount);
  for (const ends of [network.ties.tails, network.ties.heads]) for (const actor of ends) tied[actor] = 1;
  return keepActors(network, "Dropped the actors with no observed tie", (actor) => tied[actor] === 1);
}

/** A new network; the given one is left as it is. Missing dyads stay missing. */
export function prepareNetwork(network: Network, step: Preparation): Prepared {
  demand(!network.parts, "A pool cannot be changed as a whole. Prepare its networks, and pool them again.");
  switch (step.kind) {
    case "symmetrise":
      return symmetrise(network, step.rule);
    case "round":
      return changeValues(network, "Rounded to whole numbers", rounded);
    case "rescale": {
      const { factor, round = true } = step;
      demand(Number.isFinite(factor) && factor !== 0, "The factor must be a number other than 0.");
      const action = `Multiplied by ${Number(factor.toPrecision(10))}${round ? " and rounded" : ""}`;
      return changeValues(network, action, (value) => (round ? rounded(value * factor) : value * factor));
    }
    case "log":
    case "sqrt": {
      const { round = true } = step;
      const [words, of] = step.kind === "log" ? ["log(1 + y)", Math.log1p] : ["square roots", Math.sqrt];
      const negative = network.ties.values.find((value) => value < 0);
      demand(
        negative === undefined,
        `There is a value of ${negative}, and ${words} need${step.kind === "log" ? "s" : ""} values from 0 up.`,
      );
      const action = `Took ${words}${round ? " and rounded" : ""}`;
      return changeValues(network, action, (value) => (round ? rounded(of(value)) : of(value)));
    }
    case "cap":
      demand(step.maximum > 0, "The cap must be above 0.");
      return changeValues(network, `Capped at ${step.maximum}`, (value) => Math.min(value, step.maximum));
    case "threshold": {
      const { minimum, binary } = step;
      demand(
        binary ? minimum > 0 : minimum >= 0,
        `The threshold must be ${binary ? "above" : "at least"} 0.`,
      );
      const action = `Set values below ${minimum} to 0${binary ? " and the others to 1" : ""}`;
      return changeValues(network, action, (value) => (value < minimum ? 0 : binary ? 1 : value));
    }
    case "subset":
      return subset(network, step);
    case "drop-isolates":
      return dropIsolates(network);
    case "project":
      return projectTwoMode(network, step);
  }
}

/** Applies the steps in order, and gives a description of each. */
export function prepareInSteps(
  network: Network,
  steps: readonly Preparation[],
): { network: Network; history: string[] } {
  const history: string[] = [];
  for (const step of steps) {
    const prepared = prepareNetwork(network, step);
    network = prepared.network;
    history.push(prepared.description);
  }
  return { network, history };
}

const STEP_WORDS: Record<Preparation["kind"], string> = {
  symmetrise: "symmetrised",
  round: "rounded",
  rescale: "rescaled",
  log: "logs",
  sqrt: "square roots",
  cap: "capped",
  threshold: "thresholded",
  subset: "subset",
  "drop-isolates": "no isolates",
  project: "projected",
};

/** A name for the network that the steps make from one of this name. */
export function preparedName(name: string, steps: readonly Preparation[]): string {
  return [name, ...new Set(steps.map(({ kind }) => STEP_WORDS[kind]))].join(", ");
}
