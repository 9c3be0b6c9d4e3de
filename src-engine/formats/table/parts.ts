import { actorsWhere } from "../../network/actors.ts";
import { actorLabel } from "../../network/network.ts";
import { counted, listed } from "../../network/wording.ts";
import { type Draft, withActors } from "../draft.ts";

const ABSENT = "No row of this network names";

export const isAboutAbsentActors = (note: string): boolean => note.startsWith(ABSENT);

/** One of the networks that a column splits a file into. `named` are the actors in its own rows. */
export function asPart(
  whole: Draft,
  part: Draft["part"],
  named: ReadonlySet<number>,
  ownActors = false,
): Draft {
  const draft = { ...whole, part };
  if (named.size === draft.actorCount) return draft;
  if (ownActors)
    return withActors(
      draft,
      [...named].sort((first, second) => first - second),
    );
  const absent = actorsWhere(draft.actorCount, (actor) => !named.has(actor)).map((actor) =>
    actorLabel(draft, actor),
  );
  const note = `${ABSENT} ${counted(absent.length, "actor")} of the file: ${listed(absent)}. They count as present, with no ties. If they took no part, give each network its own actors (--own-actors).`;
  return { ...draft, notes: [...draft.notes, note] };
}
