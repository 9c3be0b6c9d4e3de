import type { ModelSpec } from "../../src-engine/model/model.ts";
import type { NamedFit } from "../../src-engine/report/named-fit.ts";
import type { Item, ItemKind } from "../project/items.ts";
import type { Project } from "../project/project.ts";
import { tableColumns } from "../project/saved-table.ts";

export interface ReportedFit {
  readonly item: Item<"fit">;
  readonly spec: ModelSpec;
  readonly tests: readonly Item<"test">[];
  readonly goodness: readonly Item<"goodness">[];
  readonly simulations: readonly Item<"simulation">[];
}

export interface ReportedNetwork {
  readonly item: Item<"network">;
  /** How the window shows it, as stored and not yet checked. */
  readonly look: unknown;
  readonly positions: unknown;
  readonly fits: readonly ReportedFit[];
  /** Those that are not from a fit. */
  readonly simulations: readonly Item<"simulation">[];
}

/** All that a report tells, as plain data that can go to a worker. */
export interface ProjectContents {
  readonly name: string;
  readonly networks: readonly ReportedNetwork[];
  readonly eachFits: readonly Item<"each">[];
  readonly tables: readonly { readonly item: Item<"table">; readonly columns: readonly NamedFit[] }[];
}

export function readContents(project: Project): ProjectContents {
  const outline = project.outline();
  const itemsOf = <Kind extends ItemKind>(kind: Kind, parent?: number): Item<Kind>[] =>
    outline
      .filter((item) => item.kind === kind && (parent === undefined || item.parentId === parent))
      .map(({ id }) => project.get(id, kind));
  const simulationsOf = (parent: number): Item<"simulation">[] =>
    itemsOf("simulation", parent).map((item) => ({ ...item, content: { ...item.content, networks: [] } }));
  return {
    name: project.name,
    networks: itemsOf("network").map((network) => ({
      item: network,
      look: project.viewState.get(network.id, "look"),
      positions: project.viewState.get(network.id, "positions"),
      fits: itemsOf("fit", network.id).map((item) => ({
        item,
        spec: project.modelOf(item.id),
        tests: itemsOf("test", item.id),
        goodness: itemsOf("goodness", item.id),
        simulations: simulationsOf(item.id),
      })),
      simulations: simulationsOf(network.id),
    })),
    eachFits: itemsOf("each"),
    tables: itemsOf("table").map((item) => ({ item, columns: tableColumns(project, item.content) })),
  };
}
