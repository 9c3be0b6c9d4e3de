import type { ComponentType } from "react";
import { TableBuilder } from "../tables/table-builder.tsx";
import { DescribeView } from "../describe/describe-view.tsx";
import { ExportDialog } from "../import/export-dialog.tsx";
import { ImportDialog } from "../import/import-dialog.tsx";
import { AttributesDialog } from "../prepare/attributes-dialog.tsx";
import { PrepareDialog } from "../prepare/prepare-dialog.tsx";
import { ModelView } from "../model/model-view.tsx";
import { NetworkView } from "../network/network-view.tsx";
import { RecommendView } from "../recommend/recommend-view.tsx";
import { ReplicateView } from "../replication/replicate-view.tsx";
import { DiagnosticsView } from "../diagnostics/diagnostics-view.tsx";
import { GoodnessView } from "../goodness/goodness-view.tsx";
import { ComparisonView } from "../results/comparison-view.tsx";
import { ResultsView } from "../results/results-view.tsx";
import { EachModelView } from "../sets/each-model-view.tsx";
import { EachView } from "../sets/each-view.tsx";
import { MembersTable } from "../sets/members-table.tsx";
import { OnlyOfOne, orForPools } from "../sets/pool-views.tsx";
import { SeriesDrawing } from "../sets/series-drawing.tsx";
import { SetDialog } from "../sets/set-dialog.tsx";
import { SetDescribeView, SetView } from "../sets/set-view.tsx";
import { SimulateView } from "../simulate/simulate-view.tsx";
import { SimulationView } from "../simulate/simulation-result.tsx";
import { StructureView } from "../structure/structure-view.tsx";
import { WelcomeView } from "../welcome/welcome-view.tsx";
import type { DialogName, DialogProps, ViewName, ViewProps } from "./navigation.ts";

export const VIEWS: { readonly [Name in ViewName]?: ComponentType<ViewProps<Name>> } = {
  welcome: WelcomeView,
  network: orForPools(NetworkView, SeriesDrawing),
  describe: orForPools(DescribeView, MembersTable),
  structure: orForPools(StructureView, OnlyOfOne),
  replicate: ReplicateView,
  recommend: RecommendView,
  model: ModelView,
  results: ResultsView,
  comparison: ComparisonView,
  diagnostics: DiagnosticsView,
  goodness: GoodnessView,
  simulate: SimulateView,
  simulation: SimulationView,
  table: TableBuilder,
  set: SetView,
  "set-describe": SetDescribeView,
  "each-model": EachModelView,
  each: EachView,
};

export const DIALOGS: { readonly [Name in DialogName]?: ComponentType<DialogProps<Name>> } = {
  import: ImportDialog,
  prepare: PrepareDialog,
  attributes: AttributesDialog,
  export: ExportDialog,
  set: SetDialog,
};
