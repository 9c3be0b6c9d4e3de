import { TallynetError } from "../../src-engine/errors.ts";
import type { Fit } from "../../src-engine/estimate/fit-result.ts";
import type { ModelSpec } from "../../src-engine/model/model.ts";
import type { Project } from "../project/project.ts";

export interface StoredFit {
  readonly name: string;
  /** Without its draws, which would only weigh on the way to a worker. */
  readonly fit: Fit;
  readonly spec: ModelSpec;
}

/** A fit with its model as it was then. One that has no estimates is refused. */
export function storedFit(project: Project, fitId: number): StoredFit {
  const { name, content } = project.get(fitId, "fit");
  if (!content.converged) {
    throw new TallynetError(content.problem.code, `"${name}" has no estimates. ${content.problem.message}`);
  }
  return { name, fit: { ...content, draws: null }, spec: project.modelOf(fitId) };
}
