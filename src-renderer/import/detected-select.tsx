import type { ReactElement } from "react";
import { Select } from "../controls/index.ts";

export type Choices<Value> = readonly (readonly [value: Value, label: string])[];

interface DetectedSelectProps<Value> {
  readonly label: string;
  readonly choices: Choices<Value>;
  readonly chosen: Value | undefined;
  readonly detected: Value | undefined;
  /** For when no one choice was detected. */
  readonly otherwise?: string;
  readonly onChange: (value: Value | undefined) => void;
}

/** Its first entry leaves the matter to detection, and says what that found. */
export function DetectedSelect<Value>({
  label,
  choices,
  chosen,
  detected,
  otherwise = "Automatic",
  onChange,
}: DetectedSelectProps<Value>): ReactElement {
  const found = chosen === undefined ? choices.find(([value]) => value === detected)?.[1] : undefined;
  const options = [
    { value: -1, label: found ? `${found} (detected)` : otherwise },
    ...choices.map(([, text], value) => ({ value, label: text })),
  ];
  return (
    <Select
      inline
      label={label}
      options={options}
      value={choices.findIndex(([value]) => value === chosen)}
      onChange={(at) => onChange(choices[at]?.[0])}
    />
  );
}
