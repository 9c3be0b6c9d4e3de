import { Play } from "lucide-react";
import { type ReactElement, type ReactNode, useEffect, useMemo, useRef } from "react";
import * as Aria from "react-aria-components";
import type { Remedy } from "../../src-engine/errors.ts";
import { largestCount } from "../../src-engine/model/binding/check-counts.ts";
import { responseName } from "../../src-engine/model/formula/parse.ts";
import type { Reference } from "../../src-engine/model/model.ts";
import { parseReference } from "../../src-engine/model/references/parse-reference.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { PREVIOUS } from "../../src-engine/network/waves.ts";
import { type ViewProps } from "../app/navigation.ts";
import {
  BusyState,
  Button,
  Columns,
  FailedState,
  Notice,
  Page,
  Panel,
  Spacer,
  Split,
  TextField,
  Toolbar,
} from "../controls/index.ts";
import { useItem, useWorkspace } from "../service/index.ts";
import { ConstraintsPanel } from "./settings/constraints-panel.tsx";
import { type ChangeDraft, type Draft, useDraft } from "./draft.ts";
import { FitActivity } from "./fitting/fit-progress.tsx";
import { FormulaEditor } from "./editor/formula-editor.tsx";
import { usualNameIn } from "./usual-name.ts";
import { Palette } from "./palette/palette.tsx";
import { continueOnPrepared } from "./prepared-copy.ts";
import { ProblemNotice } from "./problem-notice.tsx";
import { ReferenceArguments, ReferenceField } from "./settings/reference-field.tsx";
import { ScaleField } from "./settings/scale-field.tsx";
import { SettingsPanel } from "./settings/settings-panel.tsx";
import { ShapeExplorer } from "./shape/shape-explorer.tsx";
import { type Subject, useMatchingNetworks, useModelPreview } from "./subject.ts";
import { type Template, applyTemplate, isTemplate, templatesFor } from "./templates.ts";
import { TermTable } from "./terms/term-table.tsx";
import { writtenTerms } from "./terms/term-use.ts";
import { useStartFit } from "./fitting/use-start-fit.ts";
import "./model.css";

interface EditorProps {
  readonly networkId: number;
  readonly network: Network;
  readonly draft: Draft;
  readonly change: ChangeDraft;
  /** Set if the model is for each network of a set. `network` is then the one that it is previewed on. */
  readonly each?: { readonly setId: number; readonly names: readonly string[]; readonly chooser: ReactNode };
}

/** A stored reference that no longer reads is reported by the preview, and can be replaced meanwhile. */
function referenceOf(text: string): Reference {
  try {
    return parseReference(text);
  } catch {
    return parseReference();
  }
}

/** A network of a set calls its columns by their names alone, so that one formula serves them all. */
function covariatesOf(
  network: Network,
  others: readonly string[],
  ownName: string | undefined,
): readonly string[] {
  const columns = [
    ...(network.previous ? [PREVIOUS] : []),
    ...(network.tieAttributes?.others.map(({ name }) => name) ?? []),
  ];
  if (ownName === undefined) return [...new Set([...columns, ...others])];
  return columns.length > 0 ? [...others, ownName] : others;
}

function useSubject({
  networkId,
  network,
  draft: { formula, reference, scale, constraints },
  each,
}: EditorProps): Subject {
  const response = writtenTerms(formula)?.length ? responseName(formula) : null;
  const matching = useMatchingNetworks(networkId);
  const members = each?.names;
  const others = useMemo(() => matching.filter((name) => !members?.includes(name)), [matching, members]);
  const isOfSet =
    useWorkspace(({ outline }) => outline.find(({ id }) => id === networkId)?.parentId !== null) ||
    each !== undefined;
  const ownName = useWorkspace(({ outline }) => outline.find(({ id }) => id === networkId)?.name);
  const parsed = useMemo(() => referenceOf(reference), [reference]);
  return useMemo(
    () => ({
      network,
      others,
      covariates: covariatesOf(network, others, isOfSet ? undefined : ownName),
      response,
      reference: parsed,
      scale,
      largestCount: largestCount(network),
      setting: { networkId, reference, scale, constraints },
    }),
    [networkId, network, others, ownName, isOfSet, response, reference, parsed, scale, constraints],
  );
}

export function useUsualName(
  networkId: number,
  draft: Pick<Draft, "formula" | "reference" | "scale">,
  templates: readonly Template[],
): string {
  const outline = useWorkspace((state) => state.outline);
  const jobs = useWorkspace((state) => state.jobs);
  return usualNameIn({ outline, jobs }, networkId, draft, templates);
}

function TemplateButton({
  template,
  isChosen,
  onPress,
}: {
  template: Template;
  isChosen: boolean;
  onPress: () => void;
}): ReactElement {
  return (
    <Aria.TooltipTrigger delay={300} closeDelay={0}>
      <Button className="model-template" aria-pressed={isChosen} onPress={onPress}>
        {template.name}
      </Button>
      <Aria.Tooltip className="tooltip" offset={6}>
        {template.description}
      </Aria.Tooltip>
    </Aria.TooltipTrigger>
  );
}

