import { type Actors, hasActorsOf } from "../../../src-engine/model/binding/match-network.ts";
import { previewModel, previewTerm } from "../../../src-engine/model/binding/preview.ts";
import { itemsOf } from "../../study/store.ts";
import type { modelCalls } from "../contract/model.ts";
import { type Handlers, inWorker } from "./handler.ts";

const actorsOf = ({ actorCount, firstModeSize, labels }: Actors): Actors => ({
  actorCount,
  firstModeSize,
  labels,
});

export const modelHandlers: Handlers<typeof modelCalls> = {
  preview: inWorker((choice, { project }) => project.resolveModel(choice), previewModel),
  matchingNetworks: inWorker(
    ({ networkId }, { project }) => ({
      own: actorsOf(project.network(networkId)),
      others: itemsOf(project, "network")
        .filter(({ id }) => id !== networkId)
        .map(({ id, name }) => ({ name, ...actorsOf(project.network(id)) })),
    }),
    ({ own, others }) => others.filter((other) => hasActorsOf(own, other)).map(({ name }) => name),
  ),
  previewTerms: inWorker(
    ({ terms, ...choice }, { project }) => ({
      spec: project.resolveModel({ ...choice, formula: terms.join(" + ") }),
      terms,
    }),
    ({ spec, terms }) => terms.map((text) => previewTerm(spec, text)),
  ),
};
