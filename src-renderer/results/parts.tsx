import { Trash2 } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import {
  BusyState,
  FailedState,
  IconButton,
  NumberField,
  Select,
  reportError,
  toast,
} from "../controls/index.ts";
import { type Query, service } from "../service/index.ts";
import type { ChildChoice } from "./children.ts";
import "./results.css";

/** Shows the answer to a query once there is one. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: Pick<Query<Data>, "data" | "error">;
  children: (data: Data) => ReactNode;
}): ReactNode {
  if (query.error) return <FailedState error={query.error} />;
  return query.data === undefined ? <BusyState /> : children(query.data);
}

export function Notes({ notes }: { notes: readonly string[] }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <ul className="results-notes">
      {notes.map((note, index) => (
        <li key={index}>{note}</li>
      ))}
    </ul>
  );
}

interface NumberProps {
  readonly value: number;
  readonly onChange: (value: number) => void;
  readonly width?: number;
}

export function SeedField(props: NumberProps): ReactElement {
  return <NumberField {...props} label="Seed" placeholder="Random" min={0} step={1} />;
}

/** A whole number that keeps its last value when the field is emptied. */
export function CountField({
  onChange,
  ...rest
}: NumberProps & { label: string; min: number; max?: number }): ReactElement {
  return <NumberField {...rest} step={1} onChange={(value) => Number.isNaN(value) || onChange(value)} />;
}

/** Picks one of a fit's stored results, or deletes it. */
export function StoredPicker({ noun, choice }: { noun: string; choice: ChildChoice }): ReactNode {
  const { items, chosenId, choose } = choice;
  const chosen = items.find(({ id }) => id === chosenId);
  if (!chosen) return null;
  const { id, name } = chosen;
  const undo = { label: "Undo", onAction: () => service.items.restore({ id }).catch(reportError) };
  const remove = (): void => {
    service.items.delete({ id }).then(() => toast(`Deleted “${name}”.`, { action: undo }), reportError);
  };
  return (
    <>
      {items.length > 1 && (
        <Select
          label={`Stored ${noun}`}
          hideLabel
          width={240}
          value={id}
          onChange={choose}
          options={items.map((item) => ({ value: item.id, label: item.name, description: item.detail }))}
        />
      )}
      <IconButton icon={Trash2} label={`Delete this ${noun}`} onPress={remove} />
    </>
  );
}

/** Picks which stretch of a long list is drawn. */
export function PagePicker({
  total,
  size,
  first,
  onChange,
}: {
  total: number;
  size: number;
  first: number;
  onChange: (first: number) => void;
}): ReactNode {
  if (total <= size) return null;
  const options = Array.from({ length: Math.ceil(total / size) }, (_, page) => ({
    value: page * size,
    label: `${page * size + 1}–${Math.min(total, (page + 1) * size)} of ${total}`,
  }));
  return <Select label="Statistics" inline width={170} value={first} onChange={onChange} options={options} />;
}
