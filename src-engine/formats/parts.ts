import { TallynetError } from "../errors.ts";
import type { Reading, Source } from "./draft.ts";
import { checkLimit } from "./limits.ts";

/** One of the things that a file holds side by side: a member of an archive, or an R object. */
export interface Part {
  readonly name: string;
  read(): Reading | Promise<Reading>;
}

export interface PartReading extends Reading {
  readonly name: string;
}

const MOST_NAMED_REFUSALS = 5;

/** A part that cannot be read is left out with a note, unless the file then has no network. */
export async function readParts(parts: readonly Part[], source: Source): Promise<PartReading[]> {
  const readings: PartReading[] = [];
  const refusals: TallynetError[] = [];
  const total = { networks: 0, actors: 0, ties: 0 };
  for (const { name, read } of parts) {
    try {
      const reading = await read();
      for (const { actorCount, ties } of reading.drafts) {
        checkLimit("networks", ++total.networks, source.name);
        checkLimit("actors over all networks", (total.actors += actorCount), source.name);
        checkLimit("ties", (total.ties += ties.length), source.name);
      }
      readings.push({ ...reading, name });
    } catch (error) {
      if (!(error instanceof TallynetError)) throw error;
      if (error.code === "limit") throw withAdvice(error, parts);
      refusals.push(error);
    }
  }
  const wantsNetwork = source.options.tableKind !== "attributes";
  if (refusals.length > 0 && (wantsNetwork ? total.networks : readings.length) === 0)
    throw withAdvice(refusals[0], parts);
  for (const { message } of refusals.slice(0, MOST_NAMED_REFUSALS)) source.notes.push(`Left out: ${message}`);
  if (refusals.length > MOST_NAMED_REFUSALS)
    source.notes.push(`${source.name}: ${refusals.length - MOST_NAMED_REFUSALS} more cannot be read.`);
  return readings;
}

function withAdvice(error: TallynetError, parts: readonly Part[]): TallynetError {
  if (parts.length < 2) return error;
  return new TallynetError(error.code, `${error.message} To read one part of the file, choose it (--sheet).`);
}

/** The options on show are those of the first part that has a network. */
export function shownOf(readings: readonly PartReading[]): Pick<Reading, "detected" | "preview"> {
  const shown: PartReading | undefined = readings.find(({ drafts }) => drafts.length > 0) ?? readings[0];
  return {
    preview: shown?.preview,
    detected: { ...shown?.detected, sheet: readings.length === 1 ? shown.name : undefined },
  };
}
