import type { ReactElement } from "react";
import type { NetworkPreview } from "../../src-main/service/contract/data.ts";
import { Checkbox, plural } from "../controls/index.ts";
import { kindOfNetwork } from "./tally-text.ts";

interface NetworkListProps {
  readonly networks: readonly NetworkPreview[];
  readonly shown: NetworkPreview;
  /** The positions of those that are not to be imported. */
  readonly leftOut: readonly number[];
  readonly onShow: (position: number) => void;
  readonly onLeftOutChange: (positions: readonly number[]) => void;
}

export function NetworkList({
  networks,
  shown,
  leftOut,
  onShow,
  onLeftOutChange,
}: NetworkListProps): ReactElement {
  return (
    <div className="import-networks">
      <Checkbox
        label={`All ${networks.length} networks`}
        value={leftOut.length === 0}
        onChange={(all) => onLeftOutChange(all ? [] : networks.map(({ position }) => position))}
      />
      <ul className="import-list" aria-label="Networks">
        {networks.map(({ position, name, tally, isCovariate }) => (
          <li key={position} aria-current={position === shown.position || undefined}>
            <Checkbox
              hideLabel
              label={`Import ${name}`}
              value={!leftOut.includes(position)}
              onChange={(wanted) =>
                onLeftOutChange(wanted ? leftOut.filter((each) => each !== position) : [...leftOut, position])
              }
            />
            <button type="button" onClick={() => onShow(position)}>
              <span className="truncate">{name}</span>
              <span className="import-hint">
                {isCovariate && leftOut.includes(position)
                  ? "Kept as a covariate"
                  : `${kindOfNetwork(tally)}, ${plural(tally.actorCount, "actor")}, ${plural(tally.tieCount, "tie")}`}
              </span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
