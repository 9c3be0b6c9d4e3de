import { FileInput, Plus, Tags, Trash2 } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { distinctNames } from "../../src-engine/formats/draft.ts";
import { actorsWhere } from "../../src-engine/network/actors.ts";
import { type Attribute, actorLabel } from "../../src-engine/network/network.ts";
import { chooseFilesToImport } from "../app/file-drop.tsx";
import type { DialogProps } from "../app/navigation.ts";
import {
  Button,
  DataTable,
  Dialog,
  EmptyState,
  IconButton,
  Notice,
  Row,
  SearchField,
  Segmented,
  Spacer,
  Spinner,
  type TableColumn,
  TextField,
  errorMessage,
  plural,
  reportError,
} from "../controls/index.ts";
import { useAction } from "../import/use-action.ts";
import { type CallOptions, type Item, service } from "../service/index.ts";
import { type AttributeDraft, hasChanges, settled, startDraft, withEdits } from "./attribute-draft.ts";
import { StoredNetworkDialog } from "./stored-network-dialog.tsx";
import "../import/import.css";
import "./prepare.css";

const KINDS = [
  { value: "categorical", label: "Categorical" },
  { value: "numeric", label: "Numeric" },
] as const;

interface ValuesProps {
  readonly draft: AttributeDraft;
  readonly attribute: Attribute;
  readonly onType: (actor: number, text: string) => void;
}

function Values({ draft: { network, typedValues }, attribute, onType }: ValuesProps): ReactElement {
  const [search, setSearch] = useState("");
  const { actorCount, labels } = network;
  const actors = useMemo(
    () =>
      actorsWhere(
        actorCount,
        (actor) =>
          search === "" || actorLabel({ labels }, actor).toLowerCase().includes(search.toLowerCase()),
      ),
    [actorCount, labels, search],
  );
  const missing = useMemo(() => attribute.values.filter((value) => value === null).length, [attribute]);
  const columns: TableColumn<number>[] = [
    { header: "Actor", cell: (actor) => actorLabel(network, actor) },
    {
      header: "Value",
      width: "55%",
      cell: (actor) => (
        <input
          className="prepare-value"
          aria-label={`${attribute.name} of ${actorLabel(network, actor)}`}
          placeholder="missing"
          spellCheck={false}
          value={typedValues.get(actor) ?? attribute.values[actor] ?? ""}
          onChange={({ target }) => onType(actor, target.value)}
        />
      ),
    },
  ];
  return (
    <>
      <Row>
        <SearchField label="Find an actor" width={200} value={search} onChange={setSearch} />
        <Spacer />
        <span className="prepare-hint">
          {missing === 0 ? "No missing values" : plural(missing, "missing value")}
        </span>
      </Row>
      <DataTable
        label={`Values of ${attribute.name}`}
        columns={columns}
        rows={actors}
        maxHeight="fill"
        empty="No actor has this in its label."
      />
    </>
  );
}

function AttributesForm({ item, onClose }: { item: Item<"network">; onClose: () => void }): ReactElement {
  const [draft, setDraft] = useState(() => startDraft(item.content.network));
  const [refusal, setRefusal] = useState<string | null>(null);
  const action = useAction();
  const { attributes } = draft.network;
  const attribute = attributes.at(draft.chosen);

  function attempt(change: () => AttributeDraft): void {
    try {
      setDraft(change());
      setRefusal(null);
    } catch (error) {
      setRefusal(errorMessage(error));
    }
  }

  function added(): AttributeDraft {
    const before = settled(draft);
    const name = distinctNames([...before.network.attributes.map((each) => each.name), "new"]).at(-1)!;
    return { ...withEdits(before, [{ kind: "add", attribute: name }]), chosen: attributes.length };
  }

  function marked(as: Attribute["kind"]): AttributeDraft {
    // Words typed into a numeric attribute are allowed once it is categorical, so that comes first.
    const mark = (from: AttributeDraft): AttributeDraft =>
      withEdits(from, [{ kind: "mark", attribute: from.network.attributes[from.chosen].name, as }]);
    return as === "numeric"
      ? mark(settled(draft))
      : { ...mark(draft), typedName: draft.typedName, typedValues: draft.typedValues };
  }

  async function save(options: CallOptions): Promise<void> {
    setRefusal(null);
    const { edits } = settled(draft);
    if (edits.length > 0) await service.data.editAttributes({ networkId: item.id, edits }, options);
    onClose();
  }

  const actions = (
    <>
      <Button
        icon={FileInput}
        isDisabled={hasChanges(draft)}
        onPress={() => chooseFilesToImport(item.id).catch(reportError)}
      >
        Import a table…
      </Button>
      <Spacer />
      {action.busy && <Spinner />}
      <Button onPress={onClose}>Cancel</Button>
      <Button
        variant="primary"
        isDisabled={!hasChanges(draft) || action.busy}
        onPress={() => action.run(save)}
      >
        Save changes
      </Button>
    </>
  );
  return (
    <Dialog title={`Attributes of ${item.name}`} onClose={onClose} actions={actions}>
      <div className="import prepare-attributes">
        <div className="import-side">
          <ul className="import-list" aria-label="Attributes">
            {attributes.map(({ name }, chosen) => (
              <li key={name} aria-current={chosen === draft.chosen || undefined}>
                <button type="button" onClick={() => attempt(() => ({ ...settled(draft), chosen }))}>
                  <span className="truncate">{name}</span>
                </button>
              </li>
            ))}
          </ul>
          <Button variant="quiet" icon={Plus} onPress={() => attempt(added)}>
            New attribute
          </Button>
        </div>
        <div className="import-main">
          {attribute ? (
            <>
              <Row align="end">
                <TextField
                  label="Name"
                  width={170}
                  value={draft.typedName ?? attribute.name}
                  onChange={(typedName) => setDraft({ ...draft, typedName })}
                />
                <Segmented
                  label="Kind"
                  options={KINDS}
                  value={attribute.kind}
                  onChange={(kind) => attempt(() => marked(kind))}
                />
                <Spacer />
                <IconButton
                  icon={Trash2}
                  label="Remove attribute"
                  onPress={() =>
                    attempt(() => ({
                      ...withEdits(draft, [{ kind: "remove", attribute: attribute.name }]),
                      chosen: 0,
                    }))
                  }
                />
              </Row>
              <Values
                {...{ draft, attribute }}
                onType={(actor, text) =>
                  setDraft({ ...draft, typedValues: new Map(draft.typedValues).set(actor, text) })
                }
              />
            </>
          ) : (
            <EmptyState icon={Tags} title="No attributes yet">
              Import a table with a row for each actor, or type in a new attribute.
            </EmptyState>
          )}
        </div>
      </div>
      {(refusal ?? action.error) && <Notice tone="danger">{refusal ?? action.error}</Notice>}
      <p className="prepare-hint">Fits that you have made keep the values that they used.</p>
    </Dialog>
  );
}

export function AttributesDialog(props: DialogProps<"attributes">): ReactElement {
  return (
    <StoredNetworkDialog title="Attributes" {...props}>
      {(item) => <AttributesForm item={item} onClose={props.onClose} />}
    </StoredNetworkDialog>
  );
}
