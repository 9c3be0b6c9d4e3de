import type { ReactElement } from "react";
import type { Distances, GoodnessOfFit } from "../../src-engine/assess/assessment.ts";
import { DISTANCE_LABELS, POOLED_NETWORKS } from "../../src-engine/assess/likeness.ts";
import { Badge, Facts, Panel, formatFixed } from "../controls/index.ts";

/** Nothing for a check that was stored without distances. */
export function Likeness({ goodness }: { goodness: GoodnessOfFit }): ReactElement | null {
  const { distances, distanceLimit, alike } = goodness;
  if (!distances || distanceLimit === undefined) return null;
  const hintFor = (key: keyof Distances): string =>
    key === "sharedPartners"
      ? "Not judged"
      : distances[key] > distanceLimit
        ? "Above the limit"
        : "Within the limit";
  return (
    <Panel
      title="Size of the misfit"
      description={`A p-value only detects a misfit. These measure it: Kolmogorov–Smirnov distances, from 0 to 1, between the data and ${POOLED_NETWORKS} simulated networks. The two are alike if the first three are at most ${formatFixed(distanceLimit, 3)}.`}
      actions={<Badge tone={alike ? "good" : "warning"}>{alike ? "Alike" : "Not alike"}</Badge>}
    >
      <Facts
        items={DISTANCE_LABELS.map(([key, label]) => ({
          label,
          value: formatFixed(distances[key], 3),
          hint: hintFor(key),
        }))}
      />
    </Panel>
  );
}
