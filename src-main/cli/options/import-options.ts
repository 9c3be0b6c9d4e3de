import { type Command, Option } from "commander";
import {
  DECIMAL_MARKS,
  type DecimalMark,
  FORMAT_NAMES,
  RANK_ORDERS,
  REPEAT_RULES,
  type ReadOptions,
  SEPARATOR_NAMES,
  TABLE_KINDS,
} from "../../../src-engine/formats/options.ts";
import { COMBINE_RULES } from "../../../src-engine/network/pairs.ts";
import { numberWhere, repeated, wholeNumber } from "./values.ts";

type SameName =
  | "encoding"
  | "separator"
  | "sheet"
  | "skipRows"
  | "header"
  | "rowLabels"
  | "ranks"
  | "splitCells"
  | "naActor"
  | "countRows"
  | "ownActors"
  | "directed"
  | "combine"
  | "repeats"
  | "twoMode"
  | "time"
  | "byPosition"
  | "addIsolates";

export interface ImportFlags extends Pick<ReadOptions, SameName> {
  readonly network?: string;
  readonly networks?: string;
  /** No flag sets it: see `ImportOptions`. */
  readonly asCovariate?: boolean;
  readonly attributes?: readonly string[];
  readonly undirected?: boolean;
  readonly inputFormat?: ReadOptions["format"];
  readonly decimal?: DecimalMark;
  readonly table?: ReadOptions["tableKind"];
  readonly source?: string;
  readonly target?: string;
  readonly value?: string;
  readonly splitBy?: string;
  readonly oneMode?: boolean;
  readonly firstMode?: number;
  readonly key?: string;
  readonly attributesEncoding?: string;
  readonly attributesSheet?: string;
  readonly numeric?: readonly string[];
  readonly categorical?: readonly string[];
}

const choice = (flags: string, help: string, choices: readonly string[]): Option =>
  new Option(flags, help).choices(choices);

const dataOptions = (): Option[] => [
  new Option(
    "--network <name>",
    "which network: a position from 1, or a part of its name (default: the first)",
  ),
  new Option(
    "--networks <a,b,…>",
    "for several networks: which, in order, each named as for --network (default: all)",
  ).conflicts("network"),
  new Option("--attributes <file>", "actor attributes, joined by label; may be repeated").argParser(
    repeated(String),
  ),
  new Option("--directed", "override the direction that was detected").conflicts("undirected"),
  new Option("--undirected", "likewise"),
];

/** Each overrides a detection. */
const readingOptions = (): Option[] => [
  choice("--input-format <format>", "the file's format", FORMAT_NAMES),
  new Option("--encoding <name>", "such as utf-8, utf-16le, windows-1250 or windows-1252"),
  choice("--separator <name>", "between the cells of a text table", SEPARATOR_NAMES),
  choice("--decimal <mark>", "the decimal mark, also of attribute tables", DECIMAL_MARKS),
  new Option("--sheet <name>", "the sheet of a workbook, file of an archive or object of R (default: all)"),
  choice("--table <kind>", "what a table holds", TABLE_KINDS),
  new Option("--skip-rows <n>", "rows above the table, not counting empty ones").argParser(wholeNumber(0)),
  new Option("--header", "the first row names the columns"),
  new Option("--no-header", "it is data"),
  new Option("--row-labels", "a matrix's first column names its rows"),
  new Option("--no-row-labels", "it is data"),
  new Option("--source <column>", "the column that a tie comes from: a name, or a position from 1"),
  new Option("--target <column>", "the column that it goes to; in lists, that of the first choice"),
  choice(
    "--ranks <order>",
    "in lists, values from the order of the choices (default: each counts one)",
    RANK_ORDERS,
  ),
  new Option("--split-cells", 'a cell such as "Ann; Bob" names several actors'),
  new Option("--no-split-cells", "it is one label"),
  new Option("--na-actor", "NA in an edge list is an actor's label"),
  new Option("--no-na-actor", "it marks an unknown actor"),
  new Option("--value <column>", "the column or tie attribute with the values").conflicts("countRows"),
  new Option("--split-by <column>", "a network for each value of this column, such as a relation or a wave"),
  new Option("--own-actors", "with --split-by: each network has only the actors that its own rows name"),
  new Option("--count-rows", "each row is one event"),
  choice("--repeats <rule>", "for repeated lines of one dyad (default: sum)", REPEAT_RULES),
  choice("--combine <rule>", "for a pair's two values under --undirected (default: sum)", COMBINE_RULES),
  new Option("--one-mode", "rows and columns, or sources and targets, are the same actors").conflicts([
    "twoMode",
    "firstMode",
  ]),
  new Option("--two-mode", "they are two kinds of actor"),
  new Option("--first-mode <n>", "two-mode, with this many actors in the first").argParser(wholeNumber(1)),
  new Option("--time <t>", "keep what is present at this time").argParser(
    numberWhere(() => true, "a number"),
  ),
  new Option("--key <column>", "the column of the attribute tables that has the labels").conflicts(
    "byPosition",
  ),
  new Option("--by-position", "join attribute rows in order"),
  new Option("--add-isolates", "attribute rows that match no actor become actors without ties"),
  new Option("--attributes-encoding <name>", "the encoding of the attribute tables"),
  new Option("--attributes-sheet <name>", "their sheet, file or object"),
  new Option("--numeric <attribute>", "mark an attribute as numeric; may be repeated").argParser(
    repeated(String),
  ),
  new Option("--categorical <attribute>", "or as categorical").argParser(repeated(String)),
];

/** Every command takes all of them. Only `info` and `convert` list those that override a detection. */
export function addImportOptions(command: Command): Command {
  const listsAll = ["info", "convert"].includes(command.name());
  for (const option of dataOptions()) command.addOption(option);
  if (listsAll) command.optionsGroup("Reading (by default, detected):");
  else
    command.addHelpText(
      "after",
      "\nIt also takes the options for reading a file that `tallynet help info` lists.",
    );
  for (const option of readingOptions()) command.addOption(option.hideHelp(!listsAll));
  return command;
}
