import { type ReactElement, useState } from "react";
import { wordOf } from "../../../src-engine/model/arguments/scalars.ts";
import { parseExpression } from "../../../src-engine/model/formula/parse-expression.ts";
import { printName, quote } from "../../../src-engine/model/formula/print.ts";
import { Checkbox, type Option, Select, TextField } from "../../controls/index.ts";

export interface TextProps {
  readonly label: string;
  /** As formula text. */
  readonly value: string;
  readonly onChange: (value: string) => void;
}

interface SourceProps extends TextProps {
  readonly names: readonly string[];
}

const TRANSFORMS: readonly Option<string>[] = [
  { value: "", label: "None" },
  { value: "log", label: "log x" },
  { value: "log1p", label: "log (1 + x)" },
  { value: "sqrt", label: "√x" },
];

/** `prefix` comes before an expression in the formula. */
const KINDS = {
  number: {
    prefix: "~",
    transforms: [...TRANSFORMS, { value: "scale", label: "Standardised" }],
    hint: "Such as log(income / size), or (age - mean(age))^2.",
  },
  category: { prefix: "~", transforms: [], hint: 'Such as age > 40, or team %in% c("Sales", "Legal").' },
  network: { prefix: "", transforms: TRANSFORMS, hint: "Such as past > 0, or 1 / (1 + distance)." },
};

/** `"age"`, `~age` or `~log(age)` taken apart. Anything else has no name. */
export function readSource(text: string): { name: string | null; transform: string } {
  try {
    const whole = parseExpression(text);
    const inner = whole.kind === "unary" && whole.operator === "~" ? whole.operand : whole;
    if (inner.kind !== "call") return { name: wordOf(inner), transform: "" };
    return {
      name: inner.arguments.length === 1 ? wordOf(inner.arguments[0].value) : null,
      transform: inner.name,
    };
  } catch {
    return { name: null, transform: "" };
  }
}

/** An attribute or a network: picked and perhaps transformed, or else typed as an expression. */
export function SourceField({
  names,
  kind,
  label,
  value,
  onChange,
}: SourceProps & { kind: keyof typeof KINDS }): ReactElement {
  const { prefix, transforms, hint } = KINDS[kind];
  const { name, transform } = readSource(value);
  const isPickable =
    name !== null && (transform === "" || transforms.some((known) => known.value === transform));
  const isComputed = !isPickable && value !== "" && value.startsWith(prefix);
  // Null while it is picked.
  const [typed, setTyped] = useState(isComputed ? value.slice(prefix.length) : null);
  const textOf = (chosen: string, applied: string): string =>
    applied ? `${applied}(${printName(chosen)})` : printName(chosen);
  const pick = (chosen: string, applied: string): void =>
    onChange(applied ? prefix + textOf(chosen, applied) : quote(chosen));
  const type = (text: string): void => {
    setTyped(text);
    onChange(text.trim() === "" ? "" : prefix + text.replace(/^\s*~/, ""));
  };
  const toggle = (isOn: boolean): void => {
    if (isOn) return setTyped(name === null ? "" : textOf(name, transform));
    setTyped(null);
    if (!isPickable && names.length > 0) pick(names.find((known) => value.includes(known)) ?? names[0], "");
  };
  return (
    <>
      {typed !== null ? (
        <TextField mono label={label} value={typed} description={hint} onChange={type} />
      ) : (
        <div className="model-field-pair">
          <Select
            label={label}
            value={isPickable ? name : null}
            placeholder={value || undefined}
            options={names.map((each) => ({ value: each, label: each }))}
            onChange={(chosen) => pick(chosen, isPickable ? transform : "")}
          />
          {transforms.length > 0 && isPickable && (
            <Select
              label="Transform"
              value={transform}
              options={transforms}
              onChange={(applied) => pick(name, applied)}
            />
          )}
        </div>
      )}
      <Checkbox label="Write an expression" value={typed !== null} onChange={toggle} />
    </>
  );
}

const MARGIN = ".";

/** Null unless both sides are plain names. */
function readSides(text: string): string[] | null {
  try {
    const whole = parseExpression(text);
    const sides =
      whole.kind === "binary" && whole.operator === "~"
        ? [whole.left, whole.right].map(wordOf)
        : [text, text].map(readSource).map(({ name, transform }) => (transform ? null : name));
    return sides.includes(null) ? null : (sides as string[]);
  } catch {
    return null;
  }
}

/** The attributes of a table's rows and columns. */
export function TwoSidedField({ names, label, value, onChange }: SourceProps): ReactElement {
  const sides = readSides(value);
  const [isTyped, setTyped] = useState(sides === null);
  const write = ([rows, columns]: readonly string[]): void => {
    const [left, right] = [rows, columns].map(printName);
    onChange(rows === columns && rows !== MARGIN ? quote(rows) : `${left}~${right}`);
  };
  const options = [
    ...names.map((name) => ({ value: name, label: name })),
    { value: MARGIN, label: "Any actor" },
  ];
  return (
    <>
      {isTyped || !sides ? (
        <TextField
          mono
          label={label}
          value={value}
          description="Rows ~ columns, such as age > 40 ~ team."
          onChange={onChange}
        />
      ) : (
        <div className="model-field-pair">
          {["Rows", "Columns"].map((title, side) => (
            <Select
              key={title}
              label={title}
              value={sides[side]}
              options={options}
              onChange={(chosen) => write(sides.map((name, at) => (at === side ? chosen : name)))}
            />
          ))}
        </div>
      )}
      <Checkbox
        label="Write an expression"
        value={isTyped}
        onChange={(isOn) => {
          setTyped(isOn);
          if (!sides) write([names[0], names[0]]);
        }}
      />
    </>
  );
}
