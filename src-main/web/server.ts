import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { type IncomingMessage, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import { readPageFile } from "../service/page.ts";

const LOOPBACK = "127.0.0.1";
/** Room for the largest file that can be imported. */
const MAXIMUM_MESSAGE_BYTES = 2 ** 30;

export interface PageServer {
  /** With the token. Whoever has it can read and write the user's projects. */
  readonly url: string;
  close(): void;
}

export interface ServerOptions {
  /** 0 for any that is free. */
  readonly port: number;
  readonly pageFolder: string;
  onSocket(socket: WebSocket): void;
}

export async function startServer({ port, pageFolder, onSocket }: ServerOptions): Promise<PageServer> {
  const prefix = Buffer.from(`/${randomBytes(18).toString("hex")}/`);
  const server = createServer();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAXIMUM_MESSAGE_BYTES });
  await once(server.listen(port, LOOPBACK), "listening");
  const host = `${LOOPBACK}:${(server.address() as AddressInfo).port}`;

  /** What follows the token, or null for a stranger. Host defeats DNS rebinding, and Origin other sites' scripts. */
  function admit({ url = "", headers }: IncomingMessage): string | null {
    const given = Buffer.from(url).subarray(0, prefix.length);
    const hasToken = given.length === prefix.length && timingSafeEqual(given, prefix);
    const isOurs = headers.host === host && [undefined, `http://${host}`].includes(headers.origin);
    return hasToken && isOurs ? url.slice(prefix.length).split("?")[0] : null;
  }

  server.on("request", async (request, response) => {
    const name = admit(request);
    const file = name !== null && request.method === "GET" ? await readPageFile(pageFolder, name) : null;
    if (file) return void response.writeHead(200, file.headers).end(file.body);
    response
      .writeHead(name === null ? 403 : 404, { "Content-Type": "text/plain" })
      .end(name === null ? "Use the whole address that Tallynet printed when it started.\n" : "Not found.\n");
  });

  server.on("upgrade", (request, socket, head) => {
    if (admit(request) === "service" && request.headers.origin) {
      sockets.handleUpgrade(request, socket, head, onSocket);
    } else {
      socket.on("error", () => socket.destroy()).end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
    }
  });

  return {
    url: `http://${host}${prefix}`,
    close(): void {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
    },
  };
}
