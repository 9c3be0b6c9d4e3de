import { ArrowDown, ArrowUp } from "lucide-react";
import { type ReactElement, useState } from "react";
import { Button, Checkbox, IconButton, Row, SearchField, TextField, formatCount } from "../controls/index.ts";

export interface OrderEntry {
  readonly key: string | number;
  /** What it is called unless the user says otherwise. */
  readonly name: string;
  /** Empty for `name`. */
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

/** A term for every actor brings hundreds of entries, which are easier searched than scrolled. */
const MOST_WITHOUT_SEARCH = 12;
const MOST_LISTED = 40;

interface LabelFieldProps {
  readonly label: string;
  readonly entry: OrderEntry;
  readonly onChange: (label: string) => void;
}

/** It starts from the default, and goes back to it when it is left empty. */
function LabelField({ label, entry, onChange }: LabelFieldProps): ReactElement {
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <TextField
      hideLabel
      label={label}
      placeholder={entry.name}
      value={typed ?? (entry.label || entry.name)}
      onBlur={() => setTyped(null)}
      onChange={(text) => {
        setTyped(text);
        onChange(text === entry.name ? "" : text);
      }}
    />
  );
}

/** Entries to show or hide, rename and reorder. */
export function OrderList<Entry extends OrderEntry>({
  label,
  fieldLabel,
  entries,
  onChange,
}: OrderListProps<Entry>): ReactElement {
  const [search, setSearch] = useState("");
  const isSearchable = entries.length > MOST_WITHOUT_SEARCH;
  const found = entries.filter(
    ({ name }) => !isSearchable || name.toLowerCase().includes(search.toLowerCase()),
  );
  const edit = (chosen: readonly Entry[], change: Partial<OrderEntry>): void => {
    const those = new Set(chosen);
    onChange(entries.map((entry) => (those.has(entry) ? { ...entry, ...change } : entry)));
  };
  // The list wraps round, so that no button is ever disabled under the keyboard's focus.
  const move = (entry: Entry, step: number): void => {
    const moved = entries.filter((other) => other !== entry);
    moved.splice((entries.indexOf(entry) + step + entries.length) % entries.length, 0, entry);
    onChange(moved);
  };
  return (
    <>
      {isSearchable && (
        <Row>
          <SearchField
            label={`Find ${label.toLowerCase()}`}
            width={130}
            value={search}
            onChange={setSearch}
          />
          <Button onPress={() => edit(found, { shown: true })}>Show {search ? "these" : "all"}</Button>
          <Button onPress={() => edit(found, { shown: false })}>Hide {search ? "these" : "all"}</Button>
        </Row>
      )}
      <ul className="order-list" aria-label={label}>
        {found.slice(0, MOST_LISTED).map((entry) => (
          <li key={entry.key} className={entry.shown ? undefined : "order-list-hidden"} title={entry.name}>
            <Checkbox
              hideLabel
              label={`Show ${entry.name}`}
              value={entry.shown}
              onChange={(shown) => edit([entry], { shown })}
            />
            <LabelField
              label={`${fieldLabel} for ${entry.name}`}
              entry={entry}
              onChange={(text) => edit([entry], { label: text })}
            />
            <IconButton icon={ArrowUp} label={`Move ${entry.name} up`} onPress={() => move(entry, -1)} />
            <IconButton icon={ArrowDown} label={`Move ${entry.name} down`} onPress={() => move(entry, 1)} />
          </li>
        ))}
      </ul>
      {found.length > MOST_LISTED && (
        <p className="table-builder-hint">
          And {formatCount(found.length - MOST_LISTED)} more: search for them by name.
        </p>
      )}
    </>
  );
}
