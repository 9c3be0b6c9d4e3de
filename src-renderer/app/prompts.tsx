import { type ReactElement, useState } from "react";
import { Button, DataTable, Dialog, TextField, errorMessage, plural } from "../controls/index.ts";
import { COMMANDS, type Command, type ItemSummary, service, useQuery } from "../service/index.ts";
import { commandLabel, shortcutText, usePrompt } from "./commands.ts";

const close = (): void => usePrompt.setState({ prompt: null });

function TextPrompt({ kind, item }: { kind: "rename" | "annotate"; item: ItemSummary }): ReactElement {
  const isName = kind === "rename";
  const [text, setText] = useState(isName ? item.name : item.note);
  const [error, setError] = useState<string | null>(null);
  const save = (): void => {
    const saved = isName
      ? service.items.rename({ id: item.id, name: text })
      : service.items.annotate({ id: item.id, note: text });
    saved.then(close, (failure: unknown) => setError(errorMessage(failure)));
  };
  return (
    <Dialog
      size="small"
      title={isName ? `Rename “${item.name}”` : `Note on “${item.name}”`}
      onClose={close}
      actions={
        <>
          <Button onPress={close}>Cancel</Button>
          <Button variant="primary" onPress={save}>
            {isName ? "Rename" : "Save note"}
          </Button>
        </>
      }
    >
      <TextField
        label={isName ? "Name" : "Note"}
        hideLabel
        autoFocus
        multiline={!isName}
        rows={6}
        value={text}
        error={error}
        onChange={setText}
        onFocus={({ target }) => isName && (target as HTMLInputElement).select()}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || !(isName || event.ctrlKey || event.metaKey))
            return event.continuePropagation();
          event.preventDefault();
          return save();
        }}
      />
    </Dialog>
  );
}

function Shortcuts(): ReactElement {
  const commands = (Object.keys(COMMANDS) as Command[]).filter(shortcutText);
  const rows = [
    ...commands.map((command) => [commandLabel(command).replace("…", ""), shortcutText(command)]),
    ["Move in the sidebar, tabs and lists", "Arrow keys"],
    ["Delete the item in the sidebar", "Delete"],
  ];
  return (
    <Dialog size="small" title="Keyboard shortcuts" onClose={close}>
      <DataTable
        label="Shortcuts"
        rows={rows}
        columns={[
          { header: "Action", cell: ([action]) => action },
          { header: "Keys", cell: ([, keys]) => <kbd>{keys}</kbd> },
        ]}
      />
    </Dialog>
  );
}

function About(): ReactElement {
  const { data } = useQuery(() => service.project.about(), []);
  return (
    <Dialog size="small" title={`Tallynet ${data?.version ?? ""}`} onClose={close}>
      <p>Fits, simulates and diagnoses exponential-family random graph models for networks of counts.</p>
      <p>
        The method is from P. N. Krivitsky (2012), “Exponential-family random graph models for valued
        networks”, <i>Electronic Journal of Statistics</i> 6. Term names follow statnet.
      </p>
      <p className="muted">
        MIT licence. Your data stay on this computer.
        {data && ` Fits run on ${plural(data.threads, "thread")}.`}
      </p>
    </Dialog>
  );
}

export function Prompts(): ReactElement | null {
  const { prompt } = usePrompt();
  if (!prompt) return null;
  if ("item" in prompt) return <TextPrompt key={`${prompt.kind} ${prompt.item.id}`} {...prompt} />;
  return prompt.kind === "about" ? <About /> : <Shortcuts />;
}
