import type { Fit } from "../../estimate/fit-result.ts";
import { exportNetwork } from "../../formats/export.ts";
import { writeGraphml } from "../../formats/write/graphml.ts";
import { splitGroup } from "../../model/binding/blocks.ts";
import { covariateNames, covariateUses } from "../../model/binding/covariate-names.ts";
import { matchNetwork } from "../../model/binding/match-network.ts";
import { type Token, tokenize } from "../../model/formula/tokens.ts";
import type { Constraint, Model } from "../../model/model.ts";
import { NO_DYADS, NO_TIES, type Network, type TieList } from "../../network/network.ts";
import type { ReplicationFile } from "./file.ts";
import { termContext } from "./read-terms.ts";
import { PORTABLE, shellWord } from "./shell-word.ts";
import { splitDyads } from "../../network/parts.ts";
import { splitNetwork } from "../../network/stack.ts";
import { PREVIOUS } from "../../network/waves.ts";
import { quoted } from "../../network/wording.ts";

export interface CommandReplication {
  /** What follows `tallynet`, unquoted. */
  readonly arguments: readonly string[];
  /** The whole command, quoted for a shell. */
  readonly line: string;
  /** The data that the command reads. */
  readonly files: readonly ReplicationFile[];
  readonly notes: readonly string[];
}

const NETWORK_FILE = "network.graphml";
const NETWORK_FOLDER = "networks";

/** The same tokens on one line, without comments, and with `mark` around texts where it will do. */
function oneLine(formula: string, mark: string): string {
  const spell = ({ kind, value, span }: Token): string => {
    if (kind === "symbol") return value;
    return kind === "text" && !/['"\\\p{Cc}]/u.test(value)
      ? mark + value + mark
      : formula.slice(span.from, span.to);
  };
  return tokenize(formula)
    .map(
      (token, at, tokens) => (at > 0 && token.span.from > tokens[at - 1].span.to ? " " : "") + spell(token),
    )
    .join("");
}

/** Inside, it has the kind of quotes that `shellWord` will not put around it. */
function formulaWord(formula: string): string {
  const portable = oneLine(formula, "'");
  return PORTABLE.test(portable) ? portable : oneLine(formula, '"');
}

function fixArgument(constraint: Constraint): string {
  if (constraint.kind === "blocks") return `${constraint.fixed}:${constraint.attribute}`;
  return `${constraint.invert ? "outside" : "in"}:${constraint.network}`;
}

/** Attributes that the model does not use stay behind: they may be personal, and the files get published. */
function withUsedAttributes({ network, spec }: Model): Network {
  const words = new Set(tokenize(spec.formula).map(({ value }) => value));
  for (const constraint of spec.constraints ?? [])
    if (constraint.kind === "blocks") words.add(splitGroup(network, constraint.attribute).name);
  return { ...network, layout: null, attributes: network.attributes.filter(({ name }) => words.has(name)) };
}

/** A network that the command reads, and where the covariates find its values among theirs. */
interface DataFile {
  readonly name: string;
  /** Ends the names of its covariates' files. */
  readonly ending: string;
  readonly network: Network;
  ownOf(values: TieList): TieList;
}

/** Members go by number, as a name may be no file's. A formula that uses the names finds them among the attributes. */
function dataFiles(network: Network): DataFile[] {
  if (!network.parts) return [{ name: NETWORK_FILE, ending: "", network, ownOf: (values) => values }];
  const members = splitNetwork(network);
  const byValues = new WeakMap<TieList, TieList[]>();
  const ownOf =
    (part: number) =>
    (values: TieList): TieList =>
      (byValues.get(values) ?? byValues.set(values, splitDyads(network, values)).get(values)!)[part];
  const modelled = members.map((member, part) => ({ network: member, ownOf: ownOf(part) }));
  // The first wave is not modelled, so its covariates are never read.
  const all = network.previous
    ? [{ network: splitNetwork(network.previous)[0], ownOf: () => NO_TIES }, ...modelled]
    : modelled;
  return all.map((member, at) => {
    const number = String(at + 1).padStart(String(all.length).length, "0");
    return { ...member, name: `${NETWORK_FOLDER}/${number}.graphml`, ending: `-${number}` };
  });
}

/** The `tallynet fit` command that gives the same numbers again, with the files that it reads. */
export function commandReplication(model: Model, fit: Fit): CommandReplication {
  const { spec } = model;
  const network = withUsedAttributes(model);
  const graphml = (each: Network): string => exportNetwork(each, "graphml").text;
  const { parts, previous } = network;
  const data = dataFiles(network);
  const covariates = covariateNames(spec)
    .filter((name) => !previous || name !== PREVIOUS)
    .map((name, position) => {
      const asked = new Set(covariateUses(spec).flatMap((use) => (use.name === name ? [use.attribute] : [])));
      const valuesOf = (attribute?: string): TieList =>
        matchNetwork(name, termContext(model), undefined, attribute);
      const ties = asked.delete(null) ? valuesOf() : NO_TIES;
      const columns = Array.from(asked, (attribute) => ({ name: attribute!, ties: valuesOf(attribute!) }));
      const path = (ending: string): string =>
        `${parts ? "covariates/" : ""}covariate-${position + 1}${ending}.graphml`;
      const files = data.map(({ network: own, ending, ownOf }) => ({
        name: path(ending),
        purpose: "A covariate network, for the command",
        text: writeGraphml(
          { ...own, name, ties: ownOf(ties), missing: NO_DYADS, attributes: [] },
          columns.map((column) => ({ ...column, ties: ownOf(column.ties) })),
        ),
      }));
      return { covariate: name, place: path(parts ? "-{network}" : ""), files };
    });
  const { method, precision, seed, logLikelihood, errors, acceptLocal } = fit.settings;
  const words = [
    ["fit", parts ? NETWORK_FOLDER : NETWORK_FILE, network.directed ? "--directed" : "--undirected"],
    parts ? [previous ? "--waves" : "--pool"] : [],
    ["--model", formulaWord(spec.formula), "--reference", fit.reference],
    model.scale === "count" ? [] : ["--scale", model.scale],
    covariates.flatMap(({ covariate, place }) => ["--covariate", `${covariate}=${place}`]),
    (spec.constraints ?? []).flatMap((constraint) => ["--fix", fixArgument(constraint)]),
    spec.offsetCoefficients?.length ? [`--offset-coef=${spec.offsetCoefficients.join(",")}`] : [],
    ["--method", method, "--precision", String(precision), "--seed", String(seed)],
    logLikelihood ? [] : ["--no-loglik"],
    errors === "robust" ? ["--errors", errors] : [],
    acceptLocal || fit.modeCheck === "local" ? ["--accept-local"] : [],
  ].flat();
  const isPortable = words.every((word) => PORTABLE.test(word));
  return {
    arguments: words,
    line: ["tallynet", ...words].map(shellWord).join(" "),
    files: [
      ...data.map(({ name, network: own }) => ({
        name,
        purpose: `The network${parts ? ` ${quoted(own.name!)}` : ""} and the attributes that the model uses, for the command`,
        text: graphml(own),
      })),
      ...covariates.flatMap(({ files }) => files),
    ],
    notes: isPortable
      ? []
      : [
          "Names in this model need the quoting of a POSIX shell. On Windows, run the command in Git Bash or WSL.",
        ],
  };
}
