import type { ReactElement, ReactNode } from "react";
import type { Network } from "../../src-engine/network/network.ts";
import type { ViewProps } from "../app/navigation.ts";
import { Split } from "../controls/index.ts";
import { Loaded } from "../results/parts.tsx";
import type { ItemSummary } from "../service/index.ts";
import { MembersTable } from "./members-table.tsx";
import { useNetworks } from "./members.ts";
import { SeriesDrawing } from "./series-drawing.tsx";
import { WaysToModel } from "./ways-to-model.tsx";
import { WithMembers } from "./with-members.tsx";

interface NetworksProps {
  readonly members: readonly ItemSummary[];
  readonly view: (props: { networks: readonly Network[] }) => ReactNode;
}

function Networks({ members, view: View }: NetworksProps): ReactElement {
  return <Loaded query={useNetworks(members)}>{(networks) => <View networks={networks} />}</Loaded>;
}

export function SetView({ setId }: ViewProps<"set">): ReactElement {
  return (
    <WithMembers setId={setId}>
      {(members) => (
        <Split
          side="right"
          width={272}
          label="Ways to model the networks"
          aside={<WaysToModel setId={setId} members={members} />}
        >
          <Networks members={members} view={SeriesDrawing} />
        </Split>
      )}
    </WithMembers>
  );
}

export function SetDescribeView({ setId }: ViewProps<"set-describe">): ReactElement {
  return (
    <WithMembers setId={setId}>{(members) => <Networks members={members} view={MembersTable} />}</WithMembers>
  );
}
