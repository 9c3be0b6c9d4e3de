import { fork } from "node:child_process";
import type { WebSocket } from "ws";
import type { Opening, ServiceOptions } from "../service/host-messages.ts";
import { Supervisor } from "../service/supervisor.ts";
import { startServer } from "./server.ts";

export interface WebHostOptions {
  readonly port: number;
  readonly pageFolder: string;
  readonly serviceFile: string;
  readonly service: ServiceOptions;
  readonly opening: Opening;
  onGiveUp(message: string): void;
}

export interface WebHost {
  readonly url: string;
  stop(): Promise<void>;
}

/** Serves the page, and relays each of its sockets to a service process. All tabs share one workspace. */
export async function startWebHost(options: WebHostOptions): Promise<WebHost> {
  const sockets = new Map<number, WebSocket>();
  let connections = 0;

  const server = await startServer({
    ...options,
    onSocket(socket) {
      const connection = ++connections;
      sockets.set(connection, socket);
      supervisor.send({ type: "connect", connection });
      socket.on("message", (bytes: Buffer) => supervisor.send({ type: "relay", connection, bytes }));
      socket.on("error", () => socket.terminate());
      socket.on("close", () => {
        sockets.delete(connection);
        supervisor.send({ type: "disconnect", connection });
      });
    },
  });

  const supervisor: Supervisor = new Supervisor(options.service, options.opening, {
    spawn({ onMessage, onExit }) {
      const child = fork(options.serviceFile, { serialization: "advanced", execArgv: [] });
      child.on("message", onMessage).on("exit", onExit);
      // A message to a process that has just died is lost with it; the exit is what gets handled.
      return {
        send: (message) => void child.send(message, () => {}),
        kill: () => void child.kill("SIGKILL"),
      };
    },
    onMessage(message) {
      if (message.type === "relay") sockets.get(message.connection)?.send(message.bytes);
    },
    onRestart: () => sockets.forEach((socket) => socket.terminate()),
    onGiveUp: options.onGiveUp,
  });

  return {
    url: server.url,
    stop(): Promise<void> {
      server.close();
      return supervisor.stop();
    },
  };
}
