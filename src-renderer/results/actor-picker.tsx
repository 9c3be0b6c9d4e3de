import { ChevronDown } from "lucide-react";
import { type ReactElement, useState } from "react";
import * as Aria from "react-aria-components";
import type { ActorRange } from "../../src-engine/assess/structure.ts";
import { type Network, actorLabel } from "../../src-engine/network/network.ts";

/** The list is cut short, so that it opens at once in a network of any size. */
const MOST_MATCHES = 80;

interface ActorPickerProps {
  readonly label: string;
  readonly network: Network;
  readonly among: ActorRange;
  readonly value: number;
  readonly onChange: (actor: number) => void;
}

export function ActorPicker({ label, network, among, value, onChange }: ActorPickerProps): ReactElement {
  const [typed, setTyped] = useState<string | null>(null);
  const wanted = typed?.trim().toLowerCase() ?? "";
  const matches: { id: number; name: string }[] = [];
  for (let id = among.from; id < among.to; id++) {
    const name = actorLabel(network, id);
    if (name.toLowerCase() === wanted) matches.unshift({ id, name });
    else if (matches.length < MOST_MATCHES && name.toLowerCase().includes(wanted)) matches.push({ id, name });
  }
  const choose = (key: Aria.Key | null): void => {
    setTyped(null);
    if (key !== null) onChange(Number(key));
  };
  return (
    <Aria.ComboBox
      className="field"
      items={matches}
      value={value}
      onChange={choose}
      inputValue={typed ?? actorLabel(network, value)}
      onInputChange={setTyped}
      onBlur={() => setTyped(null)}
    >
      <Aria.Label className="field-label">{label}</Aria.Label>
      <div className="results-actor">
        <Aria.Input className="input" spellCheck={false} onFocus={(event) => event.target.select()} />
        <Aria.Button>
          <ChevronDown aria-hidden />
        </Aria.Button>
      </div>
      <Aria.Popover className="popover" offset={4} placement="bottom start">
        <Aria.ListBox<{ id: number; name: string }> className="menu">
          {({ name }) => (
            <Aria.ListBoxItem className="menu-item" textValue={name}>
              {name}
            </Aria.ListBoxItem>
          )}
        </Aria.ListBox>
      </Aria.Popover>
    </Aria.ComboBox>
  );
}
