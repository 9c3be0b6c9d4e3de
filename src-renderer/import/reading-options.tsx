import type { ReactElement, ReactNode } from "react";
import {
  FORMATS,
  FORMAT_NAMES,
  type FormatName,
  type ReadOptions,
} from "../../src-engine/formats/options.ts";
import type { Detection } from "../../src-engine/formats/result.ts";
import type { Tally } from "../../src-engine/network/tally.ts";
import { Checkbox, NumberField } from "../controls/index.ts";
import { type Choices, DetectedSelect } from "./detected-select.tsx";

const ENCODINGS: Choices<string> = [
  ["utf-8", "UTF-8"],
  ["utf-16le", "UTF-16 LE"],
  ["utf-16be", "UTF-16 BE"],
  ["windows-1252", "Windows-1252 (Western)"],
  ["windows-1250", "Windows-1250 (Central European)"],
  ["windows-1251", "Windows-1251 (Cyrillic)"],
  ["koi8-r", "KOI8-R (Cyrillic)"],
  ["ibm866", "DOS 866 (Cyrillic)"],
  ["windows-1253", "Windows-1253 (Greek)"],
  ["gbk", "GBK (Simplified Chinese)"],
  ["big5", "Big5 (Traditional Chinese)"],
  ["shift_jis", "Shift JIS (Japanese)"],
  ["euc-jp", "EUC-JP (Japanese)"],
  ["euc-kr", "EUC-KR (Korean)"],
  ["iso-8859-2", "ISO 8859-2"],
  ["macintosh", "Mac Roman"],
];

/** These say themselves where a table begins, and what its numbers are. */
const hasTypedColumns = (format: FormatName): boolean => ["r", "stata", "spss"].includes(format);

const asChoices = (names: readonly string[] = []): Choices<string> =>
  names.slice(0, 200).map((name) => [name, name]);

function Group({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <fieldset className="import-options">
      <legend>{title}</legend>
      {children}
    </fieldset>
  );
}

export interface ReadingOptionsProps {
  readonly options: ReadOptions;
  readonly detected: Detection;
  /** Of the file's network that is on show. */
  readonly tally: Tally | undefined;
  readonly networkCount: number;
  readonly onChange: (options: ReadOptions) => void;
}

type Picker = <Key extends keyof ReadOptions>(
  key: Key,
  label: string,
  choices: Choices<ReadOptions[Key]>,
  otherwise?: string,
) => ReactElement;

function pickerFor({ options, detected, tally, onChange }: ReadingOptionsProps): Picker {
  const found: ReadOptions = {
    ...detected,
    directed: tally?.directed,
    twoMode: tally && tally.firstModeSize !== null,
  };
  // The second of two close readings gives its columns by position.
  const named = (column?: string): string | undefined => detected.columns?.[Number(column) - 1] ?? column;
  const chosen: ReadOptions = {
    ...options,
    sourceColumn: named(options.sourceColumn),
    targetColumn: named(options.targetColumn),
  };
  return (key, label, choices, otherwise) => (
    <DetectedSelect
      {...{ label, choices, otherwise }}
      chosen={chosen[key]}
      detected={found[key]}
      onChange={(value) => onChange({ ...options, [key]: value })}
    />
  );
}

function OptionalNumber({
  name,
  label,
  placeholder,
  options,
  onChange,
}: ReadingOptionsProps & {
  name: "skipRows" | "firstModeSize" | "time";
  label: string;
  placeholder: string;
}): ReactElement {
  const whole = name === "time" ? {} : { min: 0, step: 1 };
  return (
    <NumberField
      inline
      {...{ label, placeholder, ...whole }}
      value={options[name] ?? NaN}
      onChange={(value) => onChange({ ...options, [name]: Number.isNaN(value) ? undefined : value })}
    />
  );
}

