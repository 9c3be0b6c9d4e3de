import { FileInput, Plus, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import { leadingFiles } from "../../src-engine/formats/companions.ts";
import { fileStem } from "../../src-engine/formats/result.ts";
import { type DialogProps, currentPlace, navigate } from "../app/navigation.ts";
import {
  BusyState,
  Button,
  Checkbox,
  Dialog,
  EmptyState,
  IconButton,
  Notice,
  Select,
  Spacer,
  Spinner,
  TextField,
  errorMessage,
  reportError,
  toast,
} from "../controls/index.ts";
import { type CallOptions, host, service, useQuery, useWorkspace } from "../service/index.ts";
import { CloseReadings } from "./close-readings.tsx";
import { NetworkList } from "./network-list.tsx";
import { OwnActorsQuestion } from "./own-actors.tsx";
import { FilePreview, NetworkPreviewPane } from "./previews.tsx";
import { ReadingOptions } from "./reading-options.tsx";
import { useAction } from "./use-action.ts";
import { useChosenFiles } from "./use-chosen-files.ts";
import "./import.css";

/** The network that the user is looking at, or else the project's first. */
function nearestNetwork(): number | null {
  const place = currentPlace();
  const { outline } = useWorkspace.getState();
  const id = "networkId" in place ? place.networkId : "fitId" in place ? place.fitId : null;
  return (
    (outline.find((item) => item.id === id) ?? outline.find(({ kind }) => kind === "network"))?.networkId ??
    null
  );
}

export function ImportDialog({ files: given, attributesFor, onClose }: DialogProps<"import">): ReactElement {
  const { files, version, add, remove, setOptions } = useChosenFiles(given, attributesFor !== undefined);
  const stored = useWorkspace(({ outline }) => outline).filter(({ kind }) => kind === "network");
  const [networkId, setNetworkId] = useState(() => attributesFor ?? nearestNetwork());
  const [fileName, setFileName] = useState<string>();
  const [position, setPosition] = useState(1);
  const [unticked, setUnticked] = useState<{ of: number; positions: readonly number[] }>();
  const [wantsSet, setWantsSet] = useState<boolean>();
  const [typedName, setTypedName] = useState<string>();
  const action = useAction();
  const query = useQuery(
    files.length === 0
      ? null
      : (options) => service.data.previewImport({ files: [...files], networkId }, options),
    [version, files.map(({ options }) => options), networkId],
  );
  const choose = (): void => void host.openFiles({ multiple: true }).then(add, reportError);

  if (files.length === 0) {
    return (
      <Dialog title="Import data" onClose={onClose}>
        <div className="import-start">
          <EmptyState
            icon={FileInput}
            title="Drop files here"
            actions={
              <Button variant="primary" onPress={choose}>
                Choose files…
              </Button>
            }
          >
            {attributesFor === undefined
              ? "A network in Pajek, UCINET, VNA, GraphML, GEXF, GML, JSON, R, CSV or Excel format, with any tables of its actors’ attributes. Zip and gz files need no unpacking."
              : "A table with a row for each actor and a column of their labels, in CSV, Excel, Stata, SPSS, R or UCINET format, or a Pajek partition or vector."}
          </EmptyState>
        </div>
      </Dialog>
    );
  }

  const preview = query.error ? undefined : query.latest;
  const listed = leadingFiles(files);
  const file = listed.find(({ name }) => name === fileName) ?? listed[0];
  const reading = preview?.files.find(({ name }) => name === file.name);
  const networks = preview?.networks ?? [];
  const shown = networks.find((network) => network.position === position) ?? networks.at(0);
  const ofFile =
    shown?.fileName === file.name ? shown : networks.find((network) => network.fileName === file.name);
  const onlyAttributes = preview?.onlyAttributes ?? false;
  // Ticks are by position, and mean nothing once the file is read into other networks.
  const leftOut =
    unticked?.of === networks.length
      ? unticked.positions
      : networks.filter(({ isCovariate }) => isCovariate).map((each) => each.position);
  const setLeftOut = (positions: readonly number[]): void => setUnticked({ of: networks.length, positions });
  const chosen =
    networks.length === 1 ? networks : networks.filter((network) => !leftOut.includes(network.position));
  const unlike = listed.filter(
    ({ name, options }) =>
      options !== file.options &&
      name.split(".").at(-1) === file.name.split(".").at(-1) &&
      networks.some((each) => each.fileName === name),
  );
  const isOneFile = chosen.every((each) => each.fileName === chosen[0].fileName);
  const isSet =
    chosen.length > 1 && (wantsSet ?? files.some(({ options }) => options?.splitColumn !== undefined));
  const usualName = !isSet ? chosen[0]?.name : isOneFile ? fileStem(chosen[0].fileName) : "Networks";
  const refusal = action.error ?? (query.error ? errorMessage(query.error) : preview?.refusal);

  async function store(options: CallOptions): Promise<void> {
    if (onlyAttributes) {
      const { id, name } = await service.data.addAttributes(
        { files: [...files], networkId: networkId! },
        options,
      );
      toast(`Added the attributes to ${name}.`, { tone: "good" });
      navigate({ view: "network", networkId: id });
    } else if (isSet) {
      const positions = chosen.map((each) => each.position);
      const { id } = await service.data.importSet(
        { files: [...files], name: typedName?.trim() || usualName, positions },
        options,
      );
      navigate({ view: "set", setId: id });
    } else {
      const wanted = chosen.map((each) => ({
        position: each.position,
        name: (chosen.length === 1 && typedName) || each.name,
      }));
      const [first] = await service.data.import({ files: [...files], networks: wanted }, options);
      navigate({ view: "network", networkId: first.id });
    }
    onClose();
  }

  const actions = (
    <>
      {onlyAttributes
        ? stored.length > 0 && (
            <Select
              inline
              label="Add to"
              width={280}
              options={stored.map(({ id, name }) => ({ value: id, label: name }))}
              value={networkId}
              onChange={setNetworkId}
            />
          )
        : (chosen.length === 1 || isSet) && (
            <TextField
              inline
              label="Name"
              width={280}
              value={typedName ?? usualName}
              onChange={setTypedName}
            />
          )}
      <Spacer />
      {chosen.length > 1 && (
        <Checkbox label="As a set, to model together" value={isSet} onChange={setWantsSet} />
      )}
      {(query.loading || action.busy) && <Spinner />}
      <Button onPress={onClose}>Cancel</Button>
      <Button
        variant="primary"
        isDisabled={!query.data || chosen.length === 0 || action.busy}
        onPress={() => action.run(store)}
      >
        {onlyAttributes
          ? "Add attributes"
          : chosen.length > 1
            ? `Import ${chosen.length} networks`
            : "Import"}
      </Button>
    </>
  );

  return (
    <Dialog title="Import data" size="large" onClose={onClose} actions={actions}>
      <div className="import">
        <div className="import-side">
          <ul className="import-list" aria-label="Files">
            {listed.map((each) => (
              <li key={each.name} aria-current={each === file || undefined}>
                <button type="button" onClick={() => setFileName(each.name)}>
                  <span className="truncate">{each.name}</span>
                  {preview?.files.some(
                    ({ name, detected }) => name === each.name && detected.tableKind === "attributes",
                  ) && <span className="import-hint">Attributes</span>}
                </button>
                <IconButton icon={X} label={`Remove ${each.name}`} onPress={() => remove(each)} />
              </li>
            ))}
          </ul>
          <Button variant="quiet" icon={Plus} onPress={choose}>
            Add files…
          </Button>
          {reading && (
            <ReadingOptions
              options={file.options ?? {}}
              detected={reading.detected}
              tally={ofFile?.tally}
              networkCount={networks.filter((network) => network.fileName === file.name).length}
              onChange={(options) => setOptions(file, options)}
            />
          )}
          {file.options && ofFile && unlike.length > 0 && (
            <Button onPress={() => setOptions(file, file.options!, unlike)}>
              Read the other networks like this
            </Button>
          )}
        </div>
        <div className="import-main" aria-busy={query.loading}>
          <CloseReadings
            key={`doubt of ${file.name}`}
            doubt={preview?.doubts.find((doubt) => doubt.fileName === file.name)}
            options={file.options}
            onChange={(options) => setOptions(file, options)}
          />
          {refusal && (
            <Notice tone="danger" title="This cannot be imported as it is read now">
              {refusal}
            </Notice>
          )}
          {onlyAttributes && networkId === null && (
            <Notice title="These are attributes of actors">Add the file with their network too.</Notice>
          )}
          {!reading && !refusal && <BusyState title="Reading…" />}
          <OwnActorsQuestion
            file={file}
            networks={networks}
            onChange={(options) => setOptions(file, options)}
          />
          {shown && networks.length > 1 && (
            <NetworkList
              {...{ networks, shown, leftOut }}
              onShow={setPosition}
              onLeftOutChange={setLeftOut}
            />
          )}
          {reading && shown && (
            <NetworkPreviewPane
              key={file.name}
              network={shown}
              file={reading}
              firstTab={reading.detected.tableKind === "attributes" ? "actors" : "ties"}
            />
          )}
          {reading && !shown && (
            <div className="import-preview">
              <FilePreview file={reading} />
            </div>
          )}
        </div>
      </div>
    </Dialog>
  );
}
