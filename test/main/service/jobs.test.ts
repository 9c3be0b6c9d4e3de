import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { inRoot } from "../../../scripts/lib/root.js";
import { buildModel, createNetwork, fit } from "../../../src-engine/index.ts";
import { Store } from "../../../src-main/project/store.ts";
import { successes, trialsOf, withActorEffects } from "../../support/actor-effects.ts";
import { fitItem, smallNetwork } from "../../support/items.ts";
import { temporaryFolder } from "../../support/projects.ts";
import { SLOW_FIT, startService } from "../../support/service.ts";

const fitNames = ({ outline }) => outline.filter(({ kind }) => kind === "fit").map(({ name }) => name);

const NO_PASSING = { headStart: 1e6, passing: 1e6 };

function script(source) {
  const path = join(temporaryFolder(), "worker.cjs");
  writeFileSync(path, source);
  return path;
}

test("a fit of sum alone is stored with the log of the mean count, and the seed that was drawn", async () => {
  const { service, addNetwork, startFit, reach } = await startService();
  const network = await addNetwork();
  const { itemId } = await reach(await startFit(network.id, "Mean", "sum"), "done");
  const { content, model, parentId } = await service.items.get({ id: itemId });
  // 20 events on 20 dyads.
  expect(content.coefficients[0].estimate).toBeCloseTo(0, 6);
  expect(content.settings).toEqual({
    method: "auto",
    precision: 0.03,
    logLikelihood: true,
    seed: expect.any(Number),
  });
  expect([parentId, model.reference]).toEqual([network.id, "Poisson"]);
});

test("a model with no answer is stored as a failed fit, and a faulty formula is not stored", async () => {
  const { service, seen, startFit, reach } = await startService();
  const network = createNetwork({
    actorCount: 4,
    directed: false,
    ties: [
      [0, 1, 1],
      [1, 2, 1],
    ],
  });
  const { id } = await service.items.addNetwork({ name: "Binary", network });
  const typo = await reach(await startFit(id, "Typo", "sum + nonzeor"), "failed");
  expect(typo.failure).toMatchObject({ code: "formula", span: { from: 6, to: 13 } });
  await reach(await startFit(id, "No answer", "sum + nonzero"), "done");
  expect(seen.outline.slice(1)).toMatchObject([{ name: "No answer", failed: true }]);
});

test("jobs wait their turn, report progress, and can be cancelled while running or waiting", async () => {
  const { service, seen, until, addNetwork, startFit, reach } = await startService({ laneTimes: NO_PASSING });
  const { id } = await addNetwork();
  const jobs = [
    await startFit(id, "Slow", ...SLOW_FIT),
    await startFit(id, "Dropped"),
    await startFit(id, "Quick"),
  ];
  await until(() => seen.jobs[0].progress?.stage).toBeTypeOf("string");
  expect(seen.jobs.map(({ state }) => state)).toEqual(["running", "queued", "queued"]);
  await service.jobs.cancel(jobs[1]);
  await service.jobs.cancel(jobs[0]);
  await reach(jobs[2], "done");
  expect(seen.jobs.map(({ state }) => state)).toEqual(["cancelled", "cancelled", "done"]);
  expect(fitNames(seen)).toEqual(["Quick"]);
});

test("a quick job passes any number of slow ones, of which two run and the rest wait", async () => {
  const laneTimes = { headStart: 20, passing: 1500 };
  // Its slow jobs idle, so that the test takes no core.
  const workThreadFile = script(`
    const { parentPort } = require("node:worker_threads");
    parentPort.on("message", ({ task }) => {
      if (task.settings.precision !== 0.001) parentPort.postMessage({ type: "result", result: ${JSON.stringify({ ...fitItem(1, "").content, draws: null, path: [], coefficients: [], covariance: [] })} });
    });`);
  const { service, seen, until, addNetwork, startFit, reach } = await startService({
    laneTimes,
    workThreadFile,
  });
  const { id } = await addNetwork();
  const slow = [];
  for (const name of "ABCD") slow.push(await startFit(id, name, ...SLOW_FIT));
  await reach(await startFit(id, "Quick"), "done");
  const states = () => seen.jobs.map(({ state }) => state);
  expect(states()).toEqual(["running", "running", "queued", "queued", "done"]);
  await service.jobs.cancel(slow[0]);
  await until(states).toEqual(["cancelled", "running", "running", "queued", "done"]);
  expect(fitNames(seen)).toEqual(["Quick"]);
});

