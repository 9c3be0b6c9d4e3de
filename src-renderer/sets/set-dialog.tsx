import { ArrowDown, ArrowUp } from "lucide-react";
import { type ReactElement, useState } from "react";
import { type DialogProps, navigate } from "../app/navigation.ts";
import { findItem } from "../app/places.ts";
import {
  Button,
  Checkbox,
  Dialog,
  IconButton,
  Notice,
  Spacer,
  Stack,
  TextField,
  plural,
} from "../controls/index.ts";
import { useAction } from "../import/use-action.ts";
import { type ItemSummary, service, useWorkspace } from "../service/index.ts";
import { useSetMembers } from "./members.ts";
import "./sets.css";

function SetForm({
  setId,
  memberIds,
  onClose,
}: DialogProps<"set"> & { memberIds: readonly number[] }): ReactElement {
  const networks = useWorkspace((state) => state.outline).filter(({ kind }) => kind === "network");
  const [name, setName] = useState(findItem(setId ?? null)?.name ?? "Networks");
  const [ticked, setTicked] = useState(memberIds);
  const [order, setOrder] = useState(() => [...new Set([...memberIds, ...networks.map(({ id }) => id)])]);
  const action = useAction();
  const listed = order.flatMap((id) => networks.find((network) => network.id === id) ?? []);
  const chosen = listed.map(({ id }) => id).filter((id) => ticked.includes(id));

  // The list wraps round, so that no button is ever disabled under the keyboard's focus.
  const move = (network: ItemSummary, step: number): void => {
    const moved = listed.filter((other) => other !== network);
    moved.splice((listed.indexOf(network) + step + listed.length) % listed.length, 0, network);
    setOrder(moved.map(({ id }) => id));
  };
  const save = (): void =>
    action.run(async (options) => {
      const { id } = await service.sets.save({ id: setId, name, memberIds: chosen }, options);
      navigate({ view: "set", setId: id });
      onClose();
    });
  const actions = (
    <>
      <span className="muted">
        {chosen.length < 2 ? "Tick at least two." : `${plural(chosen.length, "network")}, in this order.`}
      </span>
      <Spacer />
      <Button onPress={onClose}>Cancel</Button>
      <Button variant="primary" isDisabled={chosen.length < 2 || action.busy} onPress={save}>
        {setId === undefined ? "Make the set" : "Save"}
      </Button>
    </>
  );
  return (
    <Dialog
      title={setId === undefined ? "New set of networks" : "The set’s networks"}
      onClose={onClose}
      actions={actions}
    >
      <Stack>
        <TextField label="Name" value={name} onChange={setName} />
        <ul className="sets-choice" aria-label="Networks">
          {listed.map((network) => (
            <li key={network.id}>
              <Checkbox
                label={network.name}
                value={ticked.includes(network.id)}
                onChange={(isIn) =>
                  setTicked(isIn ? [...ticked, network.id] : ticked.filter((id) => id !== network.id))
                }
              />
              <span className="muted small">{network.detail}</span>
              <IconButton
                icon={ArrowUp}
                label={`Move ${network.name} up`}
                onPress={() => move(network, -1)}
              />
              <IconButton
                icon={ArrowDown}
                label={`Move ${network.name} down`}
                onPress={() => move(network, 1)}
              />
            </li>
          ))}
        </ul>
        {action.error && <Notice tone="danger">{action.error}</Notice>}
      </Stack>
    </Dialog>
  );
}

export function SetDialog(props: DialogProps<"set">): ReactElement | null {
  const sets = useSetMembers();
  const memberIds = props.setId === undefined ? [] : sets.get(props.setId);
  return memberIds ? <SetForm {...props} memberIds={memberIds} /> : null;
}
