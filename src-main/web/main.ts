import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { serviceOptions } from "../service/supervisor.ts";
import { type WebHost, startWebHost } from "./web-host.ts";

/** A browser keeps the theme by port, so the same one is tried each time. */
const USUAL_PORT = 8255;

/** Where Electron keeps them, so that both hosts list the same recent projects. */
function settingsFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "Tallynet");
  return join(
    (process.platform === "win32" ? APPDATA : XDG_CONFIG_HOME) || join(homedir(), ".config"),
    "Tallynet",
  );
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { port: { type: "string" } },
    allowPositionals: true,
  });
  const bundles = join(__dirname, "..", "service");
  const documents = [join(homedir(), "Documents")].find(existsSync) ?? homedir();
  const start = (port: number): Promise<WebHost> =>
    startWebHost({
      port,
      pageFolder: join(__dirname, "..", "renderer"),
      serviceFile: join(bundles, "service-process.cjs"),
      service: serviceOptions({ bundles, settings: settingsFolder(), documents }),
      opening: { paths: positionals.map((path) => resolve(path)), lastProject: true },
      onGiveUp: fail,
    });
  const host = await (values.port ? start(Number(values.port)) : start(USUAL_PORT).catch(() => start(0)));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => void host.stop().then(() => process.exit(0)));
  }
  console.log(`Tallynet is at ${host.url} (Ctrl-C stops it)`);
}

main().catch((error: Error) => fail(`Tallynet could not start: ${error.message}`));
