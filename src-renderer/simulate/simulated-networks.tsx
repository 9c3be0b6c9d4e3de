import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { Network, TieList } from "../../src-engine/network/network.ts";
import { navigate } from "../app/navigation.ts";
import { Button, IconButton, Panel, formatCount, plural, reportError, toast } from "../controls/index.ts";
import { NetworkDrawing, useNetworkLayout } from "../network/index.ts";
import { type Item, service } from "../service/index.ts";

function Caption({ title, ties: { values } }: { title: string; ties: TieList }): ReactElement {
  const total = values.reduce((sum, value) => sum + value, 0);
  return (
    <figcaption>
      <strong>{title}</strong>{" "}
      <span className="muted">
        {plural(values.length, "tie")}, total {formatCount(total)}
      </span>
    </figcaption>
  );
}

export function SimulatedNetworks({
  item,
  network,
}: {
  item: Item<"simulation">;
  network: Network;
}): ReactElement {
  const { networks } = item.content;
  const [draw, setDraw] = useState(0);
  const layout = useNetworkLayout(item.networkId!, network);
  const turn = (by: number) => (): void => setDraw((draw + by + networks.length) % networks.length);
  const keep = (): void => {
    const positions = layout
      ? { x: Array.from(layout.positions.x), y: Array.from(layout.positions.y) }
      : undefined;
    service.assess.keepNetwork({ simulationId: item.id, draw, layout: positions }).then(({ id, name }) => {
      const action = { label: "Open", onAction: () => navigate({ view: "network", networkId: id }) };
      toast(`“${name}” is now in the project.`, { tone: "good", action });
    }, reportError);
  };
  const title = `Simulated ${draw + 1} of ${networks.length}`;
  return (
    <Panel
      title="Networks"
      description="Each actor has the same place in both, and ties share one scale."
      actions={
        <>
          <IconButton
            icon={ChevronLeft}
            label="Previous network"
            isDisabled={networks.length < 2}
            onPress={turn(-1)}
          />
          <IconButton
            icon={ChevronRight}
            label="Next network"
            isDisabled={networks.length < 2}
            onPress={turn(1)}
          />
          <Button onPress={keep}>Keep as a network</Button>
        </>
      }
    >
      <div className="simulate-pair">
        <figure>
          <Caption title="Observed" ties={network.ties} />
          <NetworkDrawing network={network} layout={layout} label="Observed network" height={320} />
        </figure>
        <figure>
          <Caption title={title} ties={networks[draw]} />
          <NetworkDrawing
            network={network}
            layout={layout}
            ties={networks[draw]}
            label={title}
            height={320}
            legend={false}
          />
        </figure>
      </div>
    </Panel>
  );
}
