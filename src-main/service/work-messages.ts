import type { ModelSpec } from "../../src-engine/model/model.ts";
import type { Progress } from "../../src-engine/sample/run-context.ts";
import type { Failure } from "./contract/messages.ts";
import type { JobKindName } from "./jobs/index.ts";

export type Work =
  | { readonly type: "job"; readonly kind: JobKindName; readonly model: ModelSpec; readonly task: unknown }
  | { readonly type: "query"; readonly area: string; readonly name: string; readonly task: unknown };

export type WorkReport =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "early"; readonly result: unknown }
  | { readonly type: "result"; readonly result: unknown }
  | { readonly type: "failure"; readonly failure: Failure };
