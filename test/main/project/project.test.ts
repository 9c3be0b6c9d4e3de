import { copyFileSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { Project } from "../../../src-main/project/project.ts";
import { VERSION } from "../../../src-main/version.ts";
import { fitItem, networkItem, smallNetwork } from "../../support/items.ts";
import { openProject, temporaryFolder } from "../../support/projects.ts";

const names = (project) => project.outline().map(({ name }) => name);

async function projectWithFit() {
  const project = await openProject();
  const network = project.add(networkItem());
  return { project, network, fit: project.add(fitItem(network.id, "B")) };
}

test("the one file is complete while the project is still open", async () => {
  const { project, network, fit } = await projectWithFit();
  expect(readdirSync(dirname(project.path))).toEqual(["study.tallynet"]);
  const mailed = join(temporaryFolder(), "mailed.tallynet");
  copyFileSync(project.path, mailed);
  const copy = await openProject(mailed);
  expect(copy.network(network.id)).toEqual(smallNetwork());
  expect(copy.get(fit.id, "fit")).toMatchObject({
    content: fitItem(1, "B").content,
    model: { formula: "sum", reference: "Poisson" },
    networkId: network.id,
    version: VERSION,
  });
});

test("editing a network does not alter what an old fit used", async () => {
  const project = await openProject();
  const network = project.add(networkItem());
  const past = project.add(networkItem("__proto__"));
  project.add(networkItem("sum"));
  const choice = { networkId: network.id, formula: 'sum + edgecov("__proto__")' };
  const fit = project.add({ ...fitItem(network.id, "B"), model: project.resolveModel(choice) });

  const edited = {
    ...smallNetwork(),
    attributes: [{ name: "age", kind: "numeric", values: [1, 2, null, 4, 5] }],
  };
  for (const { id } of [network, past]) project.revise(id, "network", networkItem("", edited).content);
  project.delete(past.id);
  project.close();

  const reopened = await openProject(project.path);
  expect(reopened.network(network.id)).toEqual(edited);
  expect(reopened.modelOf(fit.id).network).toEqual(smallNetwork());
  expect(Object.entries(reopened.modelOf(fit.id).covariateNetworks)).toEqual([["__proto__", smallNetwork()]]);
});

test("a result cannot be revised, and nothing unreadable is stored", async () => {
  const { project, network, fit } = await projectWithFit();
  expect(() => project.revise(fit.id, "fit", fitItem(1, "B").content)).toThrow("never changes");
  expect(() => project.add(networkItem("Bad", { ...smallNetwork(), actorCount: 3 }))).toThrow(
    "cannot be stored",
  );
  expect(() => project.get(network.id, "fit")).toThrow('"Advice" is a network, not a fit');
  expect(names(project)).toEqual(["Advice", "B"]);
});

test("names stay distinct, and any text is a name or a note", async () => {
  const { project, network, fit } = await projectWithFit();
  const second = project.add(fitItem(network.id, "B"));
  expect(second.name).toBe("B (2)");
  expect(() => project.rename(second.id, "B")).toThrow("already called");
  expect(() => project.rename(second.id, "  ")).toThrow("empty");
  const awkward = `"); DROP TABLE items; --\0<script>`;
  project.rename(fit.id, awkward);
  project.annotate(fit.id, awkward);
  expect(project.get(fit.id)).toMatchObject({ name: awkward, note: awkward });
});

test("undo brings back what one delete took, and no more", async () => {
  const { project, network, fit } = await projectWithFit();
  project.add(fitItem(network.id, "BH"));
  project.delete(fit.id);
  project.delete(network.id);
  expect(names(project)).toEqual([]);
  project.add(networkItem());
  project.restore(network.id);
  expect(names(project)).toEqual(["Advice (2)", "BH", "Advice"]);
  project.restore(fit.id);
  expect(names(project)).toContain("B");
});

test("deleted data leave the file when it is closed, and their ids are not used again", async () => {
  const { project, network, fit } = await projectWithFit();
  project.viewState.set(network.id, "layout", { pinned: "Žiga" });
  project.delete(network.id);
  project.close();
  expect(readFileSync(project.path).includes("Žiga")).toBe(false);
  expect((await openProject(project.path)).add(networkItem()).id).toBeGreaterThan(fit.id);
});

test("view state is kept by item and key", async () => {
  const { project, network } = await projectWithFit();
  project.viewState.set(network.id, "layout", { x: Float64Array.of(1) });
  project.viewState.set(network.id, "layout", { x: Float64Array.of(2) });
  project.viewState.set(null, "layout", "the project's");
  project.close();
  const { viewState } = await openProject(project.path);
  expect(viewState.get(network.id, "layout")).toEqual({ x: Float64Array.of(2) });
  expect(viewState.get(null, "layout")).toBe("the project's");
  expect(viewState.get(network.id, "style")).toBeNull();
});

test("a transaction that fails stores nothing", async () => {
  const project = await openProject();
  const failing = () => {
    project.network(project.add(networkItem("Lost")).id);
    throw new Error("halfway");
  };
  expect(() => project.transaction(failing)).toThrow("halfway");
  const other = { ...smallNetwork(), labels: null };
  expect(project.network(project.add(networkItem("Kept", other)).id)).toEqual(other);
  expect(names(project)).toEqual(["Kept"]);
});

test("a new project or a copy never replaces a file", async () => {
  const { project } = await projectWithFit();
  await expect(Project.create(project.path)).rejects.toThrow("study.tallynet already exists");
  expect(() => project.saveCopy(project.path)).toThrow("already exists");
  const copy = join(dirname(project.path), "copy.tallynet");
  project.saveCopy(copy);
  expect(names(await openProject(copy))).toEqual(["Advice", "B"]);
});
