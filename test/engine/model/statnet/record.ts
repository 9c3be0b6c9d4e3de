// Asks statnet for the statistics that statnet.test.ts compares with ours. It needs R with ergm.count:
//   node test/engine/model/statnet/record.ts
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { valueAt } from "../../../../src-engine/network/network.ts";
import { FRAMES, sampleSpec } from "../sample-networks.ts";
import { FORMULAS } from "./formulas.ts";

const vector = (values) => `c(${values.map((value) => JSON.stringify(value)).join(",")})`;

function matrix(network) {
  const actors = Array.from({ length: network.actorCount }, (_, actor) => actor);
  const rows = actors.slice(0, network.firstModeSize ?? undefined);
  const cells = actors
    .slice(network.firstModeSize ?? 0)
    .flatMap((head) => rows.map((tail) => valueAt(network, tail, head)));
  return `matrix(${vector(cells)}, ${rows.length})`;
}

function script(kind) {
  const { network, covariateNetworks } = sampleSpec(kind);
  const { actorCount, directed, firstModeSize, ties, attributes } = network;
  const fromOne = (actors) => vector(Array.from(actors, (actor) => actor + 1));
  return [
    `y <- network.initialize(${actorCount}, directed=${directed ? "TRUE" : "FALSE"}, bipartite=${firstModeSize ?? "FALSE"})`,
    `y <- add.edges(y, ${fromOne(ties.tails)}, ${fromOne(ties.heads)})`,
    `y %e% "count" <- ${vector([...ties.values])}`,
    ...attributes.map(({ name, values }) => `y %v% "${name}" <- ${vector(values)}`),
    `past <- ${matrix(covariateNetworks.past)}`,
    `y %n% "past" <- past`,
    ...FORMULAS[kind].map((formula) => `report("${kind}", ${JSON.stringify(formula)})`),
  ];
}

const input = [
  "suppressMessages(library(ergm.count))",
  // The order of text levels is that of R in an English locale.
  'icuSetCollate(locale="en")',
  `report <- function(kind, text) {
    s <- tryCatch(suppressWarnings(summary(as.formula(paste("y ~", text)), response="count")),
      error=function(e) { message(kind, " ", text, ": ", conditionMessage(e)); NULL })
    if (length(s)) cat(paste(kind, text, names(s), sprintf("%.15g", s), sep="\\t"), sep="\\n")
  }`,
  ...Object.keys(FRAMES).flatMap(script),
].join("\n");

const env = { ...process.env, LC_ALL: "C.UTF-8" };
const folder = new URL("fixtures/", import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL("statistics.tsv", folder), execFileSync("Rscript", ["-"], { input, env }));
