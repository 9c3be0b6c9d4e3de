import type { ReactElement } from "react";
import type { ActorRole } from "../../src-engine/network/descriptives-actors.ts";
import type { Descriptives, Moments } from "../../src-engine/network/descriptives.ts";
import {
  type Fact,
  Facts,
  formatCount,
  formatFixed,
  formatNumber,
  formatValue,
  formatPercent,
  plural,
} from "../controls/index.ts";

const SPREAD_HINTS: Readonly<Record<ActorRole, string>> = {
  actor: "Within an actor",
  sender: "Within a sender",
  receiver: "Within a receiver",
  "first-mode": "Within a first-mode actor",
  "second-mode": "Within a second-mode actor",
};

const deviation = (moments: Moments | null): number | null =>
  typeof moments?.variance === "number" ? Math.sqrt(moments.variance) : null;

function groups({
  ofDyads,
  ofTies,
  reciprocity,
  spreads,
  ...figures
}: Descriptives): [title: string, facts: Fact[]][] {
  const all: [string, Fact[]][] = [
    [
      "Size",
      [
        { label: "Actors", value: formatCount(figures.actors) },
        { label: "Isolates", value: formatCount(figures.isolates) },
        {
          label: figures.missing > 0 ? `Dyads, without ${formatCount(figures.missing)} missing` : "Dyads",
          value: formatCount(figures.dyads),
        },
        { label: "Ties", value: formatCount(figures.ties) },
      ],
    ],
    [
      "Values",
      [
        { label: "Mean over dyads", value: formatNumber(ofDyads?.mean) },
        { label: "Mean over ties", value: formatNumber(ofTies?.mean) },
        { label: "Largest", value: formatValue(figures.maximum) },
        { label: "Share of zeros", value: formatPercent(figures.zeroShare, 1) },
      ],
    ],
    [
      "Standard deviation",
      [
        { label: "Over dyads", value: formatNumber(deviation(ofDyads)) },
        { label: "Over ties", value: formatNumber(deviation(ofTies)) },
        ...spreads.map(({ role, within }) => ({ label: SPREAD_HINTS[role], value: formatNumber(within) })),
      ],
    ],
  ];
  if (!reciprocity) return all;
  const returned: Fact[] = [
    { label: "Correlation within pairs", value: formatFixed(reciprocity.correlation) },
    { label: "Share of total returned", value: formatPercent(reciprocity.returnedShare, 1) },
    { label: "Tied both ways", value: plural(reciprocity.mutualPairs, "pair") },
  ];
  return [...all, ["Reciprocity", returned]];
}

export function Summary({ figures }: { figures: Descriptives }): ReactElement {
  return (
    <div className="describe-summary">
      {groups(figures).map(([title, facts]) => (
        <div key={title}>
          <h3>{title}</h3>
          <Facts layout="list" items={facts} />
        </div>
      ))}
    </div>
  );
}
