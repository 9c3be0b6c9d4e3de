import { markedName } from "../assess/cautions.ts";
import { TallynetError } from "../errors.ts";
import type { ChiSquareTest, Pooling } from "../estimate/fit-result.ts";
import { counted } from "../network/wording.ts";
import type { NamedFit } from "./named-fit.ts";
import { type Cell, type Table, numberCell, probabilityCell } from "./table.ts";

/** "6 networks, pooled", or "3 waves, each given the one before". */
export function poolingInWords({ kind, networks: { length } }: Pooling): string {
  return kind === "pool"
    ? `${counted(length, "network")}, pooled`
    : `${counted(length, "wave")}, ${length > 1 ? "each " : ""}given the one before`;
}

function poolingOf({ name, fit }: NamedFit): Pooling {
  if (fit.pooling) return fit.pooling;
  throw new TallynetError("usage", `The fit "${name}" is to one network, so nothing is pooled.`);
}

const testCells = (test: ChiSquareTest | null): Cell[] =>
  test ? [numberCell(test.chiSquare, 2), numberCell(test.df), probabilityCell(test.p)] : ["", "", ""];

/** Whether the networks share their coefficients: all at once, and one at a time. */
export function poolingTable(named: NamedFit): Table {
  const { name, fit } = named;
  const { test, terms, kind } = poolingOf(named);
  const labelOf = (term: string): string =>
    fit.coefficients.find((each) => each.name === term)?.label ?? term;
  const unit = kind === "pool" ? "network" : "wave";
  return {
    title: `Test of pooling for ${markedName(name, fit)}`,
    columns: [`Differs by ${unit}`, "χ²", "df", "p"],
    sections: [
      [["All coefficients", ...testCells(test)]],
      ...(terms.length > 0 ? [terms.map((term) => [labelOf(term.name), ...testCells(term)])] : []),
    ],
    notes: [
      test
        ? `Score tests. A small p says that the ${unit}s differ by more than the model allows, which may also mean that it lacks a term.`
        : "This fit has no test of pooling: it has one network, shares no coefficient, or says why in its notes.",
    ],
  };
}

/** Each network's size, and whether it departs from the others. */
export function poolNetworksTable(named: NamedFit): Table {
  const { networks, kind } = poolingOf(named);
  return {
    title: `Networks of ${markedName(named.name, named.fit)}`,
    groups: [
      { text: "", span: 3 },
      { text: "Differs from the others", span: 3 },
    ],
    columns: [kind === "pool" ? "Network" : "Wave", "Actors", "Dyads", "χ²", "df", "p"],
    sections: [
      networks.map(({ name, actors, dyads, misfit }) => [
        name,
        numberCell(actors),
        numberCell(dyads),
        ...testCells(misfit),
      ]),
    ],
    notes: [
      "Score tests of coefficients of its own. The p-values make no allowance for testing every network.",
    ],
  };
}
