import { FileArchive } from "lucide-react";
import { type ReactElement, useState } from "react";
import { methodsText } from "../../src-engine/report/replication/methods.ts";
import type { ViewProps } from "../app/navigation.ts";
import {
  BusyState,
  Button,
  Code,
  Columns,
  CopyButton,
  FailedState,
  Notice,
  Page,
  Panel,
  Stack,
  reportError,
  toast,
} from "../controls/index.ts";
import { Cautions } from "../results/cautions.tsx";
import { type FitProps, WithFit } from "../results/with-fit.tsx";
import { host, service, useQuery } from "../service/index.ts";
import "./replication.css";

function SaveButton({ fitId, fitName }: { fitId: number; fitName: string }): ReactElement {
  const [isSaving, setSaving] = useState(false);
  async function save(): Promise<void> {
    const content = await service.replication.archive({ fitId });
    const place = await host.saveFile({ name: `${fitName} replication.zip`, content });
    if (place) toast(`Saved ${place}`);
  }
  const press = (): void => {
    setSaving(true);
    save()
      .catch(reportError)
      .finally(() => setSaving(false));
  };
  return (
    <Button variant="primary" icon={FileArchive} isPending={isSaving} onPress={press}>
      Save replication files
    </Button>
  );
}

function Notes({ notes }: { notes: readonly string[] }): ReactElement[] {
  return notes.map((note) => (
    <p key={note} className="replication-note">
      {note}
    </p>
  ));
}

/** A browser would break a line after the hyphens of a flag. */
function WholeFlags({ command }: { command: string }): ReactElement[] {
  return command.split(/(--[a-z-]+)/).map((part, index) => (
    <span key={index} className={index % 2 === 1 ? "replication-flag" : undefined}>
      {part}
    </span>
  ));
}

function Replication({ fitId, name, fit }: FitProps): ReactElement {
  const { data, error } = useQuery((options) => service.replication.summary({ fitId }, options), [fitId]);
  if (!data) return error ? <FailedState error={error} /> : <BusyState />;
  const { methods, command, commandNotes, script, scriptNotes, files, version } = data;
  return (
    <Page>
      <Cautions fitId={fitId} fit={fit} />
      <Columns>
        {" "}
        <Panel
          title="Methods paragraph"
          description="Written from the settings and the sample that this fit recorded."
          actions={<CopyButton text={() => methodsText(methods)}>Copy paragraph</CopyButton>}
        >
          <div className="replication-methods">
            <p>{methods.paragraph}</p>
            <ul aria-label="References">
              {methods.references.map((reference) => (
                <li key={reference}>{reference}</li>
              ))}
            </ul>
          </div>
        </Panel>
        <Panel
          title="Replication files"
          description="One zip archive with all that the command and the script need. It holds the actors’ labels and the attributes that the model uses."
          actions={<SaveButton fitId={fitId} fitName={name} />}
        >
          <dl className="replication-files" tabIndex={0}>
            {files.map(({ name, purpose }) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{purpose}</dd>
              </div>
            ))}
          </dl>
        </Panel>
      </Columns>
      <Panel
        title="Repeat it exactly"
        description={`Run among the replication files, this command gives the same numbers in Tallynet ${version}.`}
        actions={<CopyButton text={command}>Copy command</CopyButton>}
      >
        <Stack>
          <Code block>
            <WholeFlags command={command} />
          </Code>
          <Notes notes={commandNotes} />
        </Stack>
      </Panel>
      <Panel
        title="Fit it again in statnet"
        description={
          script && "This R script reads the replication files, and sets statnet’s estimates beside these."
        }
        actions={script && <CopyButton text={script}>Copy script</CopyButton>}
      >
        {script === null ? (
          <Notice tone="warning" title="statnet cannot fit this model">
            {scriptNotes.join(" ")}
          </Notice>
        ) : (
          <Code block>{script}</Code>
        )}
      </Panel>
    </Page>
  );
}

export function ReplicateView({ fitId }: ViewProps<"replicate">): ReactElement {
  return <WithFit fitId={fitId} view={Replication} />;
}
