import { useEffect, useState } from "react";
import type { Network } from "../../src-engine/network/network.ts";
import type { Positions } from "../../src-figures/layout/layouts.ts";
import { arrange } from "../network/look/arrange.ts";

/** For a network that is no item of the project, and so has no stored positions. Keep it in `useMemo`. */
export function useForceLayout(network: Network): { positions?: Positions; error?: unknown } {
  const [found, setFound] = useState<{ network: Network; positions?: Positions; error?: unknown }>();
  useEffect(() => {
    const controller = new AbortController();
    arrange(network, { layout: "force", colour: null }, controller.signal).then(
      (positions) => setFound({ network, positions }),
      (error: unknown) => controller.signal.aborted || setFound({ network, error }),
    );
    return () => controller.abort();
  }, [network]);
  return found?.network === network ? found : {};
}
