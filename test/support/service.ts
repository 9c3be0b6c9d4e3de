import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { inRoot } from "../../scripts/lib/root.js";
import { Service } from "../../src-main/service/service.ts";
import { createClient } from "../../src-renderer/service/client.ts";
import { smallNetwork } from "./items.ts";
import { temporaryFolder } from "./projects.ts";

export const serviceOptionsIn = (home) => ({
  settingsFolder: join(home, "settings"),
  projectsFolder: join(home, "projects"),
  threads: 2,
  workThreadFile: inRoot("dist/service/work-thread.cjs"),
  chainWorkerFile: inRoot("dist/service/chain-worker.cjs"),
});

/** The window's own client on a transport, with all that it has been told. */
export function watchedClient(transport) {
  const { service, on } = createClient(transport);
  const seen = { project: null, outline: [], jobs: [], notices: [], files: [] };
  on("workspace", (changes) => Object.assign(seen, changes));
  on("notice", ({ message }) => seen.notices.push(message));
  on("files", (files) => seen.files.push(...files));
  const find = (job) => seen.jobs.find(({ id }) => id === job.id);
  const until = (read) => expect.poll(read, { timeout: 30_000, interval: 10 });
  return {
    service,
    seen,
    until,
    /** Waits for a job to be in a state, and returns its status. */
    async reach(job, state) {
      await until(() => find(job)?.state).toBe(state);
      return find(job);
    },
    addNetwork: (name = "Advice") => service.items.addNetwork({ name, network: smallNetwork() }),
    startFit: (networkId, name, formula = "sum", settings = {}) =>
      service.jobs.start({ kind: "fit", name, model: { networkId, formula }, settings }),
  };
}

/** A service in this thread, with real worker threads. It stops when the test ends. */
export async function startService({ home = temporaryFolder(), opening = {}, ...options } = {}) {
  const running = new Service({ ...serviceOptionsIn(home), ...options });
  onTestFinished(() => running.stop());
  await running.open(opening);
  const client = watchedClient(({ onOpen, onMessage }) => onOpen(running.connect(onMessage).receive));
  return { ...client, home, stop: () => running.stop() };
}

/** It runs for far longer than a test waits for it. */
export const SLOW_FIT = ["sum + transitiveweights", { precision: 0.001, seed: 1 }];
