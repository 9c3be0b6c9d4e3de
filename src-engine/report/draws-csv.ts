import { guardFormula } from "../formats/text/formula-guard.ts";
import type { Draws } from "../sample/draws.ts";
import { oneLine } from "./layout.ts";
import { joinMarkedCsv } from "./writers/csv.ts";

/** One row per draw, at full precision, with chains and draws counted from 1. */
export function drawsCsv({ names, chains }: Pick<Draws, "names" | "chains">, local = false): string {
  const rows = chains.flatMap((chain, index) =>
    Array.from({ length: chain.length / names.length }, (_, draw) =>
      [index + 1, draw + 1, ...chain.subarray(draw * names.length, (draw + 1) * names.length)].map(String),
    ),
  );
  return joinMarkedCsv(
    [["chain", "draw", ...names.map((name) => guardFormula(oneLine(name)))], ...rows],
    local,
  );
}
