import type { ReactElement } from "react";
import { BusyState, Dialog, FailedState } from "../controls/index.ts";
import { type Item, useItem } from "../service/index.ts";

interface StoredNetworkProps {
  readonly title: string;
  readonly networkId: number;
  readonly onClose: () => void;
  readonly children: (item: Item<"network">) => ReactElement;
}

/** Stands in for a dialog until its network has come from the project. */
export function StoredNetworkDialog({
  title,
  networkId,
  onClose,
  children,
}: StoredNetworkProps): ReactElement {
  const { latest, error } = useItem(networkId, "network");
  if (latest) return children(latest);
  return (
    <Dialog title={title} onClose={onClose}>
      {error ? <FailedState error={error} /> : <BusyState />}
    </Dialog>
  );
}
