import { ChevronLeft, ChevronRight, Pause, Play } from "lucide-react";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import type { Network } from "../../src-engine/network/network.ts";
import { resolveLook } from "../../src-figures/network/look.ts";
import { networkFigure } from "../../src-figures/network/network-figure.ts";
import { seriesOf, shareActors, stepScene } from "../../src-figures/network/series.ts";
import { PALETTES } from "../../src-figures/palette.ts";
import { BusyState, FailedState, IconButton, Select, Spacer, Toolbar } from "../controls/index.ts";
import { FigureButton } from "../figures/index.ts";
import { GraphCanvas } from "../network/graph/graph-canvas.tsx";
import { Legend } from "../network/look/legend.tsx";
import { ThresholdSlider } from "../network/look/look-controls.tsx";
import { usePalette } from "../styles/theme.ts";
import { useForceLayout } from "./use-force-layout.ts";
import "./sets.css";

const STEP_MILLISECONDS = 1500;

/** Steps through networks. Those that share actors share a layout and a scale, so that only the ties change. */
export function SeriesDrawing({ networks }: { networks: readonly Network[] }): ReactElement {
  const palette = usePalette();
  const [wanted, setStep] = useState(0);
  const [isPlaying, setPlaying] = useState(false);
  const [threshold, setThreshold] = useState<number | null>(null);
  const [zoom, setZoom] = useState(1);
  const { length } = networks;
  const step = ((wanted % length) + length) % length;
  const shared = useMemo(() => (shareActors(networks) ? seriesOf(networks) : null), [networks]);
  const series = useMemo(() => shared ?? seriesOf([networks[step]]), [shared, networks, step]);
  const { positions, error } = useForceLayout(series.union);
  const at = shared ? step : 0;
  const scene = useMemo(
    () => positions && stepScene(series, at, positions, threshold, palette),
    [series, at, positions, threshold, palette],
  );
  const look = useMemo(() => ({ ...resolveLook(series.union, null), threshold }), [series, threshold]);

  useEffect(() => {
    if (!isPlaying || !positions) return undefined;
    const timer = setTimeout(() => setStep(step + 1), STEP_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [isPlaying, positions, step]);

  const name = networks[step].name ?? "Network";
  return (
    <>
      <Toolbar label="Step through the networks">
        <div className="row sets-stepper">
          <IconButton icon={ChevronLeft} label="Previous network" onPress={() => setStep(step - 1)} />
          <Select
            label="Network"
            hideLabel
            width={170}
            value={step}
            onChange={setStep}
            options={networks.map((network, value) => ({ value, label: network.name ?? "" }))}
          />
          <IconButton icon={ChevronRight} label="Next network" onPress={() => setStep(step + 1)} />
          <IconButton
            icon={isPlaying ? Pause : Play}
            label={isPlaying ? "Pause" : "Play"}
            onPress={() => setPlaying(!isPlaying)}
          />
        </div>
        <ThresholdSlider
          network={series.union}
          look={look}
          onChange={(change) => setThreshold(change.threshold ?? null)}
          onPreview={(value) => value === undefined || setThreshold(value)}
        />
        <Spacer />
        {positions && (
          <FigureButton
            showLabel
            name={name}
            draw={(width) =>
              networkFigure(stepScene(series, at, positions, threshold, PALETTES.light), width)
            }
          />
        )}
      </Toolbar>
      <div className="network-stage">
        {scene && <GraphCanvas scene={scene} label={name} framing={positions} onZoom={setZoom} />}
        {scene && <Legend sections={scene.legend} note={scene.note} zoom={zoom} />}
        {!scene && (error ? <FailedState error={error} /> : <BusyState title="Laying out the network…" />)}
      </div>
    </>
  );
}
