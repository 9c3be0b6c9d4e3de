import type { Descriptives } from "../network/descriptives.ts";
import type { ActorRole } from "../network/descriptives-actors.ts";
import { type Cell, type Row, type Table, decimalsToShow, numberCell, quantityCell } from "./table.ts";

export interface NamedDescriptives {
  readonly name: string;
  readonly descriptives: Descriptives;
}

type Figure = readonly [label: string, read: (descriptives: Descriptives) => Cell];

const decimal = (value: number | null | undefined): Cell =>
  value === null || value === undefined ? "" : numberCell(value, decimalsToShow(value / 10, 2));

const deviation = (variance: number | null | undefined): Cell =>
  decimal(typeof variance === "number" ? Math.sqrt(variance) : null);

const WITHIN: Readonly<Record<ActorRole, string>> = {
  actor: "actors",
  sender: "senders",
  receiver: "receivers",
  "first-mode": "the first mode’s actors",
  "second-mode": "the second mode’s actors",
};

const SECTIONS: readonly (readonly Figure[])[] = [
  [
    ["Actors", ({ actors }) => numberCell(actors)],
    ["Isolates", ({ isolates }) => numberCell(isolates)],
    ["Observed dyads", ({ dyads }) => numberCell(dyads)],
    ["Missing dyads", ({ missing }) => (missing > 0 ? numberCell(missing) : "")],
    ["Ties", ({ ties }) => numberCell(ties)],
    ["Total count", ({ total }) => quantityCell(total)],
    ["Largest count", ({ maximum }) => quantityCell(maximum)],
  ],
  [
    [
      "Share of zeros",
      ({ zeroShare }) =>
        zeroShare === null ? "" : numberCell(zeroShare, decimalsToShow((1 - zeroShare) / 10, 2)),
    ],
    ["Mean over dyads", ({ ofDyads }) => decimal(ofDyads?.mean)],
    ["SD over dyads", ({ ofDyads }) => deviation(ofDyads?.variance)],
    ["Mean over ties", ({ ofTies }) => decimal(ofTies?.mean)],
    ["SD over ties", ({ ofTies }) => deviation(ofTies?.variance)],
    ...Object.entries(WITHIN).map(([role, who]): Figure => [
      `SD within ${who}`,
      ({ spreads }) => decimal(spreads.find((spread) => spread.role === role)?.within),
    ]),
  ],
  [
    [
      "Pairs with a tie each way",
      ({ reciprocity }) => (reciprocity ? numberCell(reciprocity.mutualPairs) : ""),
    ],
    ["Correlation of the two directions", ({ reciprocity }) => decimal(reciprocity?.correlation)],
    ["Share of the total returned", ({ reciprocity }) => decimal(reciprocity?.returnedShare)],
  ],
];

/** One column per network. A row that applies to none of them is left out. */
export function descriptivesTable(networks: readonly NamedDescriptives[]): Table {
  const rowOf = ([label, read]: Figure): Row => [
    label,
    ...networks.map(({ descriptives }) => read(descriptives)),
  ];
  const anyMissing = networks.some(({ descriptives }) => descriptives.missing > 0);
  return {
    title: "Descriptive statistics",
    columns: ["", ...networks.map(({ name }) => name)],
    sections: SECTIONS.map((figures) =>
      figures.map(rowOf).filter((row) => row.slice(1).some((cell) => cell !== "")),
    ),
    notes: [
      "A tie is a dyad whose count is not zero.",
      ...(anyMissing ? ["Missing dyads are left out."] : []),
    ],
  };
}
