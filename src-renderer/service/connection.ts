import { createClient } from "./client.ts";
import { desktop, portTransport, socketTransport } from "./transports.ts";

// Outside a page there is nothing to connect to, but modules that use the service must still load.
const transport = desktop
  ? portTransport(desktop)
  : typeof location === "undefined"
    ? (): void => {}
    : socketTransport;

export const { service, on: onServiceEvent } = createClient(transport);
