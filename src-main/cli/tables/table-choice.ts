import { answerOf } from "../../../src-engine/assess/answer.ts";
import { TallynetError } from "../../../src-engine/errors.ts";
import { chooseByName, splitChoices } from "../../../src-engine/formats/labels.ts";
import { coefficientTable } from "../../../src-engine/report/coefficient-table.ts";
import { predatesRobustErrors, whyNoRobustErrors } from "../../../src-engine/report/error-kinds.ts";
import { eachTable, metaTable } from "../../../src-engine/report/each-tables.ts";
import type { NamedFit } from "../../../src-engine/report/named-fit.ts";
import type { Table } from "../../../src-engine/report/table.ts";
import {
  type TableOptions,
  type TermChoice,
  DEFAULT_TABLE_OPTIONS,
} from "../../../src-engine/report/table-spec.ts";
import {
  type DeviationRow,
  type TermRow,
  listDeviations,
  listTerms,
  termLabel,
} from "../../../src-engine/report/term-rows.ts";
import type { ItemSummary } from "../../project/items.ts";
import type { Project } from "../../project/project.ts";
import { tableColumns } from "../../project/saved-table.ts";
import { itemsOf } from "../../study/store.ts";
import {
  tabulateActorEffects,
  tabulateComparison,
  tabulateDiagnosis,
  tabulateEffects,
  tabulateNetworks,
  tabulatePooledNetworks,
  tabulatePooling,
  tabulateResult,
} from "../../study/tabulate.ts";
import type { TableFlags } from "../options/table-flags.ts";
import { refitCommand } from "../running/fitting.ts";
import { printNotes } from "../output/output.ts";
import { findItem } from "../input/projects.ts";

function namedFits(project: Project, lists: readonly string[]): ItemSummary[] {
  const names = itemsOf(project, "fit").map(({ name }) => name);
  const chosen = lists.flatMap((list) => splitChoices(list, names));
  if (chosen.length === 0) throw new TallynetError("usage", "--fits needs the name of a fit.");
  return chosen.map((name) => findItem(project, "fit", name));
}

/** A failed fit is refused if it was asked for, and otherwise left out with a note. */
export function answeredFits(project: Project, flags: Pick<TableFlags, "fits">): ItemSummary[] {
  if (flags.fits) {
    const fits = namedFits(project, flags.fits);
    for (const { id, name } of fits) answerOf(project.get(id, "fit").content, name);
    return fits;
  }
  const all = itemsOf(project, "fit");
  printNotes(
    all
      .filter(({ failed }) => failed)
      .map(({ name }) => `The fit "${name}" has no estimates, and is left out.`),
  );
  if (all.every(({ failed }) => failed))
    throw new TallynetError("usage", `${project.path} holds no fit with estimates.`);
  return all.filter(({ failed }) => !failed);
}

function namesOf(term: TermRow | DeviationRow): string[] {
  return [termLabel(term), ...term.coefficients.flatMap((each) => (each ? [each.name, each.label] : []))];
}

function chooseTerms(fits: readonly NamedFit[], options: TableOptions, flags: TableFlags): TermChoice[] {
  const plain = fits.map(({ fit }) => fit);
  const terms = [...listTerms(plain, options), ...listDeviations(plain, options)];
  const keysOf = (name: string): string[] =>
    terms.filter((term) => namesOf(term).includes(name)).map(({ key }) => key);
  const refuse = (flag: string, given: string): never => {
    const known = terms.map((term) => term.coefficients.find(Boolean)!.name).join(", ");
    throw new TallynetError("usage", `${flag} "${given}" names no term of these fits. They have: ${known}.`);
  };
  const find = (flag: string, names: readonly string[] = []): string[] =>
    names.flatMap((name) => (keysOf(name).length > 0 ? keysOf(name) : refuse(flag, name)));
  // Both the term and its new label may hold an equals sign.
  const labels = new Map(
    flags.rename?.flatMap((text) => {
      const split = [...text.matchAll(/=/g)].find(
        ({ index }) => keysOf(text.slice(0, index)).length > 0,
      )?.index;
      if (split === undefined) return refuse("--rename", text);
      return keysOf(text.slice(0, split)).map((key) => [key, text.slice(split + 1)] as const);
    }),
  );
  const hide = find("--hide", flags.hide);
  return [...new Set([...find("--first", flags.first), ...terms.map(({ key }) => key)])].map((key) => {
    const { label, hidden } = terms.find((term) => term.key === key)!;
    return { key, label: labels.get(key) ?? label, hidden: hidden || hide.includes(key) };
  });
}

function offerRobustRefit(project: Project, fitIds: readonly number[]): void {
  for (const { id, name } of itemsOf(project, "fit").filter((item) => fitIds.includes(item.id))) {
    const fit = project.get(id, "fit").content;
    if (!fit.converged || !predatesRobustErrors(fit)) continue;
    const offer = `${refitCommand(project.path, name)} --errors robust`;
    throw new TallynetError(
      "usage",
      `${whyNoRobustErrors(name, fit)} To store a new fit beside it: ${offer}`,
    );
  }
}

