import { Core, type ModelHost } from "./core.ts";

/**
 * A core that several models use in turn. Each core reserves gigabytes of addresses, of which Electron allows
 * about a hundred, so the members of a pool cannot have one each.
 */
let shared: Core | undefined;
let holder: ModelHost;

export function sharedCore(host: ModelHost): Core {
  const forwarding = Object.keys(host).map((call) => [
    call,
    (...values: number[]): unknown =>
      (holder[call as keyof ModelHost] as (...values: number[]) => unknown)(...values),
  ]);
  return (shared ??= new Core(Object.fromEntries(forwarding) as ModelHost));
}

/** Has the shared core ask this host from now on. True if it served another since, whose tables it then holds. */
export function takeSharedCore(host: ModelHost): boolean {
  const wasTaken = holder !== host;
  holder = host;
  return wasTaken;
}
