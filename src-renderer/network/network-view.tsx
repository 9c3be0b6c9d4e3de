import { type ReactElement, useDeferredValue, useMemo, useState } from "react";
import { type Network, actorLabel } from "../../src-engine/network/network.ts";
import type { ViewProps } from "../app/navigation.ts";
import {
  BusyState,
  FailedState,
  SearchField,
  Segmented,
  Spacer,
  Spinner,
  Split,
  Toolbar,
} from "../controls/index.ts";
import { useItem } from "../service/index.ts";
import { Details, Matches } from "./details.tsx";
import { ActorsDisplay, GraphDisplay, MatrixDisplay } from "./displays.tsx";
import type { Selection } from "./graph/graph-sync.ts";
import { EffectsSelect } from "./look/effects-select.tsx";
import { ThresholdSlider } from "./look/look-controls.tsx";
import { useLook } from "./look/use-look.ts";
import "./network.css";

const DISPLAYS = { graph: GraphDisplay, matrix: MatrixDisplay, actors: ActorsDisplay };
const DISPLAY_OPTIONS = [
  { value: "graph", label: "Graph" },
  { value: "matrix", label: "Matrix" },
  { value: "actors", label: "Actors" },
] as const;

/** Marking more than this in the graph would hide it under labels. */
const MOST_MARKED = 60;

const folded = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** By label, whatever the case and accents, with exact matches first. Null for an empty search. */
function findActors(network: Network, search: string): number[] | null {
  const wanted = folded(search.trim());
  if (wanted === "") return null;
  const labels = Array.from({ length: network.actorCount }, (_, actor) => folded(actorLabel(network, actor)));
  const found = [...labels.keys()].filter((actor) => labels[actor].includes(wanted));
  return found.sort((first, second) => Number(labels[second] === wanted) - Number(labels[first] === wanted));
}

function Explorer({
  networkId,
  name,
  plain,
  look: given,
}: ViewProps<"network"> & {
  name: string;
  plain: Network;
}): ReactElement {
  const { network, look: chosenLook, change: onChange, isMeasuring } = useLook(networkId, plain, given);
  const [preview, setPreview] = useState<number | null>();
  const [selection, onSelect] = useState<Selection | null>(null);
  const [search, setSearch] = useState("");
  const [controls, setControls] = useState<HTMLElement | null>(null);
  const [actions, setActions] = useState<HTMLElement | null>(null);
  const settledSearch = useDeferredValue(search);
  const found = useMemo(() => findActors(network, settledSearch), [network, settledSearch]);
  const marked = useMemo(() => found?.slice(0, MOST_MARKED) ?? null, [found]);
  const look = useMemo(
    () => (chosenLook && preview !== undefined ? { ...chosenLook, threshold: preview } : chosenLook),
    [chosenLook, preview],
  );
  if (!look) return <BusyState />;

  const Display = DISPLAYS[look.display];
  const isTable = look.display === "actors";
  const selectFirst = (text: string): void => {
    const actor = findActors(network, text)?.[0];
    if (actor !== undefined) onSelect({ actor });
  };
  const aside = (
    <>
      <SearchField label="Find an actor" value={search} onChange={setSearch} onSubmit={selectFirst} />
      {found && !isTable && <Matches network={network} actors={found} onSelect={onSelect} />}
      <EffectsSelect {...{ networkId, look, onChange }} />
      <div ref={setControls} className="network-controls" />
      {selection ? (
        <Details {...{ network, selection, onSelect }} />
      ) : (
        <p className="network-details muted small">
          Select {isTable ? "an actor" : "an actor or a tie"} to see its details.
        </p>
      )}
    </>
  );
  return (
    <Split side="right" width={272} label="Appearance and details" aside={aside}>
      <Toolbar label="Display">
        <Segmented
          label="Show as"
          hideLabel
          options={DISPLAY_OPTIONS}
          value={look.display}
          onChange={(display) => onChange({ display })}
        />
        {!isTable && <ThresholdSlider {...{ network, look, onChange }} onPreview={setPreview} />}
        {isMeasuring && (
          <span className="row muted small" role="status" aria-busy>
            <Spinner /> Measuring the network…
          </span>
        )}
        <Spacer />
        <div ref={setActions} className="row" />
      </Toolbar>
      <div className="network-stage">
        <Display
          {...{ networkId, name, network, look, onChange, selection, onSelect }}
          found={isTable ? found : marked}
          slots={{ controls, actions }}
        />
      </div>
    </Split>
  );
}

export function NetworkView(props: ViewProps<"network">): ReactElement {
  const { data, error } = useItem(props.networkId, "network");
  if (!data) return error ? <FailedState error={error} /> : <BusyState />;
  return <Explorer {...props} name={data.name} plain={data.content.network} />;
}