export function ModelEditor(props: EditorProps): ReactElement {
  const { networkId, network, draft, change, each } = props;
  const ownerId = each?.setId ?? networkId;
  const { formula, offsetCoefficients } = draft;
  const subject = useSubject(props);
  const preview = useModelPreview({ ...subject.setting, formula, offsetCoefficients });
  const startFit = useStartFit(networkId, draft, each?.setId);
  const setFormula = (text: string): void => change({ formula: text });
  const setReference = (reference: string): void => change({ reference });

  const withOwnOffsets = offsetCoefficients.length > 0 && preview.data?.formula;
  useEffect(() => {
    if (withOwnOffsets && withOwnOffsets !== formula) change({ formula: withOwnOffsets });
  }, [withOwnOffsets, formula, change]);

  const templates = useMemo(() => templatesFor(network), [network]);
  const usualName = useUsualName(ownerId, draft, templates);
  const isReadOnly = useWorkspace(({ project }) => project?.readOnly ?? false);
  const chosenTemplate = templates.find((template) => isTemplate(draft, template));
  const canFit = formula.trim() !== "" && !preview.data?.problems.length && !isReadOnly;

  const top = useRef<HTMLDivElement>(null);
  function fit(): void {
    if (!canFit) return;
    startFit(draft.name.trim() || usualName);
    // The name has gone to this fit, and would be wrong for a variation of it.
    change({ name: "" });
    top.current?.closest(".page")?.scrollTo({ top: 0 });
  }

  function applyRemedy({ label: _label, preparation, ...edit }: Remedy): void {
    if (preparation) continueOnPrepared(networkId, preparation, draft);
    else change(edit);
  }

  const { problems = [], warnings = [], notes = [], terms = [], fixedDyads } = preview.latest ?? {};
  // A remedy holds a whole formula, so one from an earlier preview would undo what has been typed since.
  const applyFresh = (remedy: Remedy): void => void (preview.data && applyRemedy(remedy));
  return (
    <Split
      label="Terms"
      side="right"
      width={330}
      aside={<Palette subject={subject} formula={formula} onChange={setFormula} />}
    >
      <Toolbar label="Model">
        <TextField
          inline
          label="Name"
          width={170}
          placeholder={usualName}
          value={draft.name}
          onChange={(name) => change({ name })}
        />
        <ReferenceField subject={subject} onChange={setReference} />
        <ScaleField value={draft.scale} onChange={(scale) => change({ scale })} />
        <Spacer />
        <Button variant="primary" icon={Play} isDisabled={!canFit} onPress={fit}>
          {each ? "Fit each" : "Fit"}
        </Button>
      </Toolbar>
      <ReferenceArguments subject={subject} onChange={setReference} />
      <Page>
        <FitActivity networkId={ownerId} onRemedy={applyRemedy} />
        <Panel title="Formula" actions={each?.chooser}>
          <div ref={top} role="group" aria-label="Templates" className="model-templates">
            <span className="field-label">Templates</span>
            {templates.map((template) => (
              <TemplateButton
                key={template.name}
                template={template}
                isChosen={template === chosenTemplate}
                onPress={() => change({ name: "", ...applyTemplate(template, draft) })}
              />
            ))}
          </div>
          <FormulaEditor
            subject={subject}
            formula={formula}
            preview={preview.data}
            onChange={setFormula}
            onSubmit={fit}
          />
          <TermTable
            subject={subject}
            formula={formula}
            previews={terms}
            isSettled={preview.data !== undefined}
            onChange={setFormula}
          />
          {preview.error && <Notice tone="danger">{preview.error.message}</Notice>}
          {problems.map((problem, index) => (
            <ProblemNotice key={index} tone="danger" problem={problem} onRemedy={applyFresh} />
          ))}
          {warnings.map((warning, index) => (
            <ProblemNotice
              key={index}
              tone="warning"
              title={warning.term}
              problem={warning}
              onRemedy={applyFresh}
            />
          ))}
          {notes.map((note) => (
            <Notice key={note}>{note}</Notice>
          ))}
        </Panel>
        <Columns min={300}>
          <SettingsPanel draft={draft} change={change} networkCount={network.parts?.length ?? 1} />
          <ConstraintsPanel
            subject={subject}
            constraints={draft.constraints}
            fixedDyads={fixedDyads}
            onChange={(constraints) => change({ constraints })}
          />
        </Columns>
        <ShapeExplorer subject={subject} />
      </Page>
    </Split>
  );
}

export function ModelView({ networkId, draft: given }: ViewProps<"model">): ReactElement {
  const item = useItem(networkId, "network");
  const [draft, change] = useDraft(networkId, given);
  const network = item.latest?.content.network;
  if (item.error) return <FailedState error={item.error} />;
  if (!network || !draft) return <BusyState />;
  return <ModelEditor networkId={networkId} network={network} draft={draft} change={change} />;
}
