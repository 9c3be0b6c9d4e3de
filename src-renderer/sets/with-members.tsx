import { Layers } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { openDialog } from "../app/navigation.ts";
import { BusyState, Button, EmptyState } from "../controls/index.ts";
import type { ItemSummary } from "../service/index.ts";
import { useMembers } from "./members.ts";

export function WithMembers({
  setId,
  children,
}: {
  setId: number;
  children: (members: readonly ItemSummary[]) => ReactElement;
}): ReactNode {
  const members = useMembers(setId);
  if (!members) return <BusyState />;
  if (members.length > 0) return children(members);
  const choose = <Button onPress={() => openDialog({ dialog: "set", setId })}>Choose networks…</Button>;
  return <EmptyState icon={Layers} title="This set’s networks have all been deleted" actions={choose} />;
}
