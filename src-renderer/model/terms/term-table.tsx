import { Pencil, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { Span } from "../../../src-engine/errors.ts";
import type { TermPreview } from "../../../src-engine/model/binding/preview.ts";
import { removeTerm, replaceTerm } from "../../../src-engine/model/formula/edit.ts";
import { quote } from "../../../src-engine/model/formula/print.ts";
import { SCALE_NAMES } from "../../../src-engine/model/scales.ts";
import {
  Badge,
  Button,
  Code,
  DataTable,
  Dialog,
  IconButton,
  Stack,
  type TableColumn,
} from "../../controls/index.ts";
import { SCALE_LABELS } from "../settings/scale-field.tsx";
import { Latex } from "./latex.tsx";
import { type Subject, useTermPreviews } from "../subject.ts";
import { ScoreNote, Statistic } from "./statistic.tsx";
import { TermForm, observedText } from "./term-form.tsx";
import { type TermUse, callText, isRandomUse, readTermUse, termUseText, writtenTerms } from "./term-use.ts";

interface TermRow {
  readonly text: string;
  readonly span: Span;
  readonly use: TermUse | null;
  readonly preview: TermPreview | undefined;
}

interface EditTermProps {
  readonly start: TermUse;
  readonly subject: Subject;
  readonly onApply: (text: string) => void;
  readonly onClose: () => void;
}

function EditTerm({ start, subject, onApply, onClose }: EditTermProps): ReactElement {
  const [use, setUse] = useState(start);
  const preview = useTermPreviews(subject, [callText(use)]).latest?.[0];
  const actions = (
    <>
      <Button onPress={onClose}>Cancel</Button>
      <Button variant="primary" onPress={() => onApply(termUseText(use))}>
        Apply
      </Button>
    </>
  );
  return (
    <Dialog title={use.descriptor.label} size="small" onClose={onClose} actions={actions}>
      <Stack gap={2}>
        <Latex source={preview?.latex || use.descriptor.latex} />
        <p>{use.descriptor.meaning}</p>
        <TermForm use={use} onChange={setUse} preview={preview} subject={subject} />
        <Code block>{termUseText(use)}</Code>
      </Stack>
    </Dialog>
  );
}

/** The labels of a few statistics, as those of `a*b` or of a curved term, say more than the term's text. */
const MOST_LABELS = 3;

const labelsOf = (statistics: TermPreview["statistics"]): string | null =>
  statistics.length > 0 && statistics.length <= MOST_LABELS
    ? statistics.map(({ label }) => label).join("; ")
    : null;

function TermName({ row: { text, use, preview } }: { row: TermRow }): ReactElement {
  const { statistics = [], problem } = preview ?? {};
  const isRandom = use !== null && isRandomUse(use);
  const label = isRandom ? use.descriptor.label : labelsOf(statistics);
  const ownScale = SCALE_NAMES.find((scale) => use?.arguments.scale === quote(scale));
  return (
    <span className="model-row-name">
      {label ?? <code>{preview?.text ?? text}</code>}{" "}
      {isRandom && <Badge>{use.arguments.form === quote("nonzero") ? "Random, on ties" : "Random"}</Badge>}{" "}
      {ownScale && <Badge>{SCALE_LABELS[ownScale]} scale</Badge>}{" "}
      {use && use.offset !== null && <Badge>Fixed at {use.offset || "?"}</Badge>}
      {problem && <Badge tone="danger">Faulty</Badge>}
    </span>
  );
}

export interface TermTableProps {
  readonly subject: Subject;
  readonly formula: string;
  /** The latest there are, which may be of an earlier formula. */
  readonly previews: readonly TermPreview[];
  /** The user has stopped typing, and the formula has been checked. */
  readonly isSettled: boolean;
  readonly onChange: (formula: string) => void;
}

/** The formula's terms, to be changed or removed without typing. */
export function TermTable({
  subject,
  formula: typed,
  previews,
  isSettled,
  onChange,
}: TermTableProps): ReactElement | null {
  const [edited, setEdited] = useState<TermRow | null>(null);
  // Half-typed text does not parse, and the table should not come and go with each key. It goes once the fault is shown.
  const [formula, setFormula] = useState("");
  if (formula !== typed && writtenTerms(typed)) setFormula(typed);
  else if (formula !== typed && formula !== "" && isSettled) setFormula("");
  const isStale = formula !== typed;

  const rows = writtenTerms(formula)!.map((term): TermRow => {
    const inner = formula.slice(term.call.span.from, term.call.span.to);
    const preview = previews.find(({ text }) => text === inner);
    return {
      text: formula.slice(term.span.from, term.span.to),
      span: term.span,
      use: readTermUse(term),
      preview,
    };
  });
  if (rows.length === 0) return null;

  const columns: TableColumn<TermRow>[] = [
    { header: "Term", cell: (row) => <TermName row={row} /> },
    {
      header: "Statistic",
      cell: ({ preview }) => preview?.latex && <Statistic latex={preview.latex} subject={subject} />,
    },
    { header: "Observed", numeric: true, cell: ({ preview }) => observedText(preview) },
    {
      header: <span className="visually-hidden">Actions</span>,
      numeric: true,
      width: 76,
      cell: (row) => (
        <>
          <IconButton
            icon={Pencil}
            label={`Edit ${row.text}`}
            isDisabled={isStale || !row.use}
            onPress={() => setEdited(row)}
          />
          <IconButton
            icon={X}
            label={`Remove ${row.text}`}
            isDisabled={isStale}
            onPress={() => onChange(removeTerm(formula, row.span))}
          />
        </>
      ),
    },
  ];
  return (
    <div className={isStale ? "model-terms model-terms-stale" : "model-terms"}>
      <DataTable label="Terms of the model" columns={columns} rows={rows} />
      <ScoreNote subject={subject} />
      {edited?.use && (
        <EditTerm
          start={edited.use}
          subject={subject}
          onClose={() => setEdited(null)}
          onApply={(text) => {
            onChange(replaceTerm(formula, edited.span, text));
            setEdited(null);
          }}
        />
      )}
    </div>
  );
}
