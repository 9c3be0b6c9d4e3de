import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactElement } from "react";
import { Checkbox, IconButton, TextField } from "../controls/index.ts";

export interface OrderEntry {
  readonly key: string | number;
  /** What it is called unless the user says otherwise. */
  readonly name: string;
  readonly label: string;
  readonly shown: boolean;
}

export interface OrderListProps<Entry extends OrderEntry> {
  readonly label: string;
  /** Such as "Heading": what the text fields hold. */
  readonly fieldLabel: string;
  readonly entries: readonly Entry[];
  readonly onChange: (entries: Entry[]) => void;
}

/** Entries to show or hide, rename and reorder. */
export function OrderList<Entry extends OrderEntry>({
  label,
  fieldLabel,
  entries,
  onChange,
}: OrderListProps<Entry>): ReactElement {
  const edit = (position: number, change: Partial<OrderEntry>): void =>
    onChange(entries.map((entry, index) => (index === position ? { ...entry, ...change } : entry)));
  // The list wraps round, so that no button is ever disabled under the keyboard's focus.
  const move = (position: number, step: number): void => {
    const moved = entries.filter((_, index) => index !== position);
    moved.splice((position + step + entries.length) % entries.length, 0, entries[position]);
    onChange(moved);
  };
  return (
    <ul className="order-list" aria-label={label}>
      {entries.map(({ key, name, label: text, shown }, position) => (
        <li key={key} className={shown ? undefined : "order-list-hidden"} title={name}>
          <Checkbox
            hideLabel
            label={`Show ${name}`}
            value={shown}
            onChange={(value) => edit(position, { shown: value })}
          />
          <TextField
            hideLabel
            label={`${fieldLabel} for ${name}`}
            placeholder={name}
            value={text}
            onChange={(value) => edit(position, { label: value })}
          />
          <IconButton icon={ArrowUp} label={`Move ${name} up`} onPress={() => move(position, -1)} />
          <IconButton icon={ArrowDown} label={`Move ${name} down`} onPress={() => move(position, 1)} />
        </li>
      ))}
    </ul>
  );
}
