import type { ReactElement } from "react";
import type { ArgumentSpec } from "../../../src-engine/model/arguments/argument-spec.ts";
import type { Choices } from "../../../src-engine/model/binding/preview.ts";
import { quote } from "../../../src-engine/model/formula/print.ts";
import { Checkbox, Select, TextField } from "../../controls/index.ts";
import { attributesFor } from "../palette/palette-items.ts";
import { SCALE_LABELS } from "../settings/scale-field.tsx";
import type { Subject } from "../subject.ts";
import { SourceField, type TextProps, TwoSidedField, readSource } from "./source-fields.tsx";
import { TieRuleField } from "./tie-rule-field.tsx";
import { selectionText } from "./term-use.ts";

const MOST_CHECKBOXES = 100;

const OPTION_LABELS: readonly Readonly<Record<string, string>>[] = [
  { sum: "The size of counts", nonzero: "Whether there is a tie" },
  {
    OTP: "i → k → j (OTP)",
    ITP: "j → k → i (ITP)",
    RTP: "i ↔ k ↔ j (RTP)",
    OSP: "i → k ← j (OSP)",
    ISP: "i ← k → j (ISP)",
  },
  { model: "As the model", ...SCALE_LABELS },
];

/** What the user has just ticked is read from the text, so the boxes need not wait for the service. */
function pickedIn(text: string, { options, picked }: Choices): readonly number[] {
  const all = options.map((_, position) => position);
  if (text === "TRUE") return all;
  if (!/^-?(\d+|c\([\d, ]+\))$/.test(text)) return picked;
  const listed = text.match(/\d+/g)!.map((position) => Number(position) - 1);
  return text.startsWith("-") ? all.filter((position) => !listed.includes(position)) : listed;
}

function ChoicesField({
  choices,
  usual,
  given,
  ...field
}: TextProps & { choices: Choices; usual: string | null; given: boolean }): ReactElement {
  const { options } = choices;
  const picked = given ? pickedIn(field.value === "NULL" ? "TRUE" : field.value, choices) : choices.picked;
  const toggle = (position: number, isOn: boolean): void =>
    field.onChange(
      selectionText(
        isOn ? [...picked, position] : picked.filter((other) => other !== position),
        options.length,
        usual,
      ),
    );
  return (
    <div className="field" role="group" aria-label={field.label}>
      <span className="field-label">{field.label}</span>
      <div className="model-choices">
        {options.map((option, position) => (
          <Checkbox
            key={position}
            label={option}
            value={picked.includes(position)}
            isDisabled={picked.length === 1 && picked[0] === position}
            onChange={(isOn) => toggle(position, isOn)}
          />
        ))}
      </div>
    </div>
  );
}

export interface ArgumentFieldProps {
  readonly parameter: ArgumentSpec<unknown>;
  /** As formula text; undefined leaves the default. */
  readonly given: string | undefined;
  readonly onChange: (value: string) => void;
  readonly choices: Choices | undefined;
  readonly subject: Subject;
}

/** The control for one parameter of a term. */
export function ArgumentField({
  parameter,
  given,
  onChange,
  choices,
  subject,
}: ArgumentFieldProps): ReactElement | null {
  const { label, field, default: usual } = parameter;
  const text = { label, value: given ?? usual ?? "", onChange };
  if (field.kind === "flag") {
    return (
      <Checkbox
        label={label}
        value={["TRUE", "T", "1"].includes(text.value)}
        onChange={(isOn) => onChange(isOn ? "TRUE" : "FALSE")}
      />
    );
  }
  if (field.kind === "tie-rule") return <TieRuleField {...text} offersSum />;
  if (field.kind === "terms") return <TextField {...text} mono description="After a ~, joined by +." />;
  if (field.kind === "choice") {
    const labels = OPTION_LABELS.find((known) => field.options.every((option) => option in known));
    const options = field.options.map((value) => ({
      value,
      label: labels?.[value] ?? value,
    }));
    return (
      <Select
        label={label}
        value={readSource(text.value).name}
        placeholder={text.value}
        options={options}
        onChange={(option) => onChange(quote(option))}
      />
    );
  }
  if (field.kind === "attribute") {
    const names = attributesFor(subject.network, field).map(({ name }) => name);
    if (field.twoSided) return <TwoSidedField {...text} names={names} />;
    return <SourceField {...text} names={names} kind={field.numeric ? "number" : "category"} />;
  }
  if (field.kind === "network") return <SourceField {...text} names={subject.covariates} kind="network" />;
  if (field.kind === "tie-attribute") {
    const { options = [], picked = [] } = choices ?? {};
    const name = readSource(text.value).name ?? options[picked[0]] ?? null;
    // A name that the network lacks leaves no options, and must still be removable.
    if (options.length < 2 && given !== undefined) return <TextField {...text} mono value={given} />;
    if (options.length === 0 || (options.length === 1 && name !== null)) return null;
    return (
      <Select
        label={label}
        value={name}
        placeholder="Each tie counts one"
        options={options.map((value) => ({ value, label: value }))}
        onChange={(option) => onChange(quote(option))}
      />
    );
  }
  if (choices && choices.options.length <= MOST_CHECKBOXES) {
    return <ChoicesField {...text} choices={choices} usual={usual} given={given !== undefined} />;
  }
  const description =
    field.kind === "number" ? undefined : "Positions from 1: c(2, 5) keeps two, and -1 all but the first.";
  return (
    <TextField
      {...text}
      mono
      value={given ?? ""}
      placeholder={usual === "NULL" && field.kind === "number" ? undefined : (usual ?? undefined)}
      description={description}
    />
  );
}
