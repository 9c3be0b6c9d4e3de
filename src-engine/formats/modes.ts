import { actorsWhere } from "../network/actors.ts";
import { actorLabel } from "../network/network.ts";
import { counted, quoted } from "../network/wording.ts";
import { type Draft, fileError, withActors } from "./draft.ts";
import type { ReadOptions } from "./options.ts";

/** The first tie that is neither a zero nor across the modes, or -1. */
function tieWithinMode({ ties }: Draft, inFirstMode: (actor: number) => boolean): number {
  for (let tie = 0; tie < ties.length; tie++) {
    if (ties.values[tie] !== 0 && inFirstMode(ties.tails[tie]) === inFirstMode(ties.heads[tie])) return tie;
  }
  return -1;
}

/** The sizes of a first mode, listed first, that would put every tie across the modes. */
export function possibleSplits({ ties }: Pick<Draft, "ties">): { least: number; most: number } | null {
  let least = 0;
  let most = Infinity;
  for (let tie = 0; tie < ties.length && least <= most; tie++) {
    if (ties.values[tie] === 0) continue;
    least = Math.max(least, Math.min(ties.tails[tie], ties.heads[tie]) + 1);
    most = Math.min(most, Math.max(ties.tails[tie], ties.heads[tie]));
  }
  return least > 0 && least <= most ? { least, most } : null;
}

/** igraph and NetworkX mark the modes by an attribute with two values. */
function splitByAttribute(draft: Draft, anyAttribute: boolean): Draft | null {
  for (const { name, values } of draft.attributes) {
    const isFlag = (level: unknown): boolean => /^(true|false|[012])$/i.test(String(level));
    if (!anyAttribute && !(/^(bipartite|type|mode)$/i.test(name) && values.every(isFlag))) continue;
    const levels = [...new Set<string | number | null>(values)];
    if (levels.length !== 2 || levels.includes(null)) continue;
    const first = levels.every(isFlag) ? levels.sort()[0] : levels[0];
    const inFirstMode = (actor: number): boolean => values[actor] === first;
    if (tieWithinMode(draft, inFirstMode) >= 0) continue;
    const firstMode = actorsWhere(draft.actorCount, inFirstMode);
    const secondMode = actorsWhere(draft.actorCount, (actor) => !inFirstMode(actor));
    return {
      ...withActors(draft, firstMode.concat(secondMode)),
      firstModeSize: firstMode.length,
      notes: [...draft.notes, `The attribute ${quoted(name)} gives the two modes.`],
    };
  }
  return null;
}

function findModes(draft: Draft, place: string, demanded: boolean): Draft {
  const byAttribute = splitByAttribute(draft, demanded);
  if (byAttribute) return byAttribute;
  const split = possibleSplits(draft);
  if (demanded) {
    if (split && split.least === split.most) return { ...draft, firstModeSize: split.least };
    throw fileError(
      place,
      split
        ? `the first mode could have from ${split.least} to ${split.most} actors. Give its size (--first-mode).`
        : "it cannot be read as two-mode: neither the actors' order nor an attribute puts every tie across two groups.",
    );
  }
  if (!split || split.least < 2 || draft.ties.length < 10) return draft;
  const note = `Every tie joins one of the first ${counted(split.least, "actor")} to one of the others. If these are two kinds of actor, read the network as two-mode (--two-mode).`;
  return { ...draft, notes: [...draft.notes, note] };
}

/** Decides whether a draft is two-mode, and checks that its ties then cross the modes. */
export function settleModes(draft: Draft, options: ReadOptions, place: string): Draft {
  if (options.twoMode === false) return { ...draft, firstModeSize: null };
  const firstModeSize = options.firstModeSize ?? draft.firstModeSize;
  if (firstModeSize === null) return findModes(draft, place, options.twoMode === true);
  if (!(firstModeSize >= 1 && firstModeSize < draft.actorCount)) {
    throw fileError(
      place,
      `a first mode of ${firstModeSize} among ${counted(draft.actorCount, "actor")} leaves a mode empty.`,
    );
  }
  const within = tieWithinMode(draft, (actor) => actor < firstModeSize);
  if (within >= 0) {
    const [tail, head] = [draft.ties.tails, draft.ties.heads].map((ends) => actorLabel(draft, ends[within]));
    throw fileError(
      place,
      `${quoted(tail)} and ${quoted(head)} are tied but in the same mode. Correct the tie, or read the network as one-mode (--one-mode).`,
    );
  }
  return { ...draft, firstModeSize };
}
