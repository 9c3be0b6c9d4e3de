import { type ReactElement, useState } from "react";
import type { ReadOptions } from "../../src-engine/formats/options.ts";
import { counted } from "../../src-engine/network/wording.ts";
import type { DoubtPreview } from "../../src-main/service/contract/data.ts";
import { Notice, RadioGroup } from "../controls/index.ts";

function outcomeOf({ tally, isRefused }: DoubtPreview["readings"][number]): string {
  if (!tally) return isRefused ? "Cannot be imported so without other changes" : "No network";
  const kind = tally.firstModeSize !== null ? "two-mode" : tally.directed ? "directed" : "undirected";
  return `${counted(tally.actorCount, "actor")}, ${counted(tally.tieCount, "tie")}, ${kind}`;
}

interface CloseReadingsProps {
  readonly doubt: DoubtPreview | undefined;
  readonly options: ReadOptions | undefined;
  readonly onChange: (options: ReadOptions) => void;
}

/** Two readings of a file with nearly the same evidence, and what each would give. */
export function CloseReadings({ doubt, options = {}, onChange }: CloseReadingsProps): ReactElement | null {
  // Choosing the other reading ends the doubt, but the way back stays until some other option changes.
  const [switched, setSwitched] = useState<{ doubt: DoubtPreview; before: ReadOptions }>();
  const isSwitched = switched !== undefined && switched.doubt.readings[1].options === options;
  const shown = isSwitched ? switched.doubt : doubt;
  if (!shown) return null;
  return (
    <Notice tone="warning" title="This file can be read in two ways">
      <RadioGroup
        label="Read it as"
        options={shown.readings.map((reading, value) => ({
          value,
          label: reading.description.replace(/^./, (letter) => letter.toUpperCase()),
          description: outcomeOf(reading),
        }))}
        value={isSwitched ? 1 : 0}
        onChange={(value) => {
          if (value === 1) setSwitched({ doubt: shown, before: options });
          onChange(value === 1 ? shown.readings[1].options : switched!.before);
        }}
      />
    </Notice>
  );
}
