import { type ReactElement, useMemo, useState } from "react";
import { formArgument } from "../../../src-engine/model/terms/covariate-term.ts";
import { Select, TextField } from "../../controls/index.ts";
import { factorsFor, isCovariate } from "../palette/palette-items.ts";
import { type Subject, useTermPreviews } from "../subject.ts";
import { ArgumentField } from "./argument-fields.tsx";
import { type TermUse, callText, readOneTerm, withArgument } from "./term-use.ts";

const SIDES = ["first", "second"] as const;
/** An interaction refuses these, or takes them only if both sides agree, so they are shown only where given. */
const SELDOM = ["scale", "random", "center"];
/** No term has this name. */
const TYPED = "";

interface SideProps {
  readonly label: string;
  readonly text: string;
  readonly onChange: (side: TermUse | string) => void;
  readonly subject: Subject;
}

/** One side: a term with its own fields, or text such as a sum of terms. */
function Side({ label, text, onChange, subject }: SideProps): ReactElement {
  const factors = useMemo(() => factorsFor(subject), [subject]);
  // The form is kept here, as an argument that is half typed does not read back from the text.
  const [use, setUse] = useState(() => {
    const read = readOneTerm(text);
    return factors.some(({ descriptor }) => descriptor === read?.descriptor) ? read : null;
  });
  const preview = useTermPreviews(subject, use ? [callText(use)] : []).latest?.[0];
  const change = (next: TermUse | null): void => {
    setUse(next);
    if (next) onChange(next);
  };
  const shown = Object.entries(use?.descriptor.parameters ?? {}).filter(
    ([name, parameter]) =>
      !parameter.hidden && parameter !== formArgument && (!SELDOM.includes(name) || use!.arguments[name]),
  );
  return (
    <div role="group" aria-label={label} className="model-factor">
      <Select
        label={label}
        value={use?.descriptor.name ?? TYPED}
        options={[
          ...factors.map(({ descriptor }) => ({ value: descriptor.name, label: descriptor.label })),
          { value: TYPED, label: "Typed terms" },
        ]}
        onChange={(name) => change(factors.find(({ descriptor }) => descriptor.name === name) ?? null)}
      />
      {!use && <TextField mono label="Terms" value={text} onChange={onChange} />}
      {use &&
        shown.map(([name, parameter]) => (
          <ArgumentField
            key={use.descriptor.name + name}
            parameter={parameter}
            given={use.arguments[name]}
            onChange={(value) => change(withArgument(use, name, value))}
            choices={preview?.choices.find((choices) => choices.parameter === name)}
            subject={subject}
          />
        ))}
    </div>
  );
}

export interface InteractionFieldsProps {
  readonly use: TermUse;
  readonly onChange: (use: TermUse) => void;
  readonly subject: Subject;
}

/** The two sides of an interaction, and the form that they share. */
export function InteractionFields({ use, onChange, subject }: InteractionFieldsProps): ReactElement {
  const sides = SIDES.map((name) => use.arguments[name] ?? "");
  const read = sides.map((text) => readOneTerm(text));
  const areCovariates = read.every((side) => side && isCovariate(side));
  const form = areCovariates ? read[0]!.arguments.form : undefined;
  const write = (changed: readonly (TermUse | string)[], shared = ""): void => {
    const [first, second] = changed.map((side) => {
      if (typeof side === "string") return side;
      return callText(isCovariate(side) ? withArgument(side, "form", shared) : side);
    });
    onChange({ ...use, arguments: { ...use.arguments, first, second } });
  };
  return (
    <>
      {SIDES.map((name, at) => (
        <Side
          key={name}
          label={use.descriptor.parameters[name].label}
          text={sides[at]}
          subject={subject}
          onChange={(side) =>
            write(
              sides.map((text, other) => (other === at ? side : text)),
              form,
            )
          }
        />
      ))}
      {areCovariates && (
        <ArgumentField
          parameter={formArgument}
          given={form}
          onChange={(chosen) => write(read as TermUse[], chosen)}
          choices={undefined}
          subject={subject}
        />
      )}
    </>
  );
}
