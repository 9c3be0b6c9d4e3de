import type { z } from "zod";
import type { Call, OutputOf } from "../../src-main/service/contract/call.ts";
import type { ServiceEvents } from "../../src-main/service/contract/events.ts";
import type { Contract } from "../../src-main/service/contract/index.ts";
import {
  type ServiceMessage,
  decodeMessage,
  encodeMessage,
  toError,
} from "../../src-main/service/contract/messages.ts";
import { Channel } from "./channel.ts";

export interface CallOptions {
  /** Rejects the call, and terminates the worker thread if one is busy with it. */
  readonly signal?: AbortSignal;
}

type Method<Each> =
  Each extends Call<infer Input>
    ? (input: z.input<Input>, options?: CallOptions) => Promise<OutputOf<Each>>
    : never;

/** A refusal rejects with a TallynetError. */
export type ServiceProxy = {
  readonly [Area in keyof Contract]: {
    readonly [Name in keyof Contract[Area]]: Method<Contract[Area][Name]>;
  };
};

export interface TransportListener {
  onOpen(send: (bytes: Uint8Array<ArrayBuffer>) => void): void;
  onMessage(bytes: Uint8Array): void;
  /** The transport connects again by itself. */
  onClose(): void;
}

export type Transport = (listener: TransportListener) => void;

interface ClientEvents extends ServiceEvents {
  disconnected: null;
}

export interface Client {
  readonly service: ServiceProxy;
  /** Returns the function that stops listening. Events from before the first listener are kept for it. */
  on<Name extends keyof ClientEvents>(name: Name, listener: (data: ClientEvents[Name]) => void): () => void;
}

interface PendingCall {
  resolve(output: unknown): void;
  reject(error: unknown): void;
  /** Until there is a connection to send it on. */
  unsent: Uint8Array<ArrayBuffer> | null;
}

const proxyOf = (get: (key: string) => unknown): object =>
  new Proxy({}, { get: (_, key) => get(String(key)) });

export function createClient(transport: Transport): Client {
  const pending = new Map<number, PendingCall>();
  const channels: Record<keyof ClientEvents, Channel<never>> = {
    workspace: new Channel(),
    notice: new Channel(),
    files: new Channel(),
    disconnected: new Channel(),
  };
  let send: ((bytes: Uint8Array<ArrayBuffer>) => void) | null = null;
  let lastId = 0;

  function flush(): void {
    for (const call of pending.values()) {
      if (!send || !call.unsent) continue;
      send(call.unsent);
      call.unsent = null;
    }
  }

  function take(id: number): PendingCall | undefined {
    const call = pending.get(id);
    pending.delete(id);
    return call;
  }

  function request(area: string, name: string, input: unknown, signal?: AbortSignal): Promise<unknown> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const id = ++lastId;
      pending.set(id, { resolve, reject, unsent: encodeMessage({ type: "call", id, area, name, input }) });
      signal?.addEventListener("abort", () => {
        const call = take(id);
        if (call && !call.unsent) send?.(encodeMessage({ type: "abort", id }));
        call?.reject(signal.reason);
      });
      flush();
    });
  }

  transport({
    onOpen(sender) {
      send = sender;
      flush();
    },
    onMessage(bytes) {
      const message = decodeMessage(bytes) as ServiceMessage;
      if (message.type === "event") channels[message.name].emit(message.data as never);
      else if (message.type === "output") take(message.id)?.resolve(message.output);
      else take(message.id)?.reject(toError(message.failure));
    },
    onClose() {
      send = null;
      // A call that was sent may have taken effect, so it is not sent again.
      for (const [id, { unsent }] of pending) {
        if (!unsent) take(id)!.reject(new Error("Tallynet's engine stopped before it answered. Try again."));
      }
      channels.disconnected.emit(null as never);
    },
  });

  return {
    service: proxyOf((area) =>
      proxyOf(
        (name) => (input: unknown, options?: CallOptions) => request(area, name, input, options?.signal),
      ),
    ) as ServiceProxy,
    on: (name, listener) => channels[name].listen(listener),
  };
}
