import type { ModelSpec } from "../../src-engine/model/model.ts";
import { goodnessKind, testKind } from "./kinds/assessment.ts";
import { eachKind } from "./kinds/each.ts";
import { fitKind } from "./kinds/fit.ts";
import type { Kind } from "./kinds/kind.ts";
import { networkKind } from "./kinds/network.ts";
import { setKind } from "./kinds/set.ts";
import { simulationKind } from "./kinds/simulation.ts";
import { tableKind } from "./kinds/table.ts";
import type { ModelText } from "./schemas.ts";

const REGISTRY = {
  network: networkKind,
  fit: fitKind,
  simulation: simulationKind,
  test: testKind,
  goodness: goodnessKind,
  table: tableKind,
  set: setKind,
  each: eachKind,
};

export type ItemKind = keyof typeof REGISTRY;
export type ItemContent<K extends ItemKind> =
  (typeof REGISTRY)[K] extends Kind<infer Content> ? Content : never;

export const KINDS: Readonly<Record<ItemKind, Kind<unknown>>> = REGISTRY;
export const ITEM_KINDS = Object.keys(REGISTRY) as ItemKind[];

export interface ItemSummary<K extends ItemKind = ItemKind> {
  /** Never used again for another item. */
  readonly id: number;
  readonly kind: K;
  /** A fit's network; a test's fit; and so on. */
  readonly parentId: number | null;
  /** The network at the top of the chain of parents. A network's is its own id. */
  readonly networkId: number | null;
  readonly name: string;
  readonly note: string;
  /** A few words for lists, such as "58 actors, 967 ties" or a fit's formula. */
  readonly detail: string;
  /** True for a fit that has no answer. */
  readonly failed: boolean;
  /** True for a fit that holds only near the data, and for what is computed from one. */
  readonly local: boolean;
  /** ISO 8601, in UTC. */
  readonly createdAt: string;
  /** Of the Tallynet that made it. */
  readonly version: string;
  /** Changes whenever the content does. */
  readonly revision: number;
}

export type Item<K extends ItemKind = ItemKind> = {
  [Each in K]: ItemSummary<Each> & {
    readonly content: ItemContent<Each>;
    /** What a result was computed from. `Project.modelOf` adds the networks, as they were then. */
    readonly model: ModelText | null;
  };
}[K];

export type NewItem<K extends ItemKind = ItemKind> = {
  [Each in K]: {
    readonly kind: Each;
    /** A name that is taken gets a number. */
    readonly name: string;
    readonly parentId?: number | null;
    readonly note?: string;
    readonly content: ItemContent<Each>;
    /** Required for a result. Its networks are stored with it, so later edits do not reach them. */
    readonly model?: ModelSpec;
  };
}[K];