function coefficients(project: Project, flags: TableFlags): Table {
  const saved =
    flags.table === undefined
      ? null
      : project.get(findItem(project, "table", flags.table).id, "table").content;
  const fitIds = saved && !flags.fits ? saved.fitIds : answeredFits(project, flags).map(({ id }) => id);
  const fits = tableColumns(project, { fitIds, headings: saved?.headings });
  if (fits.length < fitIds.length) printNotes(["The table had a fit that has since been deleted."]);
  const base = saved?.options ?? DEFAULT_TABLE_OPTIONS;
  const options: TableOptions = {
    title: flags.title ?? base.title,
    terms: chooseTerms(fits, base, flags),
    labels: flags.labels ?? base.labels,
    decimals: flags.decimals ?? base.decimals,
    uncertainty: flags.uncertainty ?? (flags.level ? "interval" : base.uncertainty),
    errors: flags.errors ?? base.errors,
    placement: flags.placement ?? base.placement,
    level: flags.level ?? base.level,
    significance: flags.significance ?? base.significance,
    summaryRows: flags.rows ?? base.summaryRows,
    methodNote: flags.methodNote !== false && base.methodNote,
    note: flags.note ?? base.note,
  };
  if (options.errors === "robust") offerRobustRefit(project, fitIds);
  return coefficientTable(fits, options);
}

function storedResult(project: Project, kind: "test" | "goodness", flags: TableFlags): ItemSummary {
  const fitIds = flags.fits && namedFits(project, flags.fits).map(({ id }) => id);
  const results = itemsOf(project, kind).filter(({ parentId }) => !fitIds || fitIds.includes(parentId!));
  const what = kind === "test" ? "Monte Carlo test" : "goodness of fit";
  if (results.length === 0)
    throw new TallynetError("usage", `${project.path} holds no ${what}${fitIds ? " of these fits" : ""}.`);
  const names = results.map(({ name }) => name);
  const wanted = flags.result ?? names.at(-1)!;
  return results[
    names.includes(wanted) ? names.lastIndexOf(wanted) : chooseByName(names, wanted, what, project.name)
  ];
}

function acrossNetworks(project: Project, { show, result, decimals }: TableFlags): Table {
  const item = result === undefined ? itemsOf(project, "each").at(-1) : findItem(project, "each", result);
  if (!item)
    throw new TallynetError(
      "usage",
      `${project.path} holds no fit to each network. Store one with fit --each.`,
    );
  const { members } = project.get(item.id, "each").content;
  const table = (show === "each" ? eachTable : metaTable)(item.name, members, decimals);
  if (!table)
    throw new TallynetError("usage", `"${item.name}" has no coefficient that was estimated on two networks.`);
  return table;
}

const isAcrossNetworks = ({ show }: TableFlags): boolean => show === "each" || show === "meta";
const OF_ONE_FIT: Partial<Record<TableFlags["show"], readonly [string, typeof tabulateDiagnosis]>> = {
  diagnostics: ["Diagnostics", tabulateDiagnosis],
  "actor-effects": ["Actor effects", tabulateActorEffects],
  effects: ["Effects", tabulateEffects],
  pooling: ["Tests of pooling", tabulatePooling],
  "pooled-networks": ["Pooled networks", tabulatePooledNetworks],
};

function otherTable(project: Project, flags: TableFlags): Table {
  if (isAcrossNetworks(flags)) return acrossNetworks(project, flags);
  if (flags.show === "descriptives") {
    const networkIds = flags.fits && namedFits(project, flags.fits).map(({ networkId }) => networkId);
    const networks = itemsOf(project, "network").filter(({ id }) => !networkIds || networkIds.includes(id));
    if (networks.length === 0) throw new TallynetError("usage", `${project.path} holds no network.`);
    return tabulateNetworks(project, networks);
  }
  if (flags.show === "test") return tabulateResult(project, storedResult(project, "test", flags));
  if (flags.show === "gof") return tabulateResult(project, storedResult(project, "goodness", flags));
  const ofOneFit = OF_ONE_FIT[flags.show];
  if (ofOneFit) {
    const [what, tabulate] = ofOneFit;
    const fits = flags.fits ? namedFits(project, flags.fits) : itemsOf(project, "fit");
    if (fits.length !== 1) throw new TallynetError("usage", `${what} are of one fit: name it with --fits.`);
    return tabulate(project, fits[0].id);
  }
  return tabulateComparison(
    project,
    answeredFits(project, flags),
    flags.show === "deviance" ? "deviance" : "comparison",
  );
}

const COEFFICIENT_FLAGS = [
  "decimals",
  "uncertainty",
  "errors",
  "placement",
  "level",
  "significance",
  "labels",
  "first",
  "rename",
  "hide",
  "rows",
] as const;

/** The table that the flags ask for. */
export function chooseTable(project: Project, flags: TableFlags): Table {
  if (
    flags.result !== undefined &&
    flags.show !== "test" &&
    flags.show !== "gof" &&
    !isAcrossNetworks(flags)
  ) {
    throw new TallynetError("usage", "--result goes with --show test, gof, each or meta.");
  }
  if (flags.show === "coefficients") return coefficients(project, flags);
  const idle = COEFFICIENT_FLAGS.find(
    (flag) => flags[flag] !== undefined && !(flag === "decimals" && isAcrossNetworks(flags)),
  );
  if (idle)
    throw new TallynetError(
      "usage",
      `--${idle} is for a table of coefficients, not for --show ${flags.show}.`,
    );
  const table = otherTable(project, flags);
  return {
    ...table,
    title: flags.title ?? table.title,
    notes: [...table.notes, ...(flags.note ? [flags.note] : [])],
  };
}
