import { TallynetError } from "../errors.ts";
import { type Network, actorLabel } from "../network/network.ts";
import {
  COMBINE,
  COMBINE_WORDS,
  type Dyads,
  type Pairs,
  directedDyads,
  toPairs,
  undirectedDyads,
} from "../network/pairs.ts";
import { counted, listed, quoted } from "../network/wording.ts";
import { type Draft, fileError } from "./draft.ts";
import { repeatedLabels } from "./labels.ts";
import { settleModes } from "./modes.ts";
import type { ImportOptions } from "./options.ts";
import type { ImportReport } from "./result.ts";
import { readTieAttributes } from "./tie-columns.ts";

// Sums of fractions differ in their last digits with the order of the lines.
function isSame(first: number, second: number): boolean {
  if (first === second || Object.is(first, second)) return true;
  return !Number.isInteger(first - second) && Math.abs(first - second) <= 1e-12 * Math.abs(first);
}

function countWhere(length: number, test: (at: number) => boolean): number {
  let count = 0;
  for (let at = 0; at < length; at++) if (test(at)) count++;
  return count;
}

function settleDirection(
  draft: Draft,
  pairs: Pairs,
  options: ImportOptions,
  notes: string[],
): Dyads & { directed: boolean } {
  const { forth, back } = pairs;
  const { ties } = draft;
  const twoMode = draft.firstModeSize !== null;
  const unequal = countWhere(forth.length, (pair) => !isSame(forth[pair], back[pair]));
  const returned = countWhere(forth.length, (pair) => forth[pair] !== 0 && back[pair] !== 0);
  const edges = countWhere(ties.length, (tie) => ties.bothWays[tie] === 1);
  // A covariate's direction is settled against the network that it is used with.
  const isGuessed = options.directed === undefined && !options.asCovariate;
  if (twoMode && options.directed) {
    throw new TallynetError(
      "usage",
      "A two-mode network has no direction. Read it as one-mode (--one-mode).",
    );
  }

  if (options.directed ?? (!twoMode && unequal > 0)) {
    if (edges > 0) notes.push(`${counted(edges, "undirected tie")} counted in both directions.`);
    if (returned === 0 && isGuessed) {
      notes.push(
        "Read as directed, but no tie is returned. If each pair is listed once, read the network as undirected (--undirected).",
      );
    }
    return { directed: true, ...directedDyads(pairs, draft.actorCount) };
  }

  const rule = options.combine ?? "sum";
  if (unequal === 0 && edges < ties.length && isGuessed && !twoMode) {
    notes.push(
      "The values are symmetric, so the network is read as undirected, each pair once. Modelled as directed (--directed), it would count each pair twice and give standard errors that are too small.",
    );
  }
  if (unequal > 0 && (returned > 0 || options.combine)) {
    notes.push(
      `The two directions differ in ${counted(unequal, "pair")}. Every pair takes ${COMBINE_WORDS[rule]} of its two values (--combine).`,
    );
  }
  return { directed: false, ...undirectedDyads(pairs, unequal === 0 ? (value) => value : COMBINE[rule]) };
}

/** Counts the values that pass a test, and notes the first of them. */
function noteValues(
  network: Network,
  kind: string,
  test: (value: number) => boolean,
  notes: string[],
): number {
  const { tails, heads, values } = network.ties;
  const first = values.findIndex(test);
  if (first < 0) return 0;
  const count = countWhere(values.length, (tie) => test(values[tie]));
  const [tail, head] = [tails[first], heads[first]].map((actor) => quoted(actorLabel(network, actor)));
  const value = Number(values[first].toPrecision(12));
  notes.push(
    `${counted(count, `${kind} value`)} kept, such as ${value} for ${tail} and ${head}. Model these ties with a reference for amounts, or first prepare them as counts.`,
  );
  return count;
}

function noteSharedLabels({ labels, firstModeSize }: Network, notes: string[]): void {
  if (!labels) return;
  const split = firstModeSize ?? labels.length;
  const shared = repeatedLabels(labels.slice(0, split)).concat(repeatedLabels(labels.slice(split)));
  if (shared.length > 0) notes.push(`Some actors share a label, and are kept apart: ${listed(shared)}.`);
}

export function finishDraft(
  found: Draft,
  chosen: ImportOptions,
  fileName: string,
): { network: Network; report: ImportReport } {
  const options = found.undirected ? { ...chosen, directed: chosen.directed ?? false } : chosen;
  const place = found.name === null ? fileName : `${fileName}, network ${quoted(found.name)}`;
  if (found.actorCount === 0) throw fileError(place, "it has no actors.");
  const draft = settleModes(found, options, place);
  const { name, actorCount, firstModeSize, labels, attributes, layout, ties } = draft;
  const notes = [...draft.notes];
  const pairs = toPairs(ties, actorCount, COMBINE[options.repeats ?? "sum"]);
  const dyads = settleDirection(draft, pairs, options, notes);
  const network: Network = { name, actorCount, firstModeSize, labels, attributes, layout, ...dyads };
  if (!network.ties.values.every(Number.isFinite))
    throw fileError(place, "its values are too large to add up.");

  const loops = countWhere(
    ties.length,
    (tie) => ties.tails[tie] === ties.heads[tie] && Boolean(ties.values[tie]),
  );
  const missing = network.missing.tails.length;
  const { repeats } = pairs;
  if (loops > 0)
    notes.push(`${counted(loops, "loop")} left out: a tie from an actor to itself is not a dyad.`);
  if (repeats > 0) {
    const fate = options.repeats === "max" ? "the largest value is kept" : "their values are added up";
    notes.push(`${counted(repeats, "repeated line")} for a dyad already listed: ${fate} (--repeats).`);
  }
  const ofCounts = options.asCovariate ? [] : notes;
  if (missing > 0)
    ofCounts.push(`${counted(missing, "missing dyad")} kept as not observed, rather than as zero.`);
  const fractional = noteValues(network, "fractional", (value) => !Number.isInteger(value), ofCounts);
  const negative = noteValues(network, "negative", (value) => value < 0, ofCounts);
  if (network.ties.values.length === 0) ofCounts.push("The network has no ties.");
  noteSharedLabels(network, notes);
  const tieAttributes = readTieAttributes(draft, options, repeats > 0);
  return {
    network: tieAttributes ? { ...network, tieAttributes } : network,
    report: { loops, repeats, missing, fractional, negative, notes },
  };
}
