import { type Problem, TallynetError } from "../../errors.ts";
import { tieAttributeNames } from "../../network/tie-attributes.ts";
import { PREVIOUS } from "../../network/waves.ts";
import { replaceTerm } from "../formula/edit.ts";
import { parseFormula } from "../formula/parse.ts";
import { type Model, type ModelSpec, modelStatistics } from "../model.ts";
import { findTerm } from "../terms/registry.ts";
import { type ModelWarning, modelWarnings } from "../wording/explain.ts";
import { termText } from "../formula/term-text.ts";
import { buildModel } from "./build-model.ts";
import { checkCounts } from "./check-counts.ts";
import { covariateUses } from "./covariate-names.ts";

// What an editor shows of a model before it is fitted, as plain data.

/** What an argument such as `levels` or `nodes` can pick from. */
export interface Choices {
  readonly parameter: string;
  readonly options: readonly string[];
  /** Positions from 0. */
  readonly picked: readonly number[];
}

export interface TermPreview {
  /** The term, without an offset around it. */
  readonly text: string;
  /** If set, the rest is empty. Its span counts from the start of `text`. */
  readonly problem: Problem | null;
  readonly latex: string;
  readonly statistics: readonly {
    readonly name: string;
    readonly label: string;
    readonly observed: number;
  }[];
  readonly warning: string | null;
  readonly choices: readonly Choices[];
}

export interface ModelPreview {
  /** With every offset's coefficient written into it. */
  readonly formula: string;
  readonly terms: readonly TermPreview[];
  /** What stands in the way of a fit: one per faulty term, or else the first of any other kind. */
  readonly problems: readonly Problem[];
  readonly warnings: readonly ModelWarning[];
  readonly notes: readonly string[];
  readonly fixedDyads: number;
}

function attempt<Value>(
  compute: () => Value,
): { value: Value; problem: null } | { value: null; problem: Problem } {
  try {
    return { value: compute(), problem: null };
  } catch (error) {
    if (error instanceof TallynetError) return { value: null, problem: error.problem };
    throw error;
  }
}

/** The labels without what they share: "Activity: role = Member" becomes "Member". */
function distinctParts(labels: readonly string[]): string[] {
  const shared = labels[0].match(/^.*?: (?:.*? = )?|^.*? = /)?.[0] ?? "";
  return labels.map((label) => (label.startsWith(shared) ? label.slice(shared.length) : label));
}

/** With everything picked, a term has one statistic for each option. */
function choicesOf({ spec, terms }: Model): Choices[] {
  const [placed] = terms;
  // The sides of an interaction are previewed by themselves.
  if (placed.term.kind === "random" || terms.at(-1)!.factors) return [];
  const { parameters } = findTerm(placed.name)!;
  return Object.entries(parameters).flatMap(([parameter, { field, hidden }]) => {
    if (field.kind === "tie-attribute") {
      const [{ name, attribute }] = covariateUses({ formula: termText(placed) });
      const source = (name === PREVIOUS && spec.network.previous) || spec.covariateNetworks![name];
      const options = tieAttributeNames(source);
      const picked = options.indexOf(attribute ?? source.tieAttributes?.own ?? "");
      return [{ parameter, options, picked: picked < 0 ? [] : [picked] }];
    }
    if (hidden || (field.kind !== "levels" && field.kind !== "positions")) return [];
    const given = { ...placed.arguments, form: '"sum"', ...("diff" in parameters && { diff: "TRUE" }) };
    const [all, own] = [{ ...given, [parameter]: "TRUE" }, given].map(
      (args) => buildModel({ ...spec, formula: termText({ name: placed.name, arguments: args }) }).columns,
    );
    const positions = new Map(all.map(({ name }, position) => [name, position]));
    const options = distinctParts(all.map(({ label }) => label));
    return [{ parameter, options, picked: own.map(({ name }) => positions.get(name)!) }];
  });
}

/** The spec's own formula is not read. */
export function previewTerm(spec: ModelSpec, text: string): TermPreview {
  const { value, problem } = attempt(() => {
    const model = buildModel({ ...spec, formula: text, offsetCoefficients: [] });
    const observed = modelStatistics(model);
    const shown = model.terms.at(-1)!.factors ? model.terms.slice(-1) : model.terms;
    return {
      // Terms within one B each end by saying what a tie is, which is said once, at the end.
      latex: shown
        .flatMap((placed) => placed.latex().split(/,\\quad (?=b_\{ij\} =)/))
        .filter((part, at, all) => !part.startsWith("b_{ij} =") || all.lastIndexOf(part) === at)
        .join(",\\quad "),
      statistics: model.columns.map(({ name, label }, column) => ({
        name,
        label,
        observed: observed[column],
      })),
      warning: model.terms.map((placed) => placed.warning()).find(Boolean)?.message ?? null,
      choices: choicesOf(model),
    };
  });
  return { text, problem, ...(value ?? { latex: "", statistics: [], warning: null, choices: [] }) };
}

function withOwnOffsets({ spec: { formula }, terms, columns }: Model): string {
  return parseFormula(formula).reduceRight((text, { call, offset, span }) => {
    if (!offset || offset.coefficients) return text;
    const values = columns
      .filter(({ termIndex }) => terms[termIndex].span.from === span.from)
      .map((column) => column.offset);
    const coefficients = values.length > 1 ? `c(${values.join(", ")})` : values[0];
    return replaceTerm(
      text,
      span,
      `offset(${formula.slice(call.span.from, call.span.to)}, coef=${coefficients})`,
    );
  }, formula);
}

export function previewModel(spec: ModelSpec): ModelPreview {
  const { formula } = spec;
  // A fault in the reference or the constraints would otherwise be laid at every term's door.
  const setting = attempt(() => buildModel({ ...spec, formula: "sum", offsetCoefficients: [] }));
  const written = attempt(() => (formula.trim() === "" ? [] : parseFormula(formula)));
  const blank = {
    formula,
    terms: [],
    warnings: [],
    notes: setting.value?.notes ?? [],
    fixedDyads: setting.value?.fixed?.count ?? 0,
  };
  if (!setting.value || !written.value?.length) {
    return { ...blank, problems: [setting.problem, written.problem].filter((problem) => problem !== null) };
  }

  const spans = written.value.map(({ call }) => call.span);
  const terms = spans.map(({ from, to }) => previewTerm(spec, formula.slice(from, to)));
  const ofTerms = terms.flatMap(({ problem, text }, index) => {
    const { from, to } = problem?.span ?? { from: 0, to: text.length };
    return problem
      ? [{ ...problem, span: { from: spans[index].from + from, to: spans[index].from + to } }]
      : [];
  });
  const { value: model, problem } = attempt(() => buildModel(spec));
  // A remedy must be for the whole formula, and not for a term that was previewed alone.
  if (!model)
    return { ...blank, terms, problems: ofTerms.length > 0 && !problem.remedies ? ofTerms : [problem] };
  // Values that leave a statistic undefined are better explained, and mended, as faulty counts.
  const ofCounts = attempt(() => checkCounts(model)).problem;
  const problems = ofCounts ? [ofCounts] : ofTerms;
  return {
    ...blank,
    formula: withOwnOffsets(model),
    terms,
    problems,
    warnings: modelWarnings(model),
    notes: model.notes,
  };
}
