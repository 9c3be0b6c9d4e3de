import { type ReactElement, useMemo } from "react";
import { addTerm } from "../../src-engine/model/formula/edit.ts";
import { poolNetworksTable, poolingTable } from "../../src-engine/report/pooling-tables.ts";
import { openModel } from "../app/navigation.ts";
import { Columns, MenuButton, Panel, reportError } from "../controls/index.ts";
import type { FitProps } from "../results/with-fit.tsx";
import { getItem } from "../service/index.ts";
import { TableActions, TableView } from "../tables/index.ts";

/** For a fit to several networks at once. `terms` has each term's text. */
export function PoolingPanel({
  fitId,
  name,
  fit,
  terms,
}: FitProps & { terms: readonly string[] | undefined }): ReactElement {
  const [test, networks] = useMemo(
    () => [poolingTable, poolNetworksTable].map((tabulate) => tabulate({ name, fit })),
    [name, fit],
  );
  const { kind, terms: tested } = fit.pooling!;
  const unit = kind === "pool" ? "network" : "wave";
  const free = async (term: string): Promise<void> => {
    const { networkId, model } = await getItem(fitId, "fit");
    openModel(networkId!, { ...model!, formula: addTerm(model!.formula, `N(~${term}, ~network)`) });
  };
  const shared = new Set(
    fit.coefficients
      .filter((each) => tested.some((term) => term.name === each.name))
      .map(({ termIndex }) => termIndex),
  );
  const items = (terms ?? []).flatMap((term, at) =>
    shared.has(at) && !term.startsWith("N(")
      ? { label: term, onAction: () => void free(term).catch(reportError) }
      : [],
  );
  return (
    <Columns min={400}>
      <Panel title={`Do the ${unit}s share their coefficients?`} actions={<TableActions table={test} />}>
        <TableView table={test} />
        {items.length > 0 && (
          <div className="row">
            <MenuButton label={`Let a term differ by ${unit}`} items={items} />
          </div>
        )}
      </Panel>
      <Panel title={`Does any ${unit} stand out?`} actions={<TableActions table={networks} />}>
        <div className="sets-scrolling" tabIndex={0}>
          <TableView table={networks} />
        </div>
      </Panel>
    </Columns>
  );
}
