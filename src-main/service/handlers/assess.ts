import { compareStoredFits } from "../../study/compare.ts";
import { diagnoseFit } from "../../study/diagnose.ts";
import { distributionOf } from "../../study/dyads.ts";
import { effectsOfFit } from "../../study/effects.ts";
import { explainFit } from "../../study/explain.ts";
import { keepNetwork } from "../../study/keep-network.ts";
import { fittedOf, readFit } from "../../study/stored-fit.ts";
import type { assessCalls } from "../contract/assess.ts";
import { fitForWorker } from "../fit-for-worker.ts";
import { type Handlers, inWorker } from "./handler.ts";

export const assessHandlers: Handlers<typeof assessCalls> = {
  explain: inWorker(
    ({ fitId }, { project }) => fitForWorker(project, fitId),
    (stored) => explainFit(fittedOf(stored)),
  ),
  effects: inWorker(
    ({ fitId }, { project }) => fitForWorker(project, fitId),
    (stored) => effectsOfFit(fittedOf(stored)),
  ),
  diagnose: inWorker(
    ({ fitId }, { project }) => readFit(project, fitId),
    (stored) => diagnoseFit(fittedOf(stored)),
  ),
  compare: inWorker(
    ({ fitIds }, { project }) => fitIds.map((fitId) => fitForWorker(project, fitId)),
    compareStoredFits,
  ),
  dyad: inWorker(
    ({ fitId, tail, head }, { project }) => ({ stored: fitForWorker(project, fitId), tail, head }),
    ({ stored, tail, head }) => distributionOf(fittedOf(stored), tail, head),
  ),
  keepNetwork: ({ simulationId, draw, part }, { project }) => keepNetwork(project, simulationId, draw, part),
};
