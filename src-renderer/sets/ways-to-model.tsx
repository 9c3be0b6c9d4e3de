import type { ReactElement, ReactNode } from "react";
import { navigate, openDialog } from "../app/navigation.ts";
import { Button, plural } from "../controls/index.ts";
import { type ItemSummary, useWorkspace } from "../service/index.ts";
import "./sets.css";

function Way({
  title,
  action,
  children,
}: {
  title: string;
  action: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <section className="sets-way">
      <h2>{title}</h2>
      <p className="muted">{children}</p>
      {action}
    </section>
  );
}

export function WaysToModel({
  setId,
  members,
}: {
  setId: number;
  members: readonly ItemSummary[];
}): ReactElement {
  const isReadOnly = useWorkspace(({ project }) => project?.readOnly ?? false);
  const span =
    members.length > 1
      ? `From “${members[0].name}” to “${members.at(-1)!.name}”.`
      : `“${members[0].name}” alone.`;
  return (
    <>
      <Way
        title="Each by itself"
        action={<Button onPress={() => navigate({ view: "each-model", setId })}>Model each</Button>}
      >
        The same model on every network, with forest plots and a meta-analysis. For networks that may differ.
      </Way>
      <Way
        title={plural(members.length, "network")}
        action={
          <Button isDisabled={isReadOnly} onPress={() => openDialog({ dialog: "set", setId })}>
            Choose and order…
          </Button>
        }
      >
        {span}
      </Way>
    </>
  );
}
