import { Check, ChevronRight, Plus } from "lucide-react";
import { type ReactElement, useState } from "react";
import * as Aria from "react-aria-components";
import type { TermPreview } from "../../../src-engine/model/binding/preview.ts";
import { Button, Code, IconButton } from "../../controls/index.ts";
import { Statistic } from "../terms/statistic.tsx";
import type { PaletteItem } from "./palette-items.ts";
import { type Subject, useTermPreviews } from "../subject.ts";
import { TermForm, observedText } from "../terms/term-form.tsx";
import { type TermUse, callText, termUseText } from "../terms/term-use.ts";

const reveal = (form: HTMLElement | null): void => form?.parentElement?.scrollIntoView({ block: "nearest" });

const isPlain = ({ scale, reference }: Subject): boolean => scale === "count" && !reference.isContinuous;

interface EntryProps {
  readonly item: PaletteItem;
  /** For the item's own arguments. */
  readonly preview: TermPreview | undefined;
  readonly subject: Subject;
  readonly isInModel: (use: TermUse) => boolean;
  readonly onToggle: (use: TermUse) => void;
}

interface BodyProps extends EntryProps {
  readonly use: TermUse;
}

function Summary({ item, use, preview, subject }: BodyProps): ReactElement {
  const text = callText(use);
  return (
    <>
      <p className="model-entry-meaning">{item.meaning}</p>
      <p className="model-entry-statistic">
        <Statistic latex={preview?.latex || use.descriptor.latex} subject={subject} />
        <span className="numeric" title={`Observed value of ${text}`}>
          {preview?.statistics.length === 1 && "= "}
          {observedText(preview)}
        </span>
        {["attributes", "interactions"].includes(use.descriptor.group) && (
          <code className="truncate">{text}</code>
        )}
      </p>
    </>
  );
}

function OpenBody({ onChange, ...props }: BodyProps & { onChange: (use: TermUse) => void }): ReactElement {
  const { use, subject, isInModel, onToggle } = props;
  const preview = useTermPreviews(subject, [callText(use)]).latest?.[0] ?? props.preview;
  const isAdded = isInModel(use);
  return (
    <>
      <Summary {...props} preview={preview} />
      <div ref={reveal} className="model-entry-form">
        <TermForm use={use} onChange={onChange} preview={preview} subject={subject} />
        <Code block>{termUseText(use)}</Code>
        <Button
          variant={isAdded ? "default" : "primary"}
          isDisabled={!isAdded && Boolean(preview?.problem)}
          onPress={() => onToggle(use)}
        >
          {isAdded ? "Remove from the model" : "Add to the model"}
        </Button>
      </div>
    </>
  );
}

/** Closed, it stands for the item's own arguments; open, for those in its form. */
export function PaletteEntry(props: EntryProps): ReactElement {
  const { item, preview, isInModel, onToggle } = props;
  const [edited, setEdited] = useState<TermUse | null>(null);
  const use = edited ?? item.use;
  const isAdded = isInModel(use);
  const needsForm = !edited && !isAdded && preview?.problem;
  // The name of a sum says what is summed, which depends on the scale.
  const label =
    (use.descriptor.name === "sum" && !isPlain(props.subject) && preview?.statistics[0]?.label) || item.label;
  return (
    <li className="model-entry" data-added={isAdded || undefined} data-open={edited ? true : undefined}>
      <Aria.Button
        className="model-entry-name"
        aria-expanded={edited !== null}
        onPress={() => setEdited(edited ? null : item.use)}
      >
        {label}
        <ChevronRight aria-hidden />
      </Aria.Button>
      <IconButton
        className="model-entry-toggle"
        icon={isAdded ? Check : Plus}
        label={`${isAdded ? "Remove" : "Add"} ${callText(use)}`}
        onPress={() => (needsForm ? setEdited(item.use) : onToggle(use))}
      />
      {edited ? <OpenBody {...props} use={edited} onChange={setEdited} /> : <Summary {...props} use={use} />}
    </li>
  );
}
