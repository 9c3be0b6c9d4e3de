import { z } from "zod";
import { itemId, modelTextSchema } from "../../project/schemas.ts";
import { checkNotAllRefused, storeEach } from "../../study/each.ts";
import { membersOf } from "../../study/sets.ts";
import { fitAll } from "../fit-pool.ts";
import { settingsSchema } from "./fit.ts";
import { defineJob } from "./job-kind.ts";

/** One model on each network of a set. */
export const eachJob = defineJob({
  stores: "each",
  input: z.object({
    name: z.string(),
    setId: itemId,
    model: modelTextSchema,
    settings: settingsSchema.prefault({}),
  }),
  plan({ name, setId, model, settings }, project) {
    const members = membersOf(project, setId).map(({ id, name: network }) => ({
      network,
      networkId: id,
      spec: project.resolveModel({ ...model, networkId: id }),
    }));
    return {
      name: name.trim() || "Model",
      parentId: setId,
      model: members[0].spec,
      task: { members, settings },
    };
  },
  async run({ formula }, { members, settings }, { setup, onProgress }) {
    const outcomes = await fitAll(
      members.map(({ spec }) => ({ spec, settings })),
      { ...setup, onProgress },
    );
    checkNotAllRefused(outcomes);
    return {
      formula,
      members: members.map(({ network }, at) => ({ network, fitId: null, outcome: outcomes[at] })),
    };
  },
  store: ({ members }, { name, parentId, task }, project) =>
    storeEach(
      project,
      name,
      parentId,
      task.members.map((member, at) => ({ ...member, outcome: members[at].outcome })),
    ),
});
