import { readFileSync } from "node:fs";
import { importNetwork } from "../../src-engine/formats/import.ts";

// Reads a small file to load and warm the reader, then measures the reading of a second.

const read = (name: string) => importNetwork([{ name, bytes: readFileSync(name) }]);
const [warmUp, measured] = process.argv.slice(2);

await read(warmUp);
const memoryBefore = process.resourceUsage().maxRSS;
const cpuBefore = process.cpuUsage();
const { network } = await read(measured);
const { user, system } = process.cpuUsage(cpuBefore);
const megabytes = (process.resourceUsage().maxRSS - memoryBefore) / 1000;
console.log(JSON.stringify({ ties: network.ties.values.length, seconds: (user + system) / 1e6, megabytes }));
