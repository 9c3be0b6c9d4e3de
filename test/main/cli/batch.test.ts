// @module-tag slow
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { submissionSchema } from "../../../src-main/cli/batch/slurm.ts";
import { TaskFiles } from "../../../src-main/cli/batch/task-files.ts";
import { BIN, commandLine } from "../../support/cli.ts";
import { BY_YEAR, SEASONS } from "../../support/seasons.ts";
import { hasSlurm, startSlurm, until } from "../../support/slurm.ts";

const AWKWARD = `it's "$(touch made)" \`touch made\`\n#SBATCH --hold`;
const SAMPLED = { name: AWKWARD, model: "sum", method: "mcmle", precision: 0.2, loglik: false };

function planned(models, data = {}) {
  const plan = {
    seed: 5,
    data: [{ file: "games.csv", ...BY_YEAR, networks: [2019, 2020], ...data }],
    models,
  };
  return commandLine({ "games.csv": SEASONS, "plan.json": JSON.stringify(plan) });
}

test("a killed batch goes on without repeating what had finished, and is stored once", async () => {
  const { folder, path, json } = planned([
    { name: "Mean", model: "sum" },
    { ...SAMPLED, precision: 0.01 },
  ]);
  const files = new TaskFiles(path("plan.batch"));
  const first = spawn(process.execPath, [BIN, "batch", "plan.json", "--threads", "1"], {
    cwd: folder,
    stdio: "ignore",
  });
  await vi.waitUntil(() => files.names("results").length >= 2, { timeout: 60_000, interval: 2 });
  first.kill("SIGKILL");
  await once(first, "exit");
  const finished = files.names("results");
  const stamps = () => finished.map((name) => statSync(path(`plan.batch/results/${name}`)).mtimeMs);
  const before = stamps();

  const resumed = json("batch plan.json");
  expect([resumed.finishedBefore, stamps()]).toEqual([finished.length, before]);
  expect(resumed.models[0].fits.map(({ terms }) => terms[0].estimate)).toEqual(
    [Math.log(2), Math.log(0.5)].map((value) => expect.closeTo(value, 6)),
  );

  writeFileSync(path(`plan.batch/results/${finished[0]}`), "cut short");
  expect(json("batch plan.json")).toEqual({ ...resumed, finishedBefore: 3 });
  expect(json("list plan.tallynet").eachFits.map(({ name }) => name)).toEqual(["Mean", AWKWARD]);
});

test("a fault in a plan is named with its place, before any fit", () => {
  const { failure, path } = planned([{ model: "sum" }, { name: "Odd", model: "sum", refrence: "Geometric" }]);
  expect(failure("batch plan.json").message).toMatch(/"Odd" on games.csv: unknown option '--refrence/);
  expect(existsSync(path("plan.batch"))).toBe(false);
  expect(planned([{ model: "summ" }]).failure("batch plan.json")).toMatchObject({
    status: 2,
    code: "formula",
  });
});

test.skipIf(!hasSlurm)(
  "on Slurm, a killed task is named and resubmitted, and the results are the local ones",
  async () => {
    const slurm = await startSlurm();
    const { path, run, json } = planned([{ name: "Home", model: "sum + edgecov(home)" }, SAMPLED]);
    const local = json("batch plan.json --work here --project here.tallynet");

    // This cluster's arrays hold three tasks, so the four take two.
    expect(json("batch plan.json --slurm --sbatch=--hold --no-wait").waiting).toBe(4);
    const files = new TaskFiles(path("plan.batch"));
    const [first, second] = ["1", "2"].map((name) => files.read("submissions", name, submissionSchema));
    // One task reads from a pipe that stays empty, so it is still running when it is killed.
    const input = path(`plan.batch/tasks/${first.keys[1]}`);
    rmSync(input);
    execFileSync("mkfifo", [input]);
    slurm("scontrol", "release", `${first.jobId},${second.jobId}`);
    await until(() => slurm("squeue", "--noheader", "--format=%i %T") === `${first.jobId}_1 RUNNING`);
    expect(json("batch plan.json --slurm --no-wait")).toMatchObject({ waiting: 1, failed: [] });
    slurm("scancel", `${first.jobId}_1`);
    await until(() => slurm("squeue", "--noheader") === "");

    const { status, stdout } = run("batch plan.json --status");
    expect([status, stdout]).toEqual([
      4,
      expect.stringContaining(`Home on year 2020: Slurm's task ${first.jobId}_1`),
    ]);
    const resumed = json("batch plan.json --slurm");
    expect(files.names("submissions")).toHaveLength(3);
    expect(files.read("submissions", "3", submissionSchema).keys).toEqual([first.keys[1]]);
    expect(resumed.models).toEqual(local.models);
    expect(json("show plan.tallynet --each --fit Home").fits).toEqual(local.models[0].fits);
    expect(readFileSync(path("plan.batch/job.sh"), "utf8")).not.toContain("touch");
    expect([...readdirSync(path(".")), ...readdirSync(path("plan.batch"))]).not.toContain("made");
  },
);
