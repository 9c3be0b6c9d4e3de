import type { ReactElement } from "react";
import { isLocal, warningsOf } from "../../src-engine/assess/cautions.ts";
import type { MemberOutcome } from "../../src-engine/estimate/member-fit.ts";
import type { EachMember } from "../../src-main/project/kinds/each.ts";
import { navigate } from "../app/navigation.ts";
import { FIT_TABS } from "../app/places.ts";
import { Badge, Button, DataTable, Panel } from "../controls/index.ts";
import { useWorkspace } from "../service/index.ts";
import "./sets.css";

function Outcome({ outcome }: { outcome: MemberOutcome }): ReactElement {
  if (!outcome.converged) return <Badge tone="danger">No answer</Badge>;
  if (isLocal(outcome)) return <Badge tone="warning">Local</Badge>;
  return warningsOf(outcome).length > 0 ? (
    <Badge tone="warning">Has a warning</Badge>
  ) : (
    <Badge>Estimated</Badge>
  );
}

function Links({ member: { network, fitId, outcome } }: { member: EachMember }): ReactElement {
  const isThere = useWorkspace(({ outline }) => outline.some(({ id }) => id === fitId));
  if (fitId === null || !isThere)
    return (
      <span className="muted">
        {fitId === null ? "The model does not apply to it." : "Its fit was deleted."}
      </span>
    );
  return (
    <div className="sets-links">
      {FIT_TABS.filter(({ value }) => outcome.converged || value === "diagnostics").map(
        ({ value, label }) => (
          <Button
            key={value}
            variant="link"
            aria-label={`${label}: ${network}`}
            onPress={() => navigate({ view: value, fitId })}
          >
            {label}
          </Button>
        ),
      )}
    </div>
  );
}

export function MemberFits({ members }: { members: readonly EachMember[] }): ReactElement {
  return (
    <Panel
      flush
      title="The fits"
      description="Each is stored under its network, and can be checked like any other."
    >
      <DataTable
        label="The fits"
        rows={members}
        maxHeight={420}
        columns={[
          { header: "Network", cell: ({ network }) => network },
          { header: "Outcome", cell: ({ outcome }) => <Outcome outcome={outcome} /> },
          { header: "Open", cell: (member) => <Links member={member} /> },
        ]}
      />
    </Panel>
  );
}
