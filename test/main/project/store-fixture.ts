import { readFileSync } from "node:fs";
import { ADVICE_FORMULA } from "../../../examples/advice-model.ts";
import { inRoot } from "../../../scripts/lib/root.js";
import * as engine from "../../../src-engine/index.ts";
import { DEFAULT_TABLE_OPTIONS } from "../../../src-engine/report/table-spec.ts";
import { MIGRATIONS } from "../../../src-main/project/migrations.ts";
import { Project } from "../../../src-main/project/project.ts";
import { storeEach } from "../../../src-main/study/each.ts";
import { networkItem } from "../../support/items.ts";
import { unequalActors } from "../../support/unequal-actors.ts";

// Stores a project of the present format, with every kind of item, from the simulated example.
// Run it once per format: it refuses to replace a stored project.

const project = await Project.create(
  inRoot(`test/main/project/fixtures/format-${MIGRATIONS.length}.tallynet`),
);
const files = ["advice.csv", "staff.csv"].map((name) => ({
  name,
  bytes: readFileSync(inRoot("examples", name)),
}));
const { network, report } = await engine.importNetwork(files);
const advice = project.add({
  kind: "network",
  name: "Advice",
  note: "Simulated, not observed.",
  content: { network, notes: report.notes, history: ["Imported from advice.csv."] },
});
const any = engine.prepareNetwork(network, { kind: "cap", maximum: 1 }).network;
const asked = project.add(networkItem("Asked", any));
project.add(
  networkItem(
    "Žiga's =1+1",
    engine.createNetwork({
      actorCount: 4,
      directed: false,
      firstModeSize: 2,
      ties: [[0, 2, 1.5]],
      missing: [[1, 3]],
    }),
  ),
);

async function addFit(name, networkId, formula, choices = {}, settings = {}) {
  const spec = project.resolveModel({ networkId, formula, ...choices });
  const model = engine.buildModel(spec);
  const content = await engine.fit(model, {
    ...engine.DEFAULT_FIT_SETTINGS,
    precision: 0.1,
    seed: 1,
    ...settings,
  });
  return {
    ...project.add({ kind: "fit", name, parentId: networkId, content, model: spec }),
    spec,
    model,
    content,
  };
}

const mean = await addFit("B", advice.id, "sum");
const full = await addFit("Full", advice.id, ADVICE_FORMULA);
await addFit("No answer", asked.id, "sum + nonzero");
await addFit("Within teams", asked.id, 'sum + offset(edgecov("Advice"))', {
  offsetCoefficients: [0.1],
  constraints: [{ kind: "blocks", attribute: "team", fixed: "between" }],
});

await addFit("Robust", advice.id, "sum + nonzero", {}, { errors: "robust" });

const addResult = (kind, name, content) =>
  project.add({ kind, name, parentId: full.id, model: full.spec, content });
const run = { draws: 100, seed: 1 };
const coefficients = full.content.coefficients.map(({ estimate }) => estimate);
addResult(
  "simulation",
  "Simulation",
  await engine.simulate(full.model, { ...run, coefficients, keepNetworks: 2 }),
);
addResult(
  "test",
  "Test",
  await engine.monteCarloTest(full.model, full.content, { ...run, statistic: "cyclicalweights" }),
);
addResult(
  "goodness",
  "Goodness of fit",
  await engine.goodnessOfFit(full.model, full.content, { ...run, threshold: 1 }),
);

const table = {
  fitIds: [mean.id, full.id],
  headings: [{ fitId: mean.id, text: "Mean" }],
  options: { ...DEFAULT_TABLE_OPTIONS, errors: "model" },
};
project.add({ kind: "table", name: "Table 1", parentId: advice.id, content: table });

// The example has no distant mode. These data have one, on hubs.
const hubs = project.add(networkItem("Hubs", unequalActors({ actors: 120, spread: 0.2, seed: 7 })));
const HUBS = 'nonzero + sum + nodecovar(center=TRUE, transform="sqrt")';
await addFit("Near", hubs.id, HUBS, {}, { acceptLocal: true });

const bytes = Buffer.from("from,to,count,years\nA,B,2,1.5\nB,C,1,4\nC,A,3,0.5\n");
const visits = await engine.importNetwork([{ name: "visits.csv", bytes }], { valueColumn: "count" });
project.add(networkItem("Visits", visits.network));
const both = project.add({ kind: "set", name: "Both", content: { memberIds: [advice.id, asked.id] } });
const specs = [advice, asked].map(({ id }) =>
  project.resolveModel({ networkId: id, formula: "sum + nonzero" }),
);
const fits = await engine.fitEach(specs, { ...engine.DEFAULT_FIT_SETTINGS, seed: 1 });
storeEach(
  project,
  "Each",
  both.id,
  [advice, asked].map(({ id, name }, at) => ({
    network: name,
    networkId: id,
    spec: specs[at],
    outcome: fits[at].outcome,
  })),
);
project.viewState.set(advice.id, "marks", Float64Array.of(NaN, -Infinity));
project.close();
