import type { MessagePortMain } from "electron";
import type { HostMessage, ProcessMessage } from "./host-messages.ts";
import { type Connection, Service } from "./service.ts";

// The entry of the service's process: Electron's utility process, or a child of the web host.

const electronParent = process.parentPort as typeof process.parentPort | undefined;
const connections = new Map<number, Connection>();
let service: Service;

function tellHost(message: ProcessMessage): void {
  if (electronParent) electronParent.postMessage(message);
  else if (process.connected) process.send!(message);
}

function connect(connection: number, port: MessagePortMain | undefined): void {
  if (!port) {
    connections.set(
      connection,
      service.connect((bytes) => tellHost({ type: "relay", connection, bytes })),
    );
    return;
  }
  const { receive, close } = service.connect((bytes) => port.postMessage(bytes));
  port.on("message", ({ data }) => receive(data)).on("close", close);
  port.start();
}

async function obey(message: HostMessage, port?: MessagePortMain): Promise<void> {
  switch (message.type) {
    case "start":
      service = new Service(message.options, (status) => tellHost({ type: "status", status }));
      return service.open(message.opening);
    case "open":
      return service.open({ paths: message.paths });
    case "connect":
      return connect(message.connection, port);
    case "relay":
      return connections.get(message.connection)?.receive(message.bytes);
    case "disconnect":
      connections.get(message.connection)?.close();
      connections.delete(message.connection);
      return;
    case "stop":
      await service?.stop();
      process.exit(0);
  }
}

// In order, so that a window's first sight of the workspace has the project already open.
let previous = Promise.resolve();
function enqueue(message: HostMessage, port?: MessagePortMain): void {
  previous = previous
    .then(() => obey(message, port))
    .catch((error: unknown) => {
      // Better to be restarted than to go on without hearing the host.
      console.error(error);
      process.exit(1);
    });
}

if (electronParent) {
  electronParent.on("message", ({ data, ports }) => enqueue(data, ports[0]));
} else {
  process.on("message", (message: HostMessage) => enqueue(message));
  process.on("disconnect", () => enqueue({ type: "stop" }));
  // Ctrl-C reaches the whole process group. The host hears it too, and says when to stop.
  process.on("SIGINT", () => {});
}