describe("a fit's estimates, which are ready before its log-likelihood,", { tags: "slow" }, () => {
  const formula = "sum + transitiveweights";
  const settings = { method: "auto", precision: 0.1, seed: 1 };
  const direct = (logLikelihood) =>
    fit(buildModel({ network: smallNetwork(), formula }), { ...settings, logLikelihood });

  /** The fit gets no further than its estimates, and then does as `after` says. */
  async function halted(after = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)") {
    const workThreadFile = script(`
      const { parentPort } = require("node:worker_threads");
      const post = parentPort.postMessage.bind(parentPort);
      parentPort.postMessage = (report) => { post(report); if (report.type === "early") ${after}; };
      require(${JSON.stringify(inRoot("dist/service/work-thread.cjs"))});`);
    const client = await startService({ workThreadFile });
    const job = await client.startFit((await client.addNetwork()).id, "Closure", formula, settings);
    await client.until(() => client.seen.jobs[0].hasEstimates || client.seen.jobs[0].itemId).toBeTruthy();
    return { ...client, job };
  }

  async function storedFit({ service, seen }) {
    expect(fitNames(seen)).toEqual(["Closure"]);
    return (await service.items.get(seen.outline.at(-1))).content;
  }

  test("are shown, and Cancel stores them as a fit without one", async () => {
    const client = await halted();
    expect(fitNames(client.seen)).toEqual([]);
    expect(await client.service.jobs.estimates(client.job)).toEqual(await direct(false));
    await client.service.jobs.cancel(client.job);
    expect(await storedFit(client)).toEqual(await direct(false));
  });

  test("outlast a crash of the thread", async () => {
    const client = await halted("process.exit(9)");
    await client.reach(client.job, "done");
    expect(await storedFit(client)).toEqual(await direct(false));
    expect(client.seen.notices.at(-1)).toContain("has no log-likelihood");
  });

  test("outlast the service", async () => {
    const { home, stop } = await halted();
    await stop();
    const next = await startService({ home, opening: { lastProject: true } });
    expect(await storedFit(next)).toEqual(await direct(false));
    expect(next.seen).toMatchObject({
      jobs: [],
      notices: [expect.stringContaining("without a log-likelihood")],
    });
  });

  test("are those of the whole fit, which is stored once", async () => {
    const client = await halted("0");
    await client.reach(client.job, "done");
    const whole = await storedFit(client);
    expect(whole).toEqual(await direct(true));
    expect(whole.likelihood.value).toBeLessThan(0);
    expect(whole.coefficients).toEqual((await direct(false)).coefficients);
  });
});

test("deleting a network cancels its jobs, and no others", async () => {
  const { service, seen, addNetwork, startFit, reach } = await startService();
  const [doomed, kept] = [await addNetwork("Doomed"), await addNetwork("Kept")];
  await startFit(doomed.id, "Slow", ...SLOW_FIT);
  const other = await startFit(kept.id, "Other");
  await service.items.delete(doomed);
  await reach(other, "done");
  expect(seen.jobs[0].state).toBe("cancelled");
});

