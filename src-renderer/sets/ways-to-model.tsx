import type { ReactElement, ReactNode } from "react";
import type { PoolKind } from "../../src-engine/model/pool/pooled-spec.ts";
import { navigate, openDialog } from "../app/navigation.ts";
import { Button, Notice, plural } from "../controls/index.ts";
import { useAction } from "../import/use-action.ts";
import { type ItemSummary, service, useWorkspace } from "../service/index.ts";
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
  const action = useAction();
  const poolButton = (kind: PoolKind, label: string): ReactElement => (
    <Button
      isDisabled={isReadOnly || action.busy || members.length < 2}
      onPress={() =>
        action.run(async (options) =>
          navigate({ view: "model", networkId: await service.sets.pool({ setId, kind }, options) }),
        )
      }
    >
      {label}
    </Button>
  );
  const span =
    members.length > 1
      ? `From “${members[0].name}” to “${members.at(-1)!.name}”.`
      : `“${members[0].name}” alone.`;
  return (
    <>
      {action.error && <Notice tone="danger">{action.error}</Notice>}
      <Way
        title="Each by itself"
        action={<Button onPress={() => navigate({ view: "each-model", setId })}>Model each</Button>}
      >
        The same model on every network, with forest plots and a meta-analysis. For networks that may differ.
      </Way>
      <Way title="Pooled" action={poolButton("pool", "Pool them")}>
        One set of coefficients for all, with a test of whether they share it. For networks too small to model
        alone.
      </Way>
      <Way title="Over time" action={poolButton("waves", "Model the waves")}>
        Each network given the one before it: what persists, what is returned, and what closes.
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
