import type { DesktopBridge } from "../../src-main/service/contract/desktop-bridge.ts";
import type { Transport } from "./client.ts";

const FIRST_RETRY_MILLISECONDS = 100;
const LAST_RETRY_MILLISECONDS = 3000;

/** Undefined in a browser. */
export const desktop = (globalThis as { tallynetDesktop?: DesktopBridge }).tallynetDesktop;

export function portTransport(bridge: DesktopBridge): Transport {
  return ({ onOpen, onMessage, onClose }) => {
    let port: MessagePort | undefined;
    window.addEventListener("message", ({ source, data, ports: [given] }) => {
      if (source !== window || data !== "tallynet-port") return;
      port?.close();
      port = given;
      given.onmessage = (event): void => onMessage(event.data);
      onOpen((bytes) => given.postMessage(bytes));
    });
    bridge.onServiceExit(() => {
      onClose();
      bridge.connect();
    });
    bridge.connect();
  };
}

/** The page's own address holds the token, as its first folder. */
export const socketTransport: Transport = ({ onOpen, onMessage, onClose }) => {
  let delay = FIRST_RETRY_MILLISECONDS;
  const connect = (): void => {
    const socket = new WebSocket(new URL("service", location.href).href.replace(/^http/, "ws"));
    socket.binaryType = "arraybuffer";
    socket.onopen = (): void => {
      delay = FIRST_RETRY_MILLISECONDS;
      onOpen((bytes) => socket.send(bytes));
    };
    socket.onmessage = ({ data }): void => onMessage(new Uint8Array(data));
    socket.onclose = (): void => {
      onClose();
      setTimeout(connect, delay);
      delay = Math.min(2 * delay, LAST_RETRY_MILLISECONDS);
    };
  };
  connect();
};