function FileOptions(props: ReadingOptionsProps): ReactElement {
  const { options, detected, onChange } = props;
  const pick = pickerFor(props);
  const format = options.format ?? detected.format;
  const part = detected.partKind ?? "sheet";
  return (
    <Group title="File">
      <DetectedSelect
        label="Format"
        choices={FORMAT_NAMES.map((name) => [name, FORMATS[name]])}
        chosen={options.format}
        detected={detected.format}
        onChange={(chosen) => onChange({ format: chosen, encoding: options.encoding })}
      />
      {format !== "xlsx" &&
        format !== "ucinet" &&
        pick(
          "encoding",
          "Encoding",
          ENCODINGS,
          detected.encoding && !options.encoding
            ? `${detected.encoding} (detected)`
            : hasTypedColumns(format)
              ? "As the file says"
              : undefined,
        )}
      {(detected.sheets?.length ?? 0) > 1 &&
        pick("sheet", part[0].toUpperCase() + part.slice(1), asChoices(detected.sheets), `Every ${part}`)}
      {format === "csv" &&
        pick("separator", "Separator", [
          ["comma", "Comma"],
          ["semicolon", "Semicolon"],
          ["tab", "Tab"],
          ["space", "Spaces"],
          ["pipe", "Vertical bar"],
        ])}
      {format !== "ucinet" &&
        !hasTypedColumns(format) &&
        pick("decimalMark", "Decimal mark", [
          ["point", "Point"],
          ["comma", "Comma"],
        ])}
    </Group>
  );
}

function ListOptions(props: ReadingOptionsProps): ReactElement {
  // Columns chosen without a kind of table would mean an edge list.
  const pick = pickerFor({
    ...props,
    onChange: (options) => props.onChange({ ...options, tableKind: "lists" }),
  });
  const columns = asChoices(props.detected.columns);
  return (
    <>
      {pick("sourceColumn", "Who names", columns)}
      {pick("targetColumn", "First choice", columns)}
      {pick(
        "ranks",
        "Values",
        [
          ["first-high", "First choice highest"],
          ["first-low", "Rank: first choice is 1"],
        ],
        "Each choice counts one",
      )}
    </>
  );
}

function TableOptions(props: ReadingOptionsProps): ReactElement | null {
  const { options, detected, onChange } = props;
  const pick = pickerFor(props);
  const format = options.format ?? detected.format;
  const kind = options.tableKind ?? detected.tableKind;
  const isTable = format === "csv" || format === "xlsx";
  const isFrame = hasTypedColumns(format) && kind !== undefined;
  if (!isTable && !isFrame && format !== "dl" && format !== "ucinet" && kind !== "attributes") return null;
  const columns = asChoices(detected.columns);
  // What was chosen for one kind of table, such as its columns, means nothing for another.
  const { encoding, sheet, separator, decimalMark, skipRows } = options;
  const lasting = { format: options.format, encoding, sheet, separator, decimalMark, skipRows };
  return (
    <Group title="Table">
      <DetectedSelect
        label="Holds"
        choices={[
          ...(isTable || isFrame
            ? [["edges", "Edge or event list"] as const, ["lists", "Nominations"] as const]
            : []),
          ["matrix", "Matrix"] as const,
          ["attributes", "Attributes"] as const,
        ]}
        chosen={options.tableKind}
        detected={detected.tableKind ?? "matrix"}
        onChange={(tableKind) => onChange({ ...lasting, tableKind })}
      />
      {isTable && (
        <OptionalNumber
          {...props}
          name="skipRows"
          label="Rows to skip"
          placeholder={`${detected.skipRows ?? 0} (detected)`}
        />
      )}
      {isTable &&
        pick("header", "First row", [
          [true, "Names"],
          [false, "Data"],
        ])}
      {isTable &&
        kind === "matrix" &&
        pick("rowLabels", "First column", [
          [true, "Labels"],
          [false, "Data"],
        ])}
      {kind === "edges" && pick("sourceColumn", "From", columns)}
      {kind === "edges" && pick("targetColumn", "To", columns)}
      {kind === "edges" && columns.length > 2 && pick("splitColumn", "Split by", columns, "Nothing")}
      {kind === "edges" &&
        (options.splitCells ?? detected.splitCells) !== undefined &&
        pick("splitCells", "“A; B” is", [
          [true, "Several actors"],
          [false, "One actor"],
        ])}
      {kind === "edges" &&
        (options.naActor ?? detected.naActor) !== undefined &&
        pick("naActor", "“NA” is", [
          [false, "An unknown actor"],
          [true, "An actor’s label"],
        ])}
      {kind === "lists" && <ListOptions {...props} />}
      {options.splitColumn !== undefined &&
        pick(
          "ownActors",
          "Actors",
          [
            [true, "Those in its rows"],
            [false, "All of the file’s"],
          ],
          "Not chosen",
        )}
      {kind === "attributes" && (
        <>
          <DetectedSelect<string | true>
            label="Join by"
            choices={[...columns, [true, "Order of the rows"]]}
            chosen={options.byPosition || options.keyColumn}
            detected={detected.byPosition || detected.keyColumn}
            onChange={(key) =>
              onChange({
                ...options,
                byPosition: key === true || undefined,
                keyColumn: key === true ? undefined : key,
              })
            }
          />
          <Checkbox
            label="Add unmatched rows as isolates"
            value={options.addIsolates ?? false}
            onChange={(addIsolates) => onChange({ ...options, addIsolates })}
          />
        </>
      )}
    </Group>
  );
}

