import { type ReactElement, useState } from "react";
import type { ExportFormat } from "../../src-engine/formats/export.ts";
import type { Network } from "../../src-engine/network/network.ts";
import type { DialogProps } from "../app/navigation.ts";
import { Button, Dialog, Notice, type Option, RadioGroup, Spinner, toast } from "../controls/index.ts";
import { type CallOptions, host, service, useQuery, useWorkspace } from "../service/index.ts";
import { useAction } from "./use-action.ts";

const FORMAT_OPTIONS: readonly Option<ExportFormat>[] = [
  {
    value: "graphml",
    label: "GraphML",
    description: "Everything, with attributes and layout. For Gephi, igraph and NetworkX.",
  },
  { value: "pajek", label: "Pajek", description: "Labels, ties and layout." },
  { value: "dl", label: "UCINET DL", description: "Labels and ties." },
  { value: "csv", label: "CSV edge list", description: "A row for each tie." },
  { value: "csv-matrix", label: "CSV matrix", description: "A row and a column for each actor." },
  {
    value: "attributes",
    label: "CSV attribute table",
    description: "A row for each actor, without the ties.",
  },
];

export interface NetworkExportProps {
  readonly name: string;
  /** The id of a stored network, or a network that is not stored, such as a simulated one. */
  readonly of: number | Network;
  readonly onClose: () => void;
}

export function NetworkExportDialog({ name, of, onClose }: NetworkExportProps): ReactElement {
  const [format, setFormat] = useState<ExportFormat>("graphml");
  const notes = useQuery((options) => service.data.exportNotes({ of, format }, options), [name, format]);
  const action = useAction();

  async function save(options: CallOptions): Promise<void> {
    const { bytes, extension } = await service.data.export({ of, format }, options);
    const stem = name.replace(/[\p{Cc}<>:"/\\|?*\s]+/gu, " ").trim();
    const saved = await host.saveFile({
      name: `${stem}${format === "attributes" ? " attributes" : ""}.${extension}`,
      content: bytes,
    });
    if (saved === null) return;
    toast(`Exported to ${saved}.`, { tone: "good" });
    onClose();
  }

  const actions = (
    <>
      {action.busy && <Spinner />}
      <Button onPress={onClose}>Cancel</Button>
      <Button variant="primary" isDisabled={action.busy} onPress={() => action.run(save)}>
        Export…
      </Button>
    </>
  );
  return (
    <Dialog title={`Export ${name}`} size="small" onClose={onClose} actions={actions}>
      <RadioGroup label="Format" options={FORMAT_OPTIONS} value={format} onChange={setFormat} />
      {notes.latest?.map((note) => (
        <Notice key={note}>{note}</Notice>
      ))}
      {action.error && <Notice tone="danger">{action.error}</Notice>}
    </Dialog>
  );
}

export function ExportDialog({ networkId, onClose }: DialogProps<"export">): ReactElement {
  const name = useWorkspace(({ outline }) => outline.find(({ id }) => id === networkId)?.name ?? "network");
  return <NetworkExportDialog name={name} of={networkId} onClose={onClose} />;
}
