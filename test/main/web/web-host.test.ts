import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { inRoot } from "../../../scripts/lib/root.js";
import { startWebHost } from "../../../src-main/web/web-host.ts";
import { temporaryFolder } from "../../support/projects.ts";
import { SLOW_FIT, serviceOptionsIn, watchedClient } from "../../support/service.ts";

async function startHost(options = {}) {
  const home = temporaryFolder();
  const pageFolder = temporaryFolder();
  writeFileSync(join(pageFolder, "index.html"), "the page");
  const serviceFile = inRoot("dist/service/service-process.cjs");
  const service = serviceOptionsIn(home);
  const host = await startWebHost({ port: 0, pageFolder, serviceFile, service, opening: {}, ...options });
  onTestFinished(() => host.stop());
  return new URL(host.url);
}

const openSocket = (url, options) =>
  new WebSocket(new URL("service", url).href.replace("http", "ws"), options);

function connect(url) {
  let finished = false;
  onTestFinished(() => void (finished = true));
  return watchedClient(function attempt(listener) {
    const socket = openSocket(url, { origin: url.origin });
    socket.on("open", () => listener.onOpen((bytes) => socket.send(bytes)));
    socket.on("message", listener.onMessage).on("error", () => {});
    socket.on("close", () => {
      listener.onClose();
      if (!finished) attempt(listener);
    });
  });
}

test("the page is served only with the token, the right Host and no foreign Origin", async () => {
  const url = await startHost();
  const ask = async (path, headers = {}) => {
    const [response] = await once(get({ host: url.hostname, port: url.port, path, headers }), "response");
    return response.resume();
  };
  expect(url.hostname).toBe("127.0.0.1");
  const page = await ask(url.pathname);
  expect([page.statusCode, page.headers["content-security-policy"]]).toEqual([
    200,
    expect.stringContaining("default-src 'none'"),
  ]);
  const refused = [
    await ask("/"),
    await ask(url.pathname.replace(/\w\/$/, "x/")),
    await ask(url.pathname, { Host: `rebound.example:${url.port}` }),
    await ask(url.pathname, { Origin: "https://elsewhere.example" }),
    await ask(`${url.pathname}../index.html`),
    await ask(`${url.pathname}..%2Findex.html`),
  ];
  expect(refused.map(({ statusCode }) => statusCode)).toEqual([403, 403, 403, 403, 404, 404]);
});

test("a socket needs the token and our own Origin, and nonsense on it harms nothing", async () => {
  const url = await startHost();
  const strangers = [
    [url],
    [url, { origin: "https://elsewhere.example" }],
    [new URL("/", url), { origin: url.origin }],
  ];
  for (const [address, options] of strangers) {
    await expect(once(openSocket(address, options), "open")).rejects.toThrow("403");
  }
  const socket = openSocket(url, { origin: url.origin });
  await once(socket, "open");
  socket.send("nonsense");
  expect(await connect(url).service.project.recent()).toEqual([]);
});

test.skipIf(process.platform === "win32")(
  "when the service is killed, only the running job is lost",
  async () => {
    const { seen, addNetwork, startFit, reach } = connect(await startHost());
    const { id } = await addNetwork();
    await reach(await startFit(id, "Finished"), "done");
    const running = await startFit(id, "Running", ...SLOW_FIT);
    const waiting = await startFit(id, "Waiting");
    const child = execFileSync("pgrep", ["-P", String(process.pid), "-f", "service-process"], {
      encoding: "utf8",
    });
    process.kill(Number(child), "SIGKILL");

    await reach(running, "interrupted");
    await reach(waiting, "done");
    expect(seen.outline.map(({ name }) => name)).toEqual(["Advice", "Finished", "Waiting"]);
    expect(seen.notices.slice(1)).toEqual([
      expect.stringContaining("restarted"),
      expect.stringContaining("“Running”."),
    ]);
  },
);

test("a service that cannot start is not restarted for ever", async () => {
  const serviceFile = join(temporaryFolder(), "broken.cjs");
  writeFileSync(serviceFile, "process.exit(1)");
  expect(await new Promise((onGiveUp) => void startHost({ serviceFile, onGiveUp }))).toContain(
    "keeps stopping",
  );
});
