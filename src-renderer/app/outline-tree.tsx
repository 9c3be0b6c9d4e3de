import {
  type LucideIcon,
  ChevronRight,
  Columns3,
  Dices,
  Ellipsis,
  Folder,
  Layers,
  ListTree,
  Sigma,
  StickyNote,
  Table2,
  TriangleAlert,
  Waypoints,
} from "lucide-react";
import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import * as Aria from "react-aria-components";
import { markLocal } from "../../src-engine/assess/cautions.ts";
import { Badge, Button, MenuPopover, plural } from "../controls/index.ts";
import { ConvergenceBadge, FitBadge } from "../results/standing.tsx";
import { type ItemKind, type ItemSummary, useWorkspace } from "../service/index.ts";
import { type SetMembers, useSetMembers } from "../sets/members.ts";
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
  set: Layers,
  each: ListTree,
};

const COMPARISON = "comparison-";
const MEMBERS = "members-";

/** Until the set has been read, all its networks pass for members. */
function membersAmong(
  children: readonly ItemSummary[],
  memberIds: readonly number[] | undefined,
): ItemSummary[] {
  if (!memberIds) return children.filter(({ kind }) => kind === "network");
  return memberIds.flatMap((id) => children.find((child) => child.id === id) ?? []);
}

/** Under "2019", "Model, 2019" needs no year. Under the set "Games", "Games, pooled" needs no games. */
function nameUnderParent({ name, kind, parentId }: ItemSummary): string {
  const parent = findItem(parentId)?.name;
  if (kind === "fit" && name.endsWith(`, ${parent}`)) return name.slice(0, -`, ${parent}`.length);
  const own = kind === "network" && name.startsWith(`${parent}, `) ? name.slice(`${parent}, `.length) : "";
  return /^(pooled|over time)/.test(own) ? own[0].toUpperCase() + own.slice(1) : name;
}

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

interface ItemRowProps {
  readonly item: ItemSummary;
  readonly listed: readonly ItemSummary[];
  readonly sets: SetMembers;
}

function ItemRow({ item, listed, sets }: ItemRowProps): ReactElement {
  const [isMenuOpen, setMenuOpen] = useState(false);
  const all = listed.filter(({ parentId }) => parentId === item.id);
  const members = item.kind === "set" ? membersAmong(all, sets.get(item.id)) : [];
  const children = all.filter((child) => !members.includes(child));
  const canCompare = children.filter(({ kind, failed }) => kind === "fit" && !failed).length > 1;
  const Icon = ICONS[item.kind]!;
  const rowsOf = (items: readonly ItemSummary[]): ReactElement[] =>
    items.map((child) => <ItemRow key={child.id} item={child} listed={listed} sets={sets} />);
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
            name={nameUnderParent(item)}
            others={listed.filter(({ parentId }) => parentId === item.parentId).map(({ name }) => name)}
          />
        </span>
        {item.local && <Badge tone="warning">Local</Badge>}
        {item.note && <StickyNote aria-hidden className="outline-note" />}
        {item.kind === "fit" && !item.failed && (
          <span className="outline-standing">
            {!item.local && <ConvergenceBadge fit={item} isCompact />}
            <FitBadge fit={item} isCompact />
          </span>
        )}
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
      {members.length > 0 && (
        <Aria.TreeItem
          id={MEMBERS + item.id}
          textValue={plural(members.length, "network")}
          className="outline-row"
        >
          <RowFrame icon={<Folder aria-hidden />}>
            <span className="truncate outline-name">{plural(members.length, "network")}</span>
          </RowFrame>
          {rowsOf(members)}
        </Aria.TreeItem>
      )}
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
  else if (typeof key === "string" && key.startsWith(COMPARISON))
    navigate({ view: "comparison", networkId: Number(key.slice(COMPARISON.length)) });
}

function deleteFocused({ key, target }: KeyboardEvent): void {
  const item = findItem(Number((target as HTMLElement).dataset.key));
  if (key === "Delete" && item && (target as HTMLElement).role === "row") runCommand("delete", item);
}

export function OutlineTree(): ReactElement {
  const listed = useWorkspace((state) => state.outline).filter(({ kind }) => ICONS[kind]);
  const place = usePlace();
  const sets = useSetMembers();
  const [chosen, setChosen] = useState<ReadonlyMap<Aria.Key, boolean>>(new Map());
  const ids = listed.map(({ id }) => id);
  const current = place.view === "comparison" ? COMPARISON + place.networkId : itemIdOf(place);
  // A set may have dozens of networks with dozens of fits each, so they stay folded until one is visited.
  const visited = findItem(findItem(itemIdOf(place))?.networkId ?? null);
  const memberIds = new Set([...sets.values()].flat());
  const usual = new Map<Aria.Key, boolean>([
    ...listed.map(
      ({ id, parentId }) => [id, parentId === null || !memberIds.has(id) || id === visited?.id] as const,
    ),
    ...[...sets].map(
      ([id, own]) => [MEMBERS + id, visited?.parentId === id && own.includes(visited.id)] as const,
    ),
  ]);
  const isExpanded = (key: Aria.Key): boolean => chosen.get(key) ?? usual.get(key)!;
  const expand = (changed: readonly Aria.Key[]): void =>
    setChosen(new Map([...chosen, ...changed.map((key) => [key, !isExpanded(key)] as const)]));
  const select = (key: Aria.Key): void => (String(key).startsWith(MEMBERS) ? expand([key]) : showKey(key));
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
        onSelectionChange={(keys) => select([...(keys as Set<Aria.Key>)][0])}
        expandedKeys={[...usual.keys()].filter(isExpanded)}
        onExpandedChange={(keys) =>
          expand([...usual.keys()].filter((key) => keys.has(key) !== isExpanded(key)))
        }
      >
        {roots.map((item) => (
          <ItemRow key={item.id} item={item} listed={listed} sets={sets} />
        ))}
      </Aria.Tree>
    </div>
  );
}
