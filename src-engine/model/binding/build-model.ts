import { TallynetError } from "../../errors.ts";
import { dyadCount, type Network } from "../../network/network.ts";
import { INTERACTION, parseFormula } from "../formula/parse.ts";
import { type WrittenTerm, formulaError } from "../formula/syntax.ts";
import { valuesOf } from "../formula/values.ts";
import type { BoundTerm, Constraint, Model, ModelColumn, ModelSpec, PlacedTerm } from "../model.ts";
import { bindReference } from "../references/bind-reference.ts";
import { parseReference } from "../references/parse-reference.ts";
import { parseScale, SCALE_WORDS, scoresOf } from "../scales.ts";
import { columnsKey } from "../term-kinds.ts";
import { type ModelContext, bindTerm } from "./bind-term.ts";
import { briefText } from "../wording/brief-text.ts";
import { atDecay } from "../decays.ts";
import { checkBareTerms } from "./bare-binary.ts";
import { fixDyads } from "./constraints.ts";
import { withinMembers } from "../pool/pooled-terms.ts";

/** The term's own coefficients, or else the next ones of `spare`, which are used up. */
function offsetCoefficients({ call, offset, span }: WrittenTerm, count: number, spare: number[]): number[] {
  const own = offset?.coefficients;
  let values = own ? valuesOf(own) : spare.splice(0, count);
  if (own && values.length === 1) values = Array.from({ length: count }, () => values[0]);
  if (values.length !== count) {
    const needed = count === 1 ? "a coefficient" : `${count} coefficients`;
    throw formulaError(
      `This offset needs ${needed}, as in offset(${call.name === INTERACTION ? "a:b" : call.name + (call.arguments.length > 0 ? "(…)" : "")}, coef=1).`,
      span,
    );
  }
  if (!values.every(Number.isFinite)) {
    throw formulaError(
      "An offset's coefficient must be a finite number. To rule out ties, fix their dyads by a constraint.",
      own?.span ?? span,
    );
  }
  return values as number[];
}

/** statnet lets two coefficients share a name, but results are looked up by name. */
function withUniqueNames(columns: readonly ModelColumn[]): ModelColumn[] {
  const taken = new Set(columns.map(({ name }) => name));
  const seen = new Set<string>();
  return columns.map((column) => {
    if (seen.size < seen.add(column.name).size) return column;
    let copy = 2;
    while (taken.has(`${column.name}#${copy}`)) copy++;
    taken.add(`${column.name}#${copy}`);
    return { ...column, name: `${column.name}#${copy}` };
  });
}

/** As in R's own formulas, `a*b + a*c` has `a` once. */
function needed(terms: readonly BoundTerm[]): (term: BoundTerm) => boolean {
  const [written, implied] = [false, true].map((wanted) =>
    terms.filter(({ isImplied = false }) => isImplied === wanted),
  );
  const seen = new Set(implied.length > 0 ? written.map(columnsKey) : []);
  const repeats = new Set(implied.filter((term) => seen.size === seen.add(columnsKey(term)).size));
  return (term) => !repeats.has(term);
}

function checkRandomTerms(terms: readonly PlacedTerm[], network: Network, effects?: Float64Array): void {
  const random = terms.flatMap(({ term, text, span }) =>
    term.kind === "random" ? [{ ...term, text, span }] : [],
  );
  random.forEach((term, at) => {
    const earlier = random.slice(0, at).filter(({ form }) => form === term.form);
    const twin = earlier.find(({ atTail, atHead }) => (atTail && term.atTail) || (atHead && term.atHead));
    if (twin) throw formulaError(`${twin.text} gives these actors such an effect already.`, term.span);
    const other = earlier.find(({ score }) => term.form === "sum" && score !== term.score);
    if (other)
      throw formulaError(
        `Random effects on the values share one scale, and ${other.text} is on the ${SCALE_WORDS[other.score.scale]} scale.`,
        term.span,
      );
  });
  if (effects && (effects.length !== random.length * network.actorCount || !effects.every(Number.isFinite)))
    throw new TallynetError(
      "usage",
      "The actor effects must be one number for each actor under each random term.",
    );
}

/** Checks the formula, reference and constraints against the network. The ties' values are not checked. */
export function buildModel(spec: ModelSpec): Model {
  const { network, formula, covariateNetworks = {} } = spec;
  const given = parseReference(spec.reference);
  const scale = parseScale(spec.scale);
  const notes = new Set<string>();
  const note = (text: string): unknown => notes.add(text);
  const { reference, unit, grid, trials } = bindReference(given, spec, note);
  const scores = scoresOf(unit, grid);
  // A dyad without trials can only be 0.
  const untried: Constraint[] =
    trials && trials.values.length < dyadCount(network)
      ? [{ kind: "matrix", network: reference.trialsFrom!, invert: true }]
      : [];
  const fixed = fixDyads([...(spec.constraints ?? []), ...untried], { network, covariateNetworks, note });
  const context: ModelContext = {
    network,
    reference: grid ? given : reference,
    score: scores[scale],
    scores,
    grid,
    covariateNetworks,
    note,
    isFixed: fixed?.has ?? (() => false),
  };
  const spare = [...(spec.offsetCoefficients ?? [])];
  const terms: PlacedTerm[] = [];
  const columns: ModelColumn[] = [];

  const summands = parseFormula(formula);
  checkBareTerms(formula, summands, context.reference, network);
  const bound = summands.map((written) => ({
    written,
    all: bindTerm(written.call, context).map((part) =>
      atDecay(withinMembers(part, context, bindTerm, written.span), spec.decays),
    ),
  }));
  const isNeeded = needed(bound.flatMap(({ all }) => all));

  for (const { written, all } of bound) {
    const { span } = written;
    const parts = written.offset ? all : all.filter(isNeeded);
    if (written.offset && parts.some(({ term }) => term.kind === "random"))
      throw formulaError("Random effects have no coefficient, and so cannot be an offset.", span);
    if (written.offset && parts.some(({ term }) => term.kind === "dependent" && term.decay?.isEstimated))
      throw formulaError("An offset has no decay to estimate. Give the decay, and fixed=TRUE.", span);
    const count = parts.reduce((total, { term }) => total + term.columns.length, 0);
    const offsets = written.offset && offsetCoefficients(written, count, spare);
    for (const part of parts) {
      const own = offsets?.splice(0, part.term.columns.length);
      const rewritten = own
        ? `offset(${briefText(part)}${written.offset?.coefficients ? `, coef=${own.length > 1 ? `c(${own.join(", ")})` : own[0]}` : ""})`
        : briefText(part);
      const text = all.length > 1 ? rewritten : formula.slice(span.from, span.to);
      terms.push({ ...part, text, span, firstColumn: columns.length });
      part.term.columns.forEach(({ name, label }, column) => {
        columns.push({
          name: own ? `offset(${name})` : name,
          label,
          termIndex: terms.length - 1,
          offset: own?.[column] ?? null,
        });
      });
    }
  }
  if (spare.length > 0) {
    throw new TallynetError(
      "formula",
      `There are more offset coefficients than offsets that need one: ${spare.join(", ")} left over.`,
    );
  }

  checkRandomTerms(terms, network, spec.actorEffects);
  return {
    spec,
    network,
    reference,
    scale,
    unit,
    scores,
    grid,
    trials,
    terms,
    columns: withUniqueNames(columns),
    fixed,
    notes: [...notes],
  };
}
