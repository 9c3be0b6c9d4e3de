import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { hasPrograms } from "./programs.ts";
import { temporaryFolder } from "./projects.ts";

export const hasSlurm = process.getuid?.() === 0 && hasPrograms("munged", "slurmctld", "slurmd", "sbatch");

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 250 });

/** A cluster of one node on 127.0.0.1, with its own key, for the length of a test. Child processes find it by SLURM_CONF. */
export async function startSlurm() {
  const folder = temporaryFolder();
  const at = (name) => join(folder, name);
  const [controllerPort, nodePort] = await freePorts(2);
  for (const name of ["state", "spool"]) mkdirSync(at(name));
  writeFileSync(at("munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(
    at("slurm.conf"),
    `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=${at("munge.socket")}
SlurmUser=root
StateSaveLocation=${at("state")}
SlurmdSpoolDir=${at("spool")}
SlurmctldPidFile=${at("slurmctld.pid")}
SlurmdPidFile=${at("slurmd.pid")}
SlurmctldLogFile=${at("slurmctld.log")}
SlurmdLogFile=${at("slurmd.log")}
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=3
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4
PartitionName=all Nodes=localhost Default=YES State=UP
`,
  );
  vi.stubEnv("SLURM_CONF", at("slurm.conf"));
  const slurm = (program, ...words) =>
    execFileSync(program, words, { encoding: "utf8", stdio: "pipe" }).trim();
  const daemons = [];
  const start = (program, ...words) => daemons.unshift(spawn(program, words, { stdio: "ignore" }));
  onTestFinished(async () => {
    try {
      slurm("scancel", "--me");
      await until(() => slurm("squeue", "--noheader") === "");
    } finally {
      for (const daemon of daemons) if (daemon.kill()) await once(daemon, "exit");
      vi.unstubAllEnvs();
    }
  });
  const files = ["key", "pid", "log", "seed"].map((kind) => `--${kind}-file=${at(`munge.${kind}`)}`);
  start("munged", "--foreground", "--force", `--socket=${at("munge.socket")}`, ...files);
  await until(() => existsSync(at("munge.socket")));
  start("slurmctld", "-D");
  start("slurmd", "-D", "-N", "localhost");
  await until(() => slurm("sinfo", "--noheader", "--format=%T") === "idle");
  return slurm;
}
