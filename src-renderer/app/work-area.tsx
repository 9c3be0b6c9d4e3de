import { CircleHelp, Ellipsis } from "lucide-react";
import { type ComponentType, type ReactElement, useEffect, useRef } from "react";
import { FromLocalFit } from "../charts/index.ts";
import { Badge, Button, IconButton, MenuButton, Tabs } from "../controls/index.ts";
import { HELP_PLACES } from "../help/help-places.ts";
import { openHelp } from "../help/help-store.ts";
import type { Command, ItemSummary } from "../service/index.ts";
import { useCommandEntries, useItemMenu } from "./commands.ts";
import { type Place, type ViewName, navigate, usePlace } from "./navigation.ts";
import { FIT_TABS, NETWORK_TABS, SET_TABS, findItem, showItem, useCurrentItem } from "./places.ts";
import { ViewBoundary } from "./view-boundary.tsx";
import { VIEWS } from "./views.ts";

const HEADER_COMMANDS: Partial<Record<ItemSummary["kind"], Partial<Record<Command, string>>>> = {
  network: { attributes: "Attributes…", prepare: "Prepare…" },
  fit: { duplicate: "Duplicate model" },
  each: { duplicate: "Duplicate model" },
};

function ItemHeader({ item, view }: { item: ItemSummary; view: ViewName }): ReactElement {
  const isComparison = view === "comparison";
  const entry = useCommandEntries(item);
  const menu = useItemMenu(item);
  const parent = isComparison ? item : findItem(item.parentId);
  const buttons = Object.entries(
    isComparison ? { "new-model": "New model" } : (HEADER_COMMANDS[item.kind] ?? {}),
  );
  return (
    <div className="app-header">
      <div className="app-title">
        {parent && (
          <Button variant="link" className="app-parent" onPress={() => showItem(parent)}>
            <span className="truncate">{parent.name}</span>
          </Button>
        )}
        <h1 className="truncate">{isComparison ? "Compare fits" : item.name}</h1>
        {item.local && <Badge tone="warning">{item.kind === "fit" ? "Local fit" : "From a local fit"}</Badge>}
        {!isComparison && (
          <span className="app-detail muted truncate" title={item.detail}>
            {item.kind === "fit" || item.kind === "each" ? <code>{item.detail}</code> : item.detail}
          </span>
        )}
        {buttons.map(([command, label]) => {
          const { isDisabled, onAction } = entry(command as Command);
          return (
            <Button key={command} variant="quiet" isDisabled={isDisabled} onPress={onAction}>
              {label}
            </Button>
          );
        })}
        <IconButton icon={CircleHelp} label="Help on this view" onPress={() => openHelp(HELP_PLACES[view])} />
        {!isComparison && <MenuButton hideLabel label="More actions" icon={Ellipsis} items={menu} />}
      </div>
      {item.note && !isComparison && (
        <p className="app-note muted" title={item.note}>
          {item.note}
        </p>
      )}
    </div>
  );
}

function View({ place }: { place: Place }): ReactElement {
  const { view, ...props } = place;
  const Shown = VIEWS[view] as ComponentType<object> | undefined;
  return <ViewBoundary key={view}>{Shown && <Shown {...props} />}</ViewBoundary>;
}

function TabbedView({ place }: { place: Place }): ReactElement {
  const view = <View place={place} />;
  if ("fitId" in place) {
    return (
      <Tabs
        className="app-tabs"
        label="Views of the fit"
        tabs={FIT_TABS}
        value={place.view}
        onChange={(tab) => navigate({ view: tab, fitId: place.fitId })}
      >
        {view}
      </Tabs>
    );
  }
  if ("setId" in place) {
    return (
      <Tabs
        className="app-tabs"
        label="Views of the set"
        tabs={SET_TABS}
        value={place.view}
        onChange={(tab) => navigate({ view: tab, setId: place.setId })}
      >
        {view}
      </Tabs>
    );
  }
  if (!("networkId" in place) || place.view === "comparison")
    return <div className="app-untabbed">{view}</div>;
  return (
    <Tabs
      className="app-tabs"
      label="Views of the network"
      tabs={NETWORK_TABS}
      value={place.view}
      onChange={(tab) => navigate({ view: tab, networkId: place.networkId })}
    >
      {view}
    </Tabs>
  );
}

export function WorkArea({ projectPath }: { projectPath: string | undefined }): ReactElement {
  const place = usePlace();
  const item = useCurrentItem();
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    // The control that led here is often gone, and would leave the keyboard nowhere.
    const timer = setTimeout(() => document.activeElement === document.body && main.current?.focus());
    return () => clearTimeout(timer);
  }, [place]);
  return (
    <main ref={main} tabIndex={-1} className="app-main">
      {item && <ItemHeader item={item} view={place.view} />}
      {item ? (
        <FromLocalFit value={item.local}>
          <TabbedView key={`${projectPath} ${item.id}`} place={place} />
        </FromLocalFit>
      ) : (
        <View place={{ view: "welcome" }} />
      )}
    </main>
  );
}
