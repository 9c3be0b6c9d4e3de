import { Check, ChevronDown, Search, X } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import * as Aria from "react-aria-components";
import "./fields.css";

export interface FieldProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
  /** Keeps the label for screen readers only. */
  readonly hideLabel?: boolean;
  /** Puts the label beside the control, as in a toolbar. */
  readonly inline?: boolean;
  readonly description?: ReactNode;
  readonly error?: string | null;
  readonly isDisabled?: boolean;
  /** Of the control. Default: that of its container. */
  readonly width?: number | string;
}

type FrameProps = Omit<FieldProps<never>, "value" | "onChange">;

export function fieldState({ inline, error, isDisabled }: FrameProps): {
  className: string;
  isInvalid: boolean;
  isDisabled?: boolean;
  validationBehavior: "aria";
} {
  const className = inline ? "field field-inline" : "field";
  return { className, isInvalid: Boolean(error), isDisabled, validationBehavior: "aria" };
}

export function FieldFrame({ field, children }: { field: FrameProps; children: ReactNode }): ReactElement {
  return (
    <>
      <Aria.Label className={field.hideLabel ? "visually-hidden" : "field-label"}>{field.label}</Aria.Label>
      {children}
      {field.description && (
        <Aria.Text slot="description" className="field-description">
          {field.description}
        </Aria.Text>
      )}
      <Aria.FieldError className="field-error">{field.error}</Aria.FieldError>
    </>
  );
}

export interface TextFieldProps
  extends FieldProps<string>, Pick<Aria.TextFieldProps, "autoFocus" | "onBlur" | "onFocus" | "onKeyDown"> {
  readonly placeholder?: string;
  readonly multiline?: boolean;
  readonly rows?: number;
  readonly mono?: boolean;
}

export function TextField(props: TextFieldProps): ReactElement {
  const { value, onChange, autoFocus, onBlur, onFocus, onKeyDown, placeholder, mono, width } = props;
  const control = { className: mono ? "input input-mono" : "input", placeholder, style: { width } };
  return (
    <Aria.TextField {...fieldState(props)} {...{ value, onChange, autoFocus, onBlur, onFocus, onKeyDown }}>
      <FieldFrame field={props}>
        {props.multiline ? (
          <Aria.TextArea {...control} rows={props.rows ?? 3} spellCheck={!mono} />
        ) : (
          <Aria.Input {...control} spellCheck={false} />
        )}
      </FieldFrame>
    </Aria.TextField>
  );
}

/** An empty field has the value NaN. */
export interface NumberFieldProps extends FieldProps<number> {
  readonly min?: number;
  readonly max?: number;
  /** Typed values snap to it: leave it out for free decimals. */
  readonly step?: number;
  readonly placeholder?: string;
}

const PLAIN_NUMBER: Intl.NumberFormatOptions = { useGrouping: false, maximumFractionDigits: 12 };

export function NumberField(props: NumberFieldProps): ReactElement {
  const { value, onChange, min, max, step, placeholder, width } = props;
  return (
    <Aria.NumberField
      {...fieldState(props)}
      {...{ value, onChange, step }}
      minValue={min}
      maxValue={max}
      formatOptions={PLAIN_NUMBER}
      isWheelDisabled
    >
      <FieldFrame field={props}>
        <Aria.Input className="input numeric" placeholder={placeholder} style={{ width }} />
      </FieldFrame>
    </Aria.NumberField>
  );
}

export interface SearchFieldProps extends Pick<FieldProps<string>, "label" | "value" | "onChange" | "width"> {
  readonly placeholder?: string;
  readonly autoFocus?: boolean;
  readonly onSubmit?: (value: string) => void;
}

export function SearchField({ label, placeholder = label, width, ...rest }: SearchFieldProps): ReactElement {
  return (
    <Aria.SearchField {...rest} aria-label={label} className="search-field" style={{ width }}>
      <Search aria-hidden />
      <Aria.Input className="input" placeholder={placeholder} spellCheck={false} />
      {rest.value && (
        <Aria.Button className="search-clear">
          <X aria-hidden />
        </Aria.Button>
      )}
    </Aria.SearchField>
  );
}

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
  readonly description?: string;
  readonly isDisabled?: boolean;
}

export interface SelectProps<Value> extends Omit<FieldProps<Value>, "value"> {
  readonly value: Value | null;
  readonly options: readonly Option<Value>[];
  readonly placeholder?: string;
}

export function Select<Value extends string | number>(props: SelectProps<Value>): ReactElement {
  const { value, onChange, options, placeholder = "Choose…", width } = props;
  // Options are keyed by position, so that any text can be a value.
  const chosen = options.findIndex((option) => option.value === value);
  return (
    <Aria.Select
      {...fieldState(props)}
      placeholder={placeholder}
      value={chosen < 0 ? null : chosen}
      onChange={(key) => key !== null && onChange(options[Number(key)].value)}
    >
      <FieldFrame field={props}>
        <Aria.Button className="input select-button" style={{ width }}>
          <Aria.SelectValue className="truncate">{options[chosen]?.label ?? placeholder}</Aria.SelectValue>
          <ChevronDown aria-hidden />
        </Aria.Button>
      </FieldFrame>
      <Aria.Popover className="popover" offset={4} placement="bottom start">
        <Aria.ListBox className="menu">
          {options.map((option, index) => (
            <Aria.ListBoxItem
              key={index}
              id={index}
              textValue={option.label}
              isDisabled={option.isDisabled}
              className="menu-item"
            >
              <Check aria-hidden className="menu-check" />
              <span className="menu-text">
                <Aria.Text slot="label">{option.label}</Aria.Text>
                {option.description && <Aria.Text slot="description">{option.description}</Aria.Text>}
              </span>
            </Aria.ListBoxItem>
          ))}
        </Aria.ListBox>
      </Aria.Popover>
    </Aria.Select>
  );
}
