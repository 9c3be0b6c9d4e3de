import { TallynetError } from "../../errors.ts";
import { isExactlySolvable } from "../../estimate/exact/fit-exact.ts";
import { DEFAULT_FIT_SETTINGS, type Fit } from "../../estimate/fit-result.ts";
import { fit } from "../../estimate/fit.ts";
import type { SelectionStep, ShapeComparison } from "../../estimate/selection.ts";
import { buildModel } from "../../model/binding/build-model.ts";
import type { Model, ModelSpec } from "../../model/model.ts";
import { dependentColumns } from "../../model/term-kinds.ts";
import { hasRandomEffects } from "../../model/given-effects.ts";
import { type RunContext, breathe } from "../../sample/run-context.ts";
import type { Shape } from "./shapes.ts";
import { WorkBudget } from "./work-budget.ts";

export type RecommendData = Pick<ModelSpec, "network" | "covariateNetworks" | "constraints">;

export interface RecommendContext extends RunContext {
  /** Called after each step with the fit that stands, whose `selection` has the steps so far. */
  readonly onStep?: (fit: Fit) => void;
}

/** A model that has converged. */
export interface Trial {
  readonly shape: Shape;
  /** Beside those of the shape. */
  readonly terms: readonly string[];
  readonly model: Model;
  readonly fit: Fit;
  /** The dyad updates that the fit took. */
  readonly work: number;
}

export interface Refusal {
  readonly refusal: string;
  readonly isOverBudget?: boolean;
}

export const isRefusal = (result: object): result is Refusal => "refusal" in result;

/** Enough to tell whether a term is needed. */
const ROUGH_PRECISION = 0.1;
/** In dyad updates, for one fit or one simulation. A core makes several million a second. */
const STEP_WORK = { perTie: 2.5e5, least: 1.2e8, most: 5e8 };
/** In steps, for the final fit. */
export const FINAL_ALLOWANCE = 2;

const isSampled = (model: Model): boolean =>
  hasRandomEffects(model)
    ? dependentColumns(model).length > 0
    : !isExactlySolvable(
        model,
        model.columns.map(({ offset }) => offset),
      );

/** The state of a search: the last good model, and the steps that led to it. */
export class ModelSearch {
  /** Set by the first step. */
  current!: Trial;
  histogram!: ShapeComparison;
  readonly steps: SelectionStep[] = [];
  readonly warnings: string[] = [];
  readonly data: RecommendData;
  readonly seed: number;
  readonly pinned: readonly string[];
  readonly stepWork: number;
  private readonly context: RecommendContext;

  constructor(
    data: RecommendData,
    settings: { seed: number; pinned: readonly string[]; stepWork?: number },
    context: RecommendContext,
  ) {
    const { perTie, least, most } = STEP_WORK;
    this.data = data;
    this.seed = settings.seed;
    this.pinned = settings.pinned;
    this.stepWork =
      settings.stepWork ?? Math.max(least, Math.min(most, perTie * data.network.ties.values.length));
    this.context = context;
  }

  /** Runs one computation within the budget. Whatever the engine refuses becomes a reason. */
  async attempt<Result extends object>(
    doing: string,
    compute: (context: RunContext, budget: WorkBudget) => Promise<Result>,
    limit = this.stepWork,
  ): Promise<Result | Refusal> {
    const { onProgress, runner, signal } = this.context;
    const stage = `Step ${this.steps.length + 1}: ${doing}`;
    const report = (fraction: number | null): void => onProgress?.({ stage, fraction, secondsLeft: null });
    const budget = new WorkBudget(limit, runner);
    report(null);
    await breathe(this.context);
    try {
      return await compute(
        { runner: budget, signal, onProgress: ({ fraction }) => report(fraction) },
        budget,
      );
    } catch (error) {
      if (!(error instanceof TallynetError)) throw error;
      return { refusal: error.message };
    }
  }

  /** A sampled fit is rough and has no likelihood, unless it is final. */
  tryModel(doing: string, shape: Shape, terms: readonly string[], isFinal = false): Promise<Trial | Refusal> {
    const { reference, scale } = shape;
    const formula = [...shape.terms, ...terms].join(" + ");
    return this.attempt(
      doing,
      async (context, budget) => {
        const model = buildModel({ ...this.data, formula, reference, scale });
        const rough = !isFinal && isSampled(model) && { precision: ROUGH_PRECISION, logLikelihood: false };
        const outcome = await fit(model, { ...DEFAULT_FIT_SETTINGS, ...rough, seed: this.seed }, context);
        return outcome.converged
          ? { shape, terms, model, fit: outcome, work: budget.spent }
          : { refusal: outcome.problem.message, isOverBudget: budget.isExhausted };
      },
      isFinal ? FINAL_ALLOWANCE * this.stepWork : this.stepWork,
    );
  }

  tryAdding(term: string): Promise<Trial | Refusal> {
    const { shape, terms } = this.current;
    return this.tryModel(`fitting ${term}`, shape, [...terms, term]);
  }

  /** Ends a step, with the model that it found or else with the one before. */
  record(title: string, reason: string, result: Trial | "unchanged" | "failed"): void {
    if (typeof result !== "string") this.current = result;
    const { formula, reference } = this.current.fit;
    const outcome = typeof result === "string" ? result : "changed";
    this.steps.push({ formula, reference, scale: this.current.shape.scale, title, reason, outcome });
    this.context.onStep?.(this.result(false));
  }

  result(isComplete: boolean): Fit {
    const { shape, terms, fit: found } = this.current;
    const all = [...shape.terms, ...terms];
    return {
      ...found,
      warnings: [...this.warnings, ...(found.warnings ?? [])],
      notes: [...this.warnings, ...found.notes],
      selection: {
        pinned: all.filter((term) => this.pinned.includes(term)),
        chosen: all.filter((term) => !this.pinned.includes(term)),
        steps: [...this.steps],
        histogram: this.histogram,
        isComplete,
        warnings: [...this.warnings],
      },
    };
  }
}
