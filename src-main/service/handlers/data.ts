import { exportNetwork, exportNotes } from "../../../src-engine/formats/export.ts";
import { withoutFlags } from "../../../src-engine/formats/result.ts";
import { editAttributes } from "../../../src-engine/network/edit-attributes.ts";
import type { Network } from "../../../src-engine/network/network.ts";
import { prepareInSteps, preparedName } from "../../../src-engine/network/prepare.ts";
import { tallyOf } from "../../../src-engine/network/tally.ts";
import { TallynetError } from "../../../src-engine/errors.ts";
import type { ItemSummary } from "../../project/items.ts";
import type { NetworkContent } from "../../project/kinds/network.ts";
import type { Project } from "../../project/project.ts";
import { storeSet } from "../../study/store.ts";
import type { dataCalls } from "../contract/data.ts";
import type { Workspace } from "../workspace.ts";
import { type Handlers, inWorker, inWorkerThen } from "./handler.ts";
import { addAttributes, previewImport, readNetworks, readSet } from "./importing.ts";

interface Loaded {
  readonly name: string;
  readonly revision: number;
  readonly content: NetworkContent;
}

function withStored<Input extends { networkId: number }>(
  input: Input,
  { project }: Workspace,
): Input & Loaded {
  const { name, revision, content } = project.get(input.networkId, "network");
  return { ...input, name, revision, content };
}

function withNetwork<Input extends { of: number | Network }>(
  input: Input,
  workspace: Workspace,
): Omit<Input, "of"> & { network: Network } {
  const { of, ...rest } = input;
  return { ...rest, network: typeof of === "number" ? workspace.project.network(of) : of };
}

/** The change was worked out in another thread, and must not undo one that was made meanwhile. */
function revise(project: Project, id: number, { revision, content }: Omit<Loaded, "name">): ItemSummary {
  return project.transaction(() => {
    if (project.outline().find((item) => item.id === id)?.revision !== revision) {
      throw new TallynetError("usage", "The network was changed meanwhile. Try again.");
    }
    return project.revise(id, "network", content);
  });
}

export const dataHandlers: Handlers<typeof dataCalls> = {
  previewImport: inWorker(
    ({ files, networkId }, workspace) => ({
      files,
      target: networkId === null ? null : workspace.project.network(networkId),
    }),
    ({ files, target }) => previewImport(files, target),
  ),
  import: inWorkerThen(
    (input) => input,
    ({ files, networks }) => readNetworks(files, networks),
    async (items, _, workspace) => {
      const project = await workspace.ensureProject(items[0].name);
      return project.transaction(() => items.map((item) => project.add({ kind: "network", ...item })));
    },
  ),
  importSet: inWorkerThen(
    (input) => input,
    ({ files, positions }) => readSet(files, positions),
    async (members, { name }, workspace) => {
      const project = await workspace.ensureProject(name);
      const { setId } = project.transaction(() => storeSet(project, { name, members }));
      return project.outline().find(({ id }) => id === setId)!;
    },
  ),
  addAttributes: inWorkerThen(
    (input, workspace) => withStored(input, workspace),
    async ({ files, content, revision }) => ({ revision, content: await addAttributes(content, files) }),
    (changed, { networkId }, { project }) => revise(project, networkId, changed),
  ),
  editAttributes: inWorkerThen(
    (input, workspace) => withStored(input, workspace),
    ({ edits, content, revision }) => {
      const { network, history } = editAttributes(content.network, edits);
      return { revision, content: { ...content, network, history: [...content.history, ...history] } };
    },
    (changed, { networkId }, { project }) => revise(project, networkId, changed),
  ),
  previewPreparation: inWorker(
    (input, workspace) => withStored(input, workspace),
    ({ steps, content }) => {
      const { network, history } = prepareInSteps(content.network, steps);
      return { before: tallyOf(content.network), after: tallyOf(network), history };
    },
  ),
  prepare: inWorkerThen(
    ({ networkId, steps }, workspace) => withStored({ networkId, steps }, workspace),
    ({ steps, name, content }) => {
      const { network, history } = prepareInSteps(content.network, steps);
      const origin = `Prepared from the network "${name}".`;
      return {
        name: preparedName(name, steps),
        content: { ...content, network, history: [...content.history, origin, ...history] },
      };
    },
    ({ name, content }, input, { project }) =>
      project.add({ kind: "network", name: input.name || name, content }),
  ),
  exportNotes: inWorker(
    (input, workspace) => withNetwork(input, workspace),
    ({ network, format }) => exportNotes(network, format).map(withoutFlags),
  ),
  export: inWorker(
    (input, workspace) => withNetwork(input, workspace),
    ({ network, format }) => {
      const { text, extension } = exportNetwork(network, format);
      return { bytes: new TextEncoder().encode(text), extension };
    },
  ),
};
