// The npm package's interface. What is exported here keeps working in later releases.

export { type ErrorCode, type Problem, type Remedy, type Span, TallynetError } from "./errors.ts";

export { type NetworkParts, type Tie, createNetwork } from "./network/create.ts";
export { type Descriptives, describeNetwork } from "./network/descriptives.ts";
export {
  type Attribute,
  type DyadList,
  type Network,
  type NetworkPart,
  type TieList,
  actorLabel,
  dyadCount,
  isMissing,
  valueAt,
} from "./network/network.ts";
export { type StructureOptions, describeStructure } from "./network/structure/describe-structure.ts";
export type { Mixing, Structure } from "./network/structure/structure.ts";
export { type Member, poolNetworks, splitNetwork } from "./network/stack.ts";
export { stackWaves } from "./network/waves.ts";
export { type Preparation, type Prepared, prepareNetwork } from "./network/prepare.ts";

export { type ExportFormat, type ExportedFile, exportNetwork } from "./formats/export.ts";
export {
  type ImportOptions,
  type ImportResult,
  type ImportedNetwork,
  type InputFile,
  importFiles,
  importNetwork,
} from "./formats/import.ts";
export { type SetOptions, importSet } from "./formats/import-set.ts";
export { ownCovariate } from "./network/tie-attributes.ts";

export { buildModel } from "./model/binding/build-model.ts";
export { type MemberSpec, type PoolKind, pooledSpec } from "./model/pool/pooled-spec.ts";
export type { Scale } from "./model/scales.ts";
export { type Constraint, type Model, type ModelSpec, modelStatistics } from "./model/model.ts";

export type { Draws } from "./sample/draws.ts";
export type { Progress, RunContext } from "./sample/run-context.ts";
export { simulate } from "./assess/simulate.ts";
export type { SamplerChoice, Simulation, SimulationSettings } from "./sample/simulation.ts";

export { fittedModel } from "./estimate/effects/fitted-model.ts";
export { fitEach } from "./estimate/fit-each.ts";
export type { MemberFit, MemberOutcome, Refusal } from "./estimate/member-fit.ts";
export { type FitContext, fit } from "./estimate/fit.ts";
export {
  type ActorEffect,
  type ChiSquareTest,
  type Coefficient,
  type CoefficientStatus,
  type ErrorKind,
  type FailedFit,
  type Fit,
  type FitOutcome,
  type FitSettings,
  type Likelihood,
  type ModeCheck,
  type Pooling,
  type RandomEffects,
  DEFAULT_FIT_SETTINGS,
} from "./estimate/fit-result.ts";

export {
  type Comparison,
  type Diagnosis,
  type Distances,
  type GoodnessOfFit,
  type GoodnessSettings,
  type Likeness,
  type MonteCarloTest,
  type TestSettings,
  DEFAULT_GOODNESS_SETTINGS,
} from "./assess/assessment.ts";
export { type Caution, cautionsOf } from "./assess/cautions.ts";
export { compareFits } from "./assess/compare.ts";
export { type ConditionalDistribution, conditionalDistribution } from "./assess/conditional.ts";
export { type DyadResiduals, dyadResiduals } from "./assess/conditional-residuals.ts";
export { type FitDiagnosis, diagnose } from "./assess/diagnose.ts";
export type { Effect, Effects } from "./assess/effects/effect-result.ts";
export { effectsOf } from "./assess/effects/fit-effects.ts";
export { goodnessOfFit } from "./assess/goodness-of-fit.ts";
export { type MetaAnalysis, metaAnalysis } from "./assess/meta-analysis.ts";
export { type NextWave, nextWave } from "./assess/next-wave.ts";
export { type Misfit, type PanelReading, misfitOf, readPanel } from "./assess/misfit.ts";
export { monteCarloTest } from "./assess/monte-carlo-test.ts";

export type {
  AdvisedGoodness,
  Candidate,
  CandidateRanking,
  NextSteps,
  RankedCandidate,
} from "./advise/advice.ts";
export { candidateTerms } from "./advise/candidates.ts";
export { checkAndAdvise } from "./advise/check-and-advise.ts";
export { type RecommendSettings, type Recommendation, recommend } from "./advise/recommend/recommend.ts";
export type { RecommendContext, RecommendData } from "./advise/recommend/search.ts";
export type { Selection, SelectionStep } from "./estimate/selection.ts";
export { type RankingSettings, rankCandidates } from "./advise/rank-candidates.ts";

export { actorEffectsTable } from "./report/actor-effect-tables.ts";
export { coefficientTable } from "./report/coefficient-table.ts";
export { effectsTable } from "./report/effects-table.ts";
export { type TermAcross, termsAcross } from "./report/each-summary.ts";
export { eachTable, metaTable } from "./report/each-tables.ts";
export {
  type NamedStructure,
  actorMeasuresTable,
  communityTable,
  distributionTable,
  mixingTable,
  structureTable,
  triadTable,
} from "./report/structure-tables.ts";
export { poolNetworksTable, poolingTable } from "./report/pooling-tables.ts";
export type { Table } from "./report/table.ts";
export { type TableFormat, writeTable } from "./report/table-formats.ts";
export type { TableOptions } from "./report/table-spec.ts";
