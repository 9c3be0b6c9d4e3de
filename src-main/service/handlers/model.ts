import { hasActorsOf } from "../../../src-engine/model/binding/match-network.ts";
import { previewModel, previewTerm } from "../../../src-engine/model/binding/preview.ts";
import { itemsOf } from "../../study/store.ts";
import type { modelCalls } from "../contract/model.ts";
import { type Handlers, inWorker } from "./handler.ts";

export const modelHandlers: Handlers<typeof modelCalls> = {
  preview: inWorker((choice, { project }) => project.resolveModel(choice), previewModel),
  matchingNetworks({ networkId }, { project }) {
    const own = project.network(networkId);
    return itemsOf(project, "network")
      .filter(({ id }) => id !== networkId && hasActorsOf(own, project.network(id)))
      .map(({ name }) => name);
  },
  previewTerms: inWorker(
    ({ terms, ...choice }, { project }) => ({
      spec: project.resolveModel({ ...choice, formula: terms.join(" + ") }),
      terms,
    }),
    ({ spec, terms }) => terms.map((text) => previewTerm(spec, text)),
  ),
};
