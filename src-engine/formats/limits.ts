import { TallynetError } from "../errors.ts";
import { MOST_TIES } from "../network/tie-buffer.ts";
import { grouped } from "../network/wording.ts";

export const LIMITS = {
  bytes: 500_000_000,
  actors: 1_000_000,
  ties: MOST_TIES,
  networks: 1_000,
  attributes: 10_000,
  cells: 50_000_000,
  "distinct cell values": 10_000_000,
  "cells in a row": 1_100_000,
  /** Over all the networks of a file, each of which costs time and memory for every actor. */
  "actors over all networks": 50_000_000,
  "attribute values": 50_000_000,
  "levels of nesting": 200,
  /** A formula is as deep as it has terms. */
  "levels of R objects": 1_000,
  /** Of R or JSON. A statnet network has about 14 for each tie. */
  objects: 10_000_000,
  /** Over all the vectors of an R file. */
  values: 100_000_000,
  /** Those of a workspace and of its plain lists, each of which is looked at. */
  "listed R objects": 100_000,
  "files in an archive": 10_000,
} as const;

/** `place` is a file's name, with the line where there is one. */
export function checkLimit(what: keyof typeof LIMITS, amount: number, place: string): void {
  if (amount <= LIMITS[what]) return;
  throw new TallynetError(
    "limit",
    `${place}: too many ${what} (${grouped(amount)}); the limit is ${grouped(LIMITS[what])}.`,
  );
}
