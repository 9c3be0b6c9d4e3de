import { existsSync, readFileSync } from "node:fs";
import { importNetwork } from "../../src-engine/formats/import.ts";

// Reads a small file to load and warm the reader, then measures the reading of a second.

const read = (name: string) => importNetwork([{ name, bytes: readFileSync(name) }]);
const [warmUp, measured] = process.argv.slice(2);

/** In bytes. On Linux the usual figure starts from the peak of the parent process, which holds the networks. */
function peakMemory(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

await read(warmUp);
const memoryBefore = process.memoryUsage.rss();
const cpuBefore = process.cpuUsage();
const { network } = await read(measured);
const { user, system } = process.cpuUsage(cpuBefore);
const megabytes = (peakMemory() - memoryBefore) / 1e6;
console.log(JSON.stringify({ ties: network.ties.values.length, seconds: (user + system) / 1e6, megabytes }));
