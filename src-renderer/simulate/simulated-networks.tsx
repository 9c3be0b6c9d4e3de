import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import { markLocal } from "../../src-engine/assess/cautions.ts";
import { type Network, type TieList, NO_DYADS } from "../../src-engine/network/network.ts";
import { sceneMarkedAsLocal } from "../../src-figures/local-mark.ts";
import { isNextWave } from "../../src-engine/assess/next-wave.ts";
import { splitNetwork } from "../../src-engine/network/stack.ts";
import { resolveLook } from "../../src-figures/network/look.ts";
import { useForceLayout } from "../sets/use-force-layout.ts";
import { navigate } from "../app/navigation.ts";
import {
  Button,
  IconButton,
  Panel,
  Select,
  formatCount,
  plural,
  reportError,
  toast,
} from "../controls/index.ts";
import { FigureButton } from "../figures/index.ts";
import { NetworkExportDialog } from "../import/export-dialog.tsx";
import {
  type NetworkLayout,
  NetworkDrawing,
  buildScene,
  networkFigure,
  useNetworkLayout,
} from "../network/index.ts";
import { type Item, service } from "../service/index.ts";
import { PALETTES } from "../../src-figures/palette.ts";

/** A simulated network drawn with the observed strengths or degrees would seem to have them too. */
function withoutTieMeasures({ positions, look }: NetworkLayout): NetworkLayout {
  const kept = (key: string | null): string | null =>
    key === "mode" || key?.startsWith("attribute:") ? key : null;
  return {
    positions,
    look: { ...look, colour: kept(look.colour), shape: kept(look.shape), size: kept(look.size) },
  };
}

interface PictureProps {
  readonly title: string;
  readonly network: Network;
  readonly ties: TieList;
  readonly layout: NetworkLayout | null;
  readonly isLocal?: boolean;
}

function Picture({ title, network, ties, layout, isLocal }: PictureProps): ReactElement {
  const total = ties.values.reduce((sum, value) => sum + value, 0);
  return (
    <figure>
      <figcaption className="chart-heading">
        <span className="chart-title">{title}</span>
        <span className="chart-aside">
          {plural(ties.values.length, "tie")}, total {formatCount(total)}
        </span>
        {layout && (
          <FigureButton
            name={title}
            draw={(width) => {
              const scene = buildScene({ ...layout, network, ties, palette: PALETTES.light });
              return networkFigure(isLocal ? sceneMarkedAsLocal(scene) : scene, width);
            }}
          />
        )}
      </figcaption>
      <NetworkDrawing
        {...{ network, layout, ties }}
        label={title}
        height={320}
        legend={ties === network.ties}
      />
    </figure>
  );
}

interface SimulatedProps {
  readonly item: Item<"simulation">;
  readonly network: Network;
}

interface PairProps extends SimulatedProps {
  readonly networks: readonly TieList[];
  readonly observedLayout: NetworkLayout | null;
  /** Of a pool: which of its networks this is, and how to choose another. */
  readonly part?: { readonly index: number; readonly chooser: ReactNode; readonly title: string };
}

function Pair({ item, network, networks, observedLayout, part }: PairProps): ReactElement {
  const [draw, setDraw] = useState(0);
  const [isExporting, setExporting] = useState(false);
  const layout = useMemo(() => observedLayout && withoutTieMeasures(observedLayout), [observedLayout]);
  const turn = (by: number) => (): void => setDraw((draw + by + networks.length) % networks.length);
  const keep = async (): Promise<void> => {
    const { id, name } = await service.assess.keepNetwork({ simulationId: item.id, draw, part: part?.index });
    if (layout) await service.items.setViewState({ id, key: "positions", value: layout.positions });
    const action = { label: "Open", onAction: () => navigate({ view: "network", networkId: id }) };
    toast(`“${name}” is now in the project.`, { tone: "good", action });
  };
  return (
    <Panel
      title="Networks"
      description="Each actor has the same place in both, and ties share one scale."
      actions={
        <>
          {part?.chooser}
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
          <Button onPress={() => setExporting(true)}>Export network…</Button>
          <Button onPress={() => keep().catch(reportError)}>Keep as a network</Button>
        </>
      }
    >
      <div className="simulate-pair">
        <Picture title={part?.title ?? "Observed"} {...{ network, layout }} ties={network.ties} />
        <Picture
          title={`Simulated ${draw + 1} of ${networks.length}`}
          {...{ network, layout }}
          ties={networks[draw]}
          isLocal={item.local}
        />
      </div>
      {isExporting && (
        <NetworkExportDialog
          name={`${markLocal(item.name, item.local)}, network ${draw + 1}`}
          of={{ ...network, ties: networks[draw], missing: NO_DYADS }}
          onClose={() => setExporting(false)}
        />
      )}
    </Panel>
  );
}

function OfOne({ item, network }: SimulatedProps): ReactElement {
  const observedLayout = useNetworkLayout(item.networkId!, network);
  return <Pair {...{ item, network, observedLayout }} networks={item.content.networks} />;
}

function OfPool({ item, network: pool }: SimulatedProps): ReactElement {
  const [index, setIndex] = useState(0);
  const parts = useMemo(() => splitNetwork(pool), [pool]);
  const network = useMemo(() => parts[index], [parts, index]);
  const draws = item.content.networks;
  const networks = useMemo(
    () => draws.map((ties) => splitNetwork({ ...pool, ties })[index].ties),
    [draws, pool, index],
  );
  const { positions, error } = useForceLayout(network);
  if (error) throw error;
  const observedLayout = useMemo(
    () => (positions ? { positions, look: { ...resolveLook(network, null), labels: false } } : null),
    [positions, network],
  );
  const options = parts.map(({ name }, value) => ({ value, label: name ?? "" }));
  const chooser = parts.length > 1 && (
    <Select label="Network" hideLabel width={150} options={options} value={index} onChange={setIndex} />
  );
  const title = isNextWave(pool) ? "The last wave" : "Observed";
  return <Pair {...{ item, network, networks, observedLayout }} part={{ index, chooser, title }} />;
}

export function SimulatedNetworks(props: SimulatedProps): ReactElement {
  return props.network.parts ? <OfPool {...props} /> : <OfOne {...props} />;
}
