import { Layers } from "lucide-react";
import { type ComponentType, type ReactElement, type ReactNode, useMemo } from "react";
import { membersOfPool } from "../../src-engine/network/members.ts";
import type { Network } from "../../src-engine/network/network.ts";
import { findItem } from "../app/places.ts";
import { EmptyState } from "../controls/index.ts";
import { Loaded } from "../results/parts.tsx";
import { useItem } from "../service/index.ts";

type OfNetworks = ComponentType<{ networks: readonly Network[] }>;

function Members({ pool, view: View }: { pool: Network; view: OfNetworks }): ReactElement {
  return <View networks={useMemo(() => membersOfPool(pool), [pool])} />;
}

/** A view of one network, with what stands in for it on a pool: drawn or described as one, a pool would mean nothing. */
export function orForPools<Props extends { networkId: number }>(
  One: ComponentType<Props>,
  several: OfNetworks,
): ComponentType<Props> {
  return function OneOrSeveral(props): ReactNode {
    const isUnderSet = findItem(props.networkId)?.parentId !== null;
    const query = useItem(isUnderSet ? props.networkId : null, "network");
    if (!isUnderSet) return <One {...props} />;
    return (
      <Loaded query={{ data: query.latest, error: query.error }}>
        {({ content: { network } }) =>
          network.parts ? <Members pool={network} view={several} /> : <One {...props} />
        }
      </Loaded>
    );
  };
}

export function OnlyOfOne(): ReactElement {
  return (
    <EmptyState icon={Layers} title="Structure is measured in one network">
      Open one of the set’s networks in the sidebar to see its own.
    </EmptyState>
  );
}
