import { type ReactElement, useMemo } from "react";
import type { Network } from "../../src-engine/network/network.ts";
import { membersTable } from "../../src-engine/report/members-table.ts";
import { Page, Panel } from "../controls/index.ts";
import { TableActions, TableView } from "../tables/index.ts";

export function MembersTable({ networks }: { networks: readonly Network[] }): ReactElement {
  const table = useMemo(() => membersTable(networks), [networks]);
  return (
    <Page>
      <Panel title={table.title} actions={<TableActions table={table} />}>
        <TableView table={table} />
      </Panel>
    </Page>
  );
}
