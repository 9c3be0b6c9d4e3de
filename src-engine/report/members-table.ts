import { networkKind } from "../model/descriptor.ts";
import { type Network, dyadCount } from "../network/network.ts";
import { type Cell, type Table, decimalsToShow, numberCell, quantityCell } from "./table.ts";

/** A row per network, as a set may have dozens. */
export function membersTable(networks: readonly Network[]): Table {
  const hasMissing = networks.some(({ missing }) => missing.tails.length > 0);
  const rows = networks.map((network) => {
    const { name, actorCount, ties, missing } = network;
    const dyads = dyadCount(network) - missing.tails.length;
    const total = ties.values.reduce((sum, value) => sum + value, 0);
    const perDyad = (amount: number): Cell =>
      dyads > 0 ? numberCell(amount / dyads, decimalsToShow(amount / dyads / 10, 2)) : "";
    return [
      name ?? "",
      networkKind(network),
      numberCell(actorCount),
      ...(hasMissing ? [numberCell(missing.tails.length)] : []),
      numberCell(ties.values.length),
      perDyad(ties.values.length),
      quantityCell(total),
      perDyad(total),
      quantityCell(ties.values.reduce((most, value) => Math.max(most, value), 0)),
    ];
  });
  return {
    title: "The networks side by side",
    columns: [
      "Network",
      "Kind",
      "Actors",
      ...(hasMissing ? ["Missing dyads"] : []),
      "Ties",
      "Density",
      "Total",
      "Mean over dyads",
      "Largest",
    ],
    sections: [rows],
    notes: [],
  };
}
