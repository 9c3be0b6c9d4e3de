import { type ReactElement, useMemo, useState } from "react";
import type { ViewProps } from "../app/navigation.ts";
import { BusyState, FailedState, Select } from "../controls/index.ts";
import { useDraft } from "../model/draft.ts";
import { ModelEditor } from "../model/model-view.tsx";
import { type ItemSummary, useItem } from "../service/index.ts";
import { WithMembers } from "./with-members.tsx";

function EachEditor({
  setId,
  draft: given,
  members,
}: ViewProps<"each-model"> & { members: readonly ItemSummary[] }): ReactElement {
  const [chosenId, choose] = useState<number>();
  const { id } = members.find((member) => member.id === chosenId) ?? members[0];
  const item = useItem(id, "network");
  const [draft, change] = useDraft(setId, given);
  const names = useMemo(() => members.map(({ name }) => name), [members]);
  if (item.error) return <FailedState error={item.error} />;
  if (!item.latest || !draft) return <BusyState />;
  const chooser = (
    <Select
      inline
      label="Preview on"
      width={250}
      value={id}
      onChange={choose}
      options={members.map((member) => ({ value: member.id, label: member.name }))}
    />
  );
  return (
    <ModelEditor
      networkId={item.latest.id}
      network={item.latest.content.network}
      draft={draft}
      change={change}
      each={{ setId, names, chooser }}
    />
  );
}

export function EachModelView(props: ViewProps<"each-model">): ReactElement {
  return (
    <WithMembers setId={props.setId}>{(members) => <EachEditor {...props} members={members} />}</WithMembers>
  );
}
