import { type ReactElement, useState } from "react";
import type { FileReading } from "../../src-engine/formats/result.ts";
import type { NetworkPreview } from "../../src-main/service/contract/data.ts";
import { DataTable, Facts, type TableColumn, Tabs, formatCount } from "../controls/index.ts";
import { TALLY_FIGURES, formatValue } from "./tally-text.ts";

/** The start of a file: as cells once it is known to be a table, and otherwise as its lines. */
export function FilePreview({ file: { name, preview, detected } }: { file: FileReading }): ReactElement {
  if (preview.length === 0) return <p className="import-hint">This file has no text to show.</p>;
  if (detected.skipRows === undefined) {
    return (
      <pre className="import-lines" tabIndex={0} role="group" aria-label={`First lines of ${name}`}>
        {preview.map(([line]) => line).join("\n")}
      </pre>
    );
  }
  const columns = preview[0].map((text, at): TableColumn<readonly string[]> => {
    const header = detected.header
      ? text || <span className="visually-hidden">Label</span>
      : `Column ${at + 1}`;
    return { header, cell: (row) => row[at] };
  });
  return (
    <DataTable
      label={`First rows of ${name}`}
      columns={columns}
      rows={preview.slice(detected.header ? 1 : 0)}
      maxHeight="fill"
    />
  );
}

function TiesPreview({ network: { tally, firstTies } }: { network: NetworkPreview }): ReactElement {
  const columns: TableColumn<NetworkPreview["firstTies"][number]>[] = [
    { header: tally.directed ? "From" : "Between", cell: ([tail]) => tail },
    { header: tally.directed ? "To" : "And", cell: ([, head]) => head },
    { header: "Value", cell: ([, , value]) => formatValue(value), numeric: true },
  ];
  return (
    <DataTable label="First ties" columns={columns} rows={firstTies} maxHeight="fill" empty="No ties." />
  );
}

function ActorsPreview({ network: { firstLabels, attributes } }: { network: NetworkPreview }): ReactElement {
  const columns: TableColumn<string>[] = [
    { header: "Actor", cell: (label) => label },
    ...attributes.map(({ name, kind, values }): TableColumn<string> => ({
      header: name,
      numeric: kind === "numeric",
      cell: (_, actor) => values[actor] ?? <span className="import-hint">missing</span>,
    })),
  ];
  return <DataTable label="First actors" columns={columns} rows={firstLabels} maxHeight="fill" />;
}

export function Report({ notes }: { notes: readonly string[] }): ReactElement {
  return (
    <section className="import-report" aria-label="Report" tabIndex={0}>
      <h3>Report</h3>
      {notes.length === 0 ? (
        <p className="import-hint">Read as it stands, with nothing left out or changed.</p>
      ) : (
        <ul>
          {notes.map((note, at) => (
            <li key={at}>{note}</li>
          ))}
        </ul>
      )}
    </section>
  );
}

type Tab = "ties" | "actors" | "file";

interface NetworkPreviewProps {
  readonly network: NetworkPreview;
  readonly file: FileReading;
  readonly firstTab: Tab;
}

export function NetworkPreviewPane({ network, file, firstTab }: NetworkPreviewProps): ReactElement {
  const [tab, setTab] = useState(firstTab);
  const { tally, firstTies, firstLabels } = network;
  const firstOf = (noun: string, shown: number, all: number): string =>
    shown < all ? `First ${formatCount(shown)} ${noun.toLowerCase()}` : noun;
  const tabs = [
    { value: "ties", label: firstOf("Ties", firstTies.length, tally.tieCount) },
    { value: "actors", label: firstOf("Actors", firstLabels.length, tally.actorCount) },
    { value: "file", label: "Start of the file" },
  ] as const;
  return (
    <>
      <Facts items={TALLY_FIGURES.map(({ label, of }) => ({ label, value: of(tally) }))} />
      <Report notes={network.notes} />
      <Tabs label="Preview" className="import-preview" tabs={tabs} value={tab} onChange={setTab}>
        {tab === "ties" && <TiesPreview network={network} />}
        {tab === "actors" && <ActorsPreview network={network} />}
        {tab === "file" && <FilePreview file={file} />}
      </Tabs>
    </>
  );
}
