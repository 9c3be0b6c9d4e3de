import {
  type LucideIcon,
  ChevronRight,
  Columns3,
  Dices,
  Ellipsis,
  Sigma,
  StickyNote,
  Table2,
  TriangleAlert,
  Waypoints,
} from "lucide-react";
import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import * as Aria from "react-aria-components";
import { markLocal } from "../../src-engine/assess/cautions.ts";
import { Badge, Button, MenuPopover } from "../controls/index.ts";
import { type ItemKind, type ItemSummary, useWorkspace } from "../service/index.ts";
import { runCommand, useItemMenu } from "./commands.ts";
import { DistinctName } from "./distinct-name.tsx";
import { navigate, usePlace } from "./navigation.ts";
import { findItem, itemIdOf, showItem } from "./places.ts";

/** Tests and goodness of fit are listed in their fit's views. */
const ICONS: Partial<Record<ItemKind, LucideIcon>> = {
  network: Waypoints,
  fit: Sigma,
  simulation: Dices,
  table: Table2,
};

const COMPARISON = "comparison-";

function RowFrame({ icon, children }: { icon: ReactNode; children: ReactNode }): ReactElement {
  return (
    <Aria.TreeItemContent>
      {({ hasChildItems }) => (
        <>
          {hasChildItems ? (
            <Aria.Button slot="chevron" className="outline-chevron">
              <ChevronRight aria-hidden />
            </Aria.Button>
          ) : (
            <span className="outline-chevron" />
          )}
          {icon}
          {children}
        </>
      )}
    </Aria.TreeItemContent>
  );
}

function ItemMenu({ item }: { item: ItemSummary }): ReactElement {
  return <MenuPopover items={useItemMenu(item)} />;
}

function ItemRow({ item, listed }: { item: ItemSummary; listed: readonly ItemSummary[] }): ReactElement {
  const [isMenuOpen, setMenuOpen] = useState(false);
  const children = listed.filter(({ parentId }) => parentId === item.id);
  const canCompare = children.filter(({ kind, failed }) => kind === "fit" && !failed).length > 1;
  const Icon = ICONS[item.kind]!;
  const rowsOf = (items: readonly ItemSummary[]): ReactElement[] =>
    items.map((child) => <ItemRow key={child.id} item={child} listed={listed} />);
  return (
    <Aria.TreeItem
      id={item.id}
      textValue={item.failed ? `${item.name}, failed` : markLocal(item.name, item.local)}
      className={`outline-row outline-${item.kind}`}
      onContextMenu={(event) => {
        event.preventDefault();
        setMenuOpen(true);
      }}
    >
      <RowFrame
        icon={item.failed ? <TriangleAlert aria-hidden className="outline-failed" /> : <Icon aria-hidden />}
      >
        <span
          className="truncate outline-name"
          title={[item.name, item.detail, item.note].filter(Boolean).join("\n")}
        >
          <DistinctName
            name={item.name}
            others={listed.filter(({ parentId }) => parentId === item.parentId).map(({ name }) => name)}
          />
        </span>
        {item.local && <Badge tone="warning">Local</Badge>}
        {item.note && <StickyNote aria-hidden className="outline-note" />}
        <Aria.MenuTrigger isOpen={isMenuOpen} onOpenChange={setMenuOpen}>
          <Button
            variant="quiet"
            className="button-icon outline-more"
            icon={Ellipsis}
            aria-label={`Actions for ${item.name}`}
          />
          <ItemMenu item={item} />
        </Aria.MenuTrigger>
      </RowFrame>
      {rowsOf(children.filter(({ kind }) => kind !== "table"))}
      {canCompare && (
        <Aria.TreeItem id={COMPARISON + item.id} textValue="Compare fits" className="outline-row">
          <RowFrame icon={<Columns3 aria-hidden />}>
            <span className="truncate outline-name">Compare fits</span>
          </RowFrame>
        </Aria.TreeItem>
      )}
      {rowsOf(children.filter(({ kind }) => kind === "table"))}
    </Aria.TreeItem>
  );
}

function showKey(key: Aria.Key | undefined): void {
  const item = typeof key === "number" ? findItem(key) : undefined;
  if (item) showItem(item);
  else if (typeof key === "string")
    navigate({ view: "comparison", networkId: Number(key.slice(COMPARISON.length)) });
}

function deleteFocused({ key, target }: KeyboardEvent): void {
  const item = findItem(Number((target as HTMLElement).dataset.key));
  if (key === "Delete" && item && (target as HTMLElement).role === "row") runCommand("delete", item);
}

export function OutlineTree(): ReactElement {
  const listed = useWorkspace((state) => state.outline).filter(({ kind }) => ICONS[kind]);
  const place = usePlace();
  const [collapsed, setCollapsed] = useState<readonly number[]>([]);
  const ids = listed.map(({ id }) => id);
  const current = place.view === "comparison" ? COMPARISON + place.networkId : itemIdOf(place);
  const outline = useRef<HTMLDivElement>(null);
  const isListed = typeof current !== "number" || ids.includes(current);
  useEffect(() => {
    // The tree renders its rows in a second pass.
    const request = requestAnimationFrame(() =>
      outline.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: "nearest" }),
    );
    return () => cancelAnimationFrame(request);
  }, [current, isListed]);
  const roots = listed
    .filter(({ parentId }) => parentId === null)
    .sort((first, second) => Number(first.kind === "table") - Number(second.kind === "table"));
  if (roots.length === 0)
    return (
      <p className="outline-empty muted small">Networks, fits, simulations and tables will be listed here.</p>
    );
  return (
    <div ref={outline} className="outline" onKeyDownCapture={deleteFocused}>
      <Aria.Tree
        aria-label="Contents of the project"
        selectionMode="single"
        disallowEmptySelection
        selectedKeys={current === null ? [] : [current]}
        onSelectionChange={(keys) => showKey([...(keys as Set<Aria.Key>)][0])}
        expandedKeys={ids.filter((id) => !collapsed.includes(id))}
        onExpandedChange={(keys) => setCollapsed(ids.filter((id) => !keys.has(id)))}
      >
        {roots.map((item) => (
          <ItemRow key={item.id} item={item} listed={listed} />
        ))}
      </Aria.Tree>
    </div>
  );
}
