import { GUARD } from "../../formats/text/formula-guard.ts";
import type { Factor } from "../../model/arguments/attributes.ts";
import type { Block } from "../../model/binding/blocks.ts";
import { printItem } from "../../model/formula/values.ts";
import { type DyadList, type Network, type TieList, actorLabel } from "../../network/network.ts";
import type { ReplicationFile } from "./file.ts";
import { rCsv, rString, rValue } from "./r-text.ts";

/** Attributes that R's network package keeps for itself. */
const RESERVED_ATTRIBUTES = ["na", "vertex.names", ""];

const PREAMBLE = `read_text <- function(file) {
  columns <- read.csv(file, colClasses = "character", na.strings = character(),
                      encoding = "UTF-8", check.names = FALSE)
  # An apostrophe keeps a spreadsheet from running text that looks like a formula.
  lapply(columns, sub, pattern = ${rString(GUARD.source)}, replacement = "", perl = TRUE)
}
read_numbers <- function(file) data.matrix(read.csv(file, colClasses = "numeric"))`;

/** Several valued terms of ergm 4.12.0 fail on an NA count, so missing dyads go by `obs.constraints`. */
const SET_MISSING_ASIDE = [
  "unobserved <- ties[is.na(ties[, 3]), 1:2, drop = FALSE]",
  "ties <- ties[!is.na(ties[, 3]), , drop = FALSE]",
];

/** Actors count from 1 in R. */
const dyadRows = ({ tails, heads }: DyadList): number[][] =>
  Array.from(tails, (tail, at) => [tail + 1, heads[at] + 1]);

const tieRows = (ties: TieList): number[][] => dyadRows(ties).map((row, at) => [...row, ties.values[at]]);

/** Collects the data that an R script needs, as CSV files and the lines that read them. */
export class RData {
  private readonly network: Network;
  private readonly attributes: Factor[] = [];
  private readonly extraFiles: ReplicationFile[] = [];
  private readonly extraLines: string[] = [];
  private covariates = 0;
  private dyadLists = 0;

  constructor(network: Network) {
    this.network = network;
  }

  /** Makes the values an attribute of the network in R, and returns its name there as R code. */
  attribute({ name: wanted, values }: Factor): string {
    const isOther = (known: Factor): boolean => known.values.some((value, actor) => value !== values[actor]);
    const isTaken = (name: string): boolean =>
      RESERVED_ATTRIBUTES.includes(name) ||
      this.attributes.some((known) => known.name === name && isOther(known));
    let name = wanted;
    for (let copy = 2; isTaken(name); copy++) name = `${wanted}.${copy}`;
    if (!this.attributes.some((known) => known.name === name)) this.attributes.push({ name, values });
    return rString(name);
  }

  /** Returns the variable that holds the values as a matrix. */
  covariate(ties: TieList): string {
    const number = ++this.covariates;
    const [variable, file] = [`covariate${number}`, `covariate-${number}.csv`];
    const { actorCount, directed, firstModeSize } = this.network;
    this.addFile(file, "The values of an edgecov term, for R", [["from", "to", "value"], ...tieRows(ties)]);
    this.extraLines.push(
      "",
      `cells <- read_numbers("${file}")`,
      `${variable} <- matrix(0, ${actorCount}, ${actorCount})`,
      `${variable}[cells[, 1:2, drop = FALSE]] <- cells[, 3]`,
    );
    if (firstModeSize !== null) {
      const modes = `1:${firstModeSize}, ${firstModeSize + 1}:${actorCount}`;
      this.extraLines.push(`${variable} <- ${variable}[${modes}, drop = FALSE]`);
    } else if (!directed) this.extraLines.push(`${variable} <- ${variable} + t(${variable})`);
    return variable;
  }

  /** Returns the variable that holds the dyads as an edge list. */
  dyads(list: DyadList): string {
    const number = ++this.dyadLists;
    const [variable, file] = [`dyads${number}`, `dyads-${number}.csv`];
    this.addFile(file, "The dyads of a constraint, for R", [["from", "to"], ...dyadRows(list)]);
    this.extraLines.push("", `${variable} <- read_numbers("${file}")`);
    return variable;
  }

  /** The same for the dyads within, or between, the groups of an attribute. */
  blockDyads({ groups, relation }: Block): string {
    const variable = `dyads${++this.dyadLists}`;
    const { directed, firstModeSize } = this.network;
    const oneMode = `row(fixed) ${directed ? "!=" : "<"} col(fixed)`;
    const isDyad =
      firstModeSize === null ? oneMode : `row(fixed) <= ${firstModeSize} & col(fixed) > ${firstModeSize}`;
    this.extraLines.push(
      "",
      `group <- nw %v% ${this.attribute(groups)}`,
      `fixed <- outer(group, group, "${{ equal: "==", unequal: "!=", both: "&" }[relation]}")`,
      `${variable} <- which(fixed & ${isDyad}, arr.ind = TRUE)`,
    );
    return variable;
  }

  files(): ReplicationFile[] {
    const { network, attributes } = this;
    const actors = Array.from({ length: network.actorCount }, (_, actor) => [
      actor + 1,
      actorLabel(network, actor),
      ...attributes.map(({ values }) => {
        const value = values[actor];
        return typeof value === "boolean" ? printItem(value) : value;
      }),
    ]);
    const missing = dyadRows(network.missing).map((row) => [...row, null]);
    return [
      {
        name: "actors.csv",
        purpose: "The actors and the attributes that the model uses, for R",
        text: rCsv([["position", "label", ...attributes.map(({ name }) => name)], ...actors]),
      },
      {
        name: "ties.csv",
        purpose: "The counts that are not zero, for R; an empty count is missing",
        text: rCsv([["from", "to", "count"], ...tieRows(network.ties), ...missing]),
      },
      ...this.extraFiles,
    ];
  }

  /** The code that leaves the network in `nw`, with its counts as the attribute "count". */
  code(): string {
    const { actorCount, directed, firstModeSize, missing } = this.network;
    const modes = firstModeSize === null ? "" : `, bipartite = ${firstModeSize}`;
    const attributes = this.attributes.map(({ name, values }, position) => {
      const column = `actors[[${position + 3}]]`;
      const type = typeof values.find((value) => value !== null);
      const read = type === "string" ? column : `as.${type === "number" ? "numeric" : "logical"}(${column})`;
      return `set.vertex.attribute(nw, ${rString(name)}, ${read})`;
    });
    return [
      PREAMBLE,
      "",
      'actors <- read_text("actors.csv")',
      'ties <- read_numbers("ties.csv")',
      ...(missing.tails.length > 0 ? SET_MISSING_ASIDE : []),
      `nw <- network.initialize(${actorCount}, directed = ${rValue(directed)}${modes})`,
      "network.vertex.names(nw) <- actors[[2]]",
      "add.edges(nw, ties[, 1], ties[, 2])",
      'set.edge.attribute(nw, "count", ties[, 3])',
      ...attributes,
      ...this.extraLines,
    ].join("\n");
  }

  private addFile(name: string, purpose: string, rows: readonly (readonly (string | number)[])[]): void {
    this.extraFiles.push({ name, purpose, text: rCsv(rows) });
  }
}
