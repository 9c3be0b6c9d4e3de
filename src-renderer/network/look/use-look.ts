import { useCallback, useEffect, useMemo, useState } from "react";
import type { Network } from "../../../src-engine/network/network.ts";
import { withEffectsOf } from "../../../src-figures/network/effect-variables.ts";
import { showsMeasures, withMeasures } from "../../../src-figures/network/measure-variables.ts";
import { reportError } from "../../controls/index.ts";
import { useChildren } from "../../results/children.ts";
import { service, useItem, useQuery } from "../../service/index.ts";
import { useStructure } from "../../structure/use-structure.ts";
import { arrange } from "./arrange.ts";
import type { Point, Positions } from "../../../src-figures/layout/layouts.ts";
import { type LayoutKind, type Look, resolveLook, storedChoices } from "../../../src-figures/network/look.ts";
import { checkedPositions } from "../../../src-figures/layout/stored-positions.ts";

/** A value kept with a network in the project. It is undefined until it has been read. */
function useStored(id: number, key: string): [value: unknown, store: (value: unknown) => void] {
  const query = useQuery((options) => service.items.getViewState({ id, key }, options), [id, key]);
  const [changed, setChanged] = useState<unknown>();
  const store = useCallback(
    (value: unknown): void => {
      setChanged(value);
      service.items.setViewState({ id, key, value }).catch(reportError);
    },
    [id, key],
  );
  return [changed ?? (query.error ? null : query.data), store];
}

export interface ShownNetwork {
  /** With its actors' measures and the effects of the look's fit among its variables. */
  readonly network: Network;
  /** Null while it is being read. */
  readonly look: Look | null;
  readonly change: (change: Partial<Look>) => void;
  readonly isMeasuring: boolean;
}

/** A place can be shown again, and must not then undo what was chosen since. */
const applied = new WeakSet<Partial<Look>>();

/** `given` is what another view asks to be shown. */
export function useLook(networkId: number, plain: Network, given?: Partial<Look>): ShownNetwork {
  const [stored, store] = useStored(networkId, "look");
  // Only what was chosen is stored, so that the defaults follow attributes that are added later.
  const change = useCallback(
    (edit: Partial<Look>) => store({ ...(typeof stored === "object" && stored), ...edit }),
    [stored, store],
  );
  useEffect(() => {
    if (!given || stored === undefined || applied.has(given)) return;
    applied.add(given);
    change(given);
  }, [given, stored, change]);

  const fitId = storedChoices(stored).effectsOf;
  const isThere = useChildren(networkId, "fit").some(({ id }) => id === fitId);
  const fit = useItem(isThere ? fitId : null, "fit");
  const content = isThere ? fit.latest?.content : undefined;
  const structure = useStructure(networkId, showsMeasures(stored));
  useEffect(() => structure.error && reportError(structure.error), [structure.error]);
  const measures = structure.data?.actors;
  const network = useMemo(
    () => withMeasures(withEffectsOf(plain, content), measures),
    [plain, content, measures],
  );
  const look = useMemo(() => (stored === undefined ? null : resolveLook(network, stored)), [network, stored]);
  return { network, look, change, isMeasuring: structure.loading };
}

export interface Arrangement {
  /** Null while it is being read or computed. */
  readonly positions: Positions | null;
  readonly error: unknown;
  /** Changes with each new layout, but not when an actor is dragged. */
  readonly generation: number;
  readonly rearrange: (layout: LayoutKind) => void;
  readonly move: (actor: number, point: Point) => void;
}

/** The stored positions of a network's actors. The first to ask for them computes and stores them. */
export function useArrangement(networkId: number, network: Network, look: Look): Arrangement {
  const [stored, store] = useStored(networkId, "positions");
  const positions = useMemo(() => checkedPositions(stored, network), [stored, network]);
  const [request, setRequest] = useState<Pick<Look, "layout" | "colour"> | null>(null);
  const [error, setError] = useState<unknown>();
  const [generation, setGeneration] = useState(0);
  if (stored !== undefined && !positions && !request) setRequest(look);

  useEffect(() => {
    if (!request) return undefined;
    const controller = new AbortController();
    arrange(network, request, controller.signal).then(
      (arranged) => {
        if (controller.signal.aborted) return;
        store(arranged);
        setRequest(null);
        setGeneration((before) => before + 1);
      },
      (failure: unknown) => controller.signal.aborted || setError(failure),
    );
    return () => controller.abort();
  }, [network, request, store]);

  return {
    positions: request ? null : positions,
    error,
    generation,
    rearrange(layout) {
      setError(undefined);
      setRequest({ layout, colour: look.colour });
    },
    move(actor, point) {
      if (!positions) return;
      const [x, y] = [positions.x, positions.y].map((values, axis) =>
        values.map((value, place) => (positions.actors[place] === actor ? point[axis] : value)),
      );
      store({ ...positions, x, y });
    },
  };
}
