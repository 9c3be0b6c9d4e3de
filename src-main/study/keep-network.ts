import { FROM_LOCAL_FIT } from "../../src-engine/assess/cautions.ts";
import { TallynetError } from "../../src-engine/errors.ts";
import { SCALE_WORDS } from "../../src-engine/model/scales.ts";
import { splitNetwork } from "../../src-engine/network/stack.ts";
import { coefficientText } from "../../src-engine/report/statuses.ts";
import type { ItemSummary } from "../project/items.ts";
import type { Project } from "../project/project.ts";
import { simulatedNetwork } from "./simulate.ts";

/** Adds one of a simulation's networks, counted from 0, to the project. Of a pool, it adds one part. */
export function keepNetwork(project: Project, simulationId: number, draw: number, part = 0): ItemSummary {
  const simulation = project.get(simulationId, "simulation");
  const { networks, settings } = simulation.content;
  if (draw >= networks.length) {
    throw new TallynetError("usage", `"${simulation.name}" did not keep a network ${draw + 1}.`);
  }
  const { network, formula, reference, scale = "count" } = project.modelOf(simulationId);
  const parts = splitNetwork(simulatedNetwork(network, simulation.content, draw, ""));
  if (part >= parts.length) throw new TallynetError("usage", `"${simulation.name}" has no part ${part + 1}.`);
  const name = `${simulation.name}, network ${draw + 1}${parts.length > 1 ? `, ${parts[part].name}` : ""}`;
  const source =
    `Simulated from ${simulation.local ? "a local fit of " : ""}${formula} under the ${reference} reference${scale === "count" ? "" : ` on the ${SCALE_WORDS[scale]} scale`}, at the coefficients ` +
    `${settings.coefficients.map((value) => coefficientText(value)).join(", ")}` +
    `${settings.newActors ? ", with new actors" : ""}${settings.onlyMissing ? ", for the missing dyads only" : ""}: network ${draw + 1} of seed ${settings.seed}`;
  return project.add({
    kind: "network",
    name,
    content: {
      network: { ...parts[part], name },
      notes: simulation.local ? [FROM_LOCAL_FIT] : [],
      history: [source],
    },
  });
}