test.each([
  ["exits", "process.exit(9)", "exit code 9"],
  ["throws", 'throw new Error("out of the blue")', "out of the blue"],
])("a worker that %s costs only its job, and the user is told", async (_, fault, reason) => {
  const workThreadFile = script(`
    require("node:worker_threads").parentPort.on("message", ({ task }) => { if (task.settings.seed === 13) ${fault}; });
    require(${JSON.stringify(inRoot("dist/service/work-thread.cjs"))});`);
  const { seen, addNetwork, startFit, reach } = await startService({ workThreadFile });
  const { id } = await addNetwork();
  await startFit(id, "Before");
  await startFit(id, "Unlucky", "sum", { seed: 13 });
  await reach(await startFit(id, "After"), "done");
  expect(fitNames(seen)).toEqual(["Before", "After"]);
  expect(seen.notices.at(-1)).toMatch(new RegExp(`“Unlucky” was not stored.*${reason}`));
});

test("a sampling thread that dies fails its job instead of hanging it", async () => {
  const { addNetwork, startFit, reach } = await startService({ chainWorkerFile: script("process.exit(3)") });
  const { id } = await addNetwork();
  const { failure } = await reach(await startFit(id, "Sampled", ...SLOW_FIT), "failed");
  expect(failure.message).toContain("sampling thread stopped");
  await reach(await startFit(id, "Exact"), "done");
});

test("a result that meets a full disk is kept, and stored on retry", async () => {
  const { service, seen, addNetwork, startFit, reach } = await startService();
  const { id } = await addNetwork();
  const writes = vi.spyOn(Store.prototype, "write");
  onTestFinished(() => writes.mockRestore());
  const job = await startFit(id, "Sampled", "sum", { method: "mcmle", seed: 1 });
  const { database } = writes.mock.contexts[0];
  database.pragma("max_page_count = 1");
  await reach(job, "failed");
  expect(seen.notices.at(-1)).toContain("the disk is full");

  database.pragma("max_page_count = 100000");
  await service.jobs.retry(job);
  // No time has passed in which to sample again.
  expect(fitNames(seen)).toEqual(["Sampled"]);
});

test("jobs that quitting cut short are reported at the next start, and run only when asked", async () => {
  const first = await startService({ laneTimes: NO_PASSING });
  const { id } = await first.addNetwork();
  await first.startFit(id, "Slow", ...SLOW_FIT);
  const waiting = await first.startFit(id, "Waiting");
  await first.stop();

  const { service, seen, reach } = await startService({ home: first.home, opening: { lastProject: true } });
  expect(seen.jobs.map(({ state }) => state)).toEqual(["interrupted", "interrupted"]);
  expect(seen.notices).toEqual([expect.stringContaining("“Slow”, “Waiting”")]);
  await service.jobs.retry(waiting);
  await reach(waiting, "done");
  expect(fitNames(seen)).toEqual(["Waiting"]);
});

test(
  "trials come from a network of the project, and a simulation takes new actors",
  { tags: "slow" },
  async () => {
    const { service, reach } = await startService();
    const trials = withActorEffects((_, __, tail, head) => trialsOf(tail, head));
    await service.items.addNetwork({ name: "games", network: trials });
    const { id } = await service.items.addNetwork({ name: "wins", network: withActorEffects(successes) });
    const finish = async (request) => {
      const { itemId } = await reach(await service.jobs.start(request), "done");
      return service.items.get({ id: itemId });
    };
    const model = { networkId: id, formula: "sum + sender(random=TRUE)", reference: "Binomial(games)" };
    const { id: fitId, content: fit } = await finish({ kind: "fit", name: "A", model, settings: {} });
    expect(fit.dyads).toBe(trials.ties.values.length);
    const { counts, probabilities } = await service.assess.dyad({ fitId, tail: 0, head: 1 });
    expect(counts.filter((_, at) => probabilities[at] > 0)).toEqual([0, 1, 2]);
    expect((await service.assess.effects({ fitId })).readings).toHaveLength(1);
    const settings = { coefficients: [0], draws: 8, seed: 1, newActors: [0.5] };
    expect((await finish({ kind: "simulation", fitId, settings })).content.settings).toMatchObject(settings);
  },
);