function NetworkOptions(props: ReadingOptionsProps): ReactElement | null {
  const { options, detected, tally, onChange } = props;
  const pick = pickerFor(props);
  if ((options.tableKind ?? detected.tableKind) === "attributes") return null;
  const { valueColumns, timeRange } = detected;
  const twoMode = options.twoMode ?? (tally !== undefined && tally.firstModeSize !== null);
  return (
    <Group title={props.networkCount > 1 ? "Every network of this file" : "Network"}>
      {valueColumns && (
        <DetectedSelect<string | true>
          label="Values"
          choices={[...asChoices(valueColumns), [true, "Count the rows"]]}
          chosen={options.countRows || options.valueColumn}
          detected={detected.countRows || detected.valueColumn}
          otherwise="A network per column"
          onChange={(value) =>
            onChange({
              ...options,
              countRows: value === true || undefined,
              valueColumn: value === true ? undefined : value,
            })
          }
        />
      )}
      <DetectedSelect
        label="Modes"
        choices={[
          [false, "One mode"],
          [true, "Two modes"],
        ]}
        chosen={options.twoMode}
        detected={tally && twoMode}
        onChange={(chosen) =>
          onChange({ ...options, twoMode: chosen, directed: undefined, firstModeSize: undefined })
        }
      />
      {options.twoMode && !detected.tableKind && (
        <OptionalNumber
          {...props}
          name="firstModeSize"
          label="First mode"
          placeholder={tally ? `${tally.firstModeSize} (detected)` : "Number of actors"}
        />
      )}
      {!twoMode &&
        pick("directed", "Direction", [
          [true, "Directed"],
          [false, "Undirected"],
        ])}
      {options.directed === false &&
        pick(
          "combine",
          "Unequal pairs",
          [
            ["max", "Take the larger"],
            ["min", "Take the smaller"],
            ["mean", "Take the mean"],
          ],
          "Add up",
        )}
      {detected.tableKind !== "matrix" &&
        pick("repeats", "Repeated ties", [["max", "Keep the largest"]], "Add up")}
      {(timeRange ?? options.time) !== undefined && (
        <OptionalNumber
          {...props}
          name="time"
          label="Time point"
          placeholder={timeRange ? `All, ${timeRange.join(" to ")}` : "All"}
        />
      )}
    </Group>
  );
}

/** Every detection that applies to a file, each open to correction. */
export function ReadingOptions(props: ReadingOptionsProps): ReactElement {
  return (
    <>
      <FileOptions {...props} />
      <TableOptions {...props} />
      <NetworkOptions {...props} />
    </>
  );
}
