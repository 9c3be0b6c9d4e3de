import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { exportNetwork } from "../../../src-engine/formats/export.ts";
import { createNetwork } from "../../../src-engine/network/create.ts";
import { RData } from "../../../src-engine/report/replication/r-data.ts";
import { convertWithLibreOffice, hasPrograms, hasR, runR, scratchFolder } from "../../support/programs.ts";
import { read } from "./support.ts";

const network = (labels, parts = {}) =>
  createNetwork({
    name: "Café talk",
    actorCount: 4,
    directed: true,
    labels,
    ties: [
      [0, 2, 3],
      [1, 3, 1.5],
    ],
    missing: [[0, 3]],
    ...parts,
  });
const LIVE = ["=1+1", "'=2+2", "@SUM(1)", "-5"];

test("Pajek files with their missing dyads among the ties, as release 0.1.0 wrote them, still read", async () => {
  expect((await read("*Vertices 3\n*Arcs\n1 2 3\n% missing dyad: 2 3\n")).ties).toBe("1>2:3 2>3:NA");
});

test("a Pajek export is recognised under any number of missing dyads", async () => {
  const missing = Array.from({ length: 15_000 }, (_, at) => [0, at + 1]);
  const { text } = exportNetwork(
    createNetwork({ actorCount: 15_001, directed: true, ties: [], missing }),
    "pajek",
  );
  expect((await read(text)).report.missing).toBe(15_000);
});

describe.skipIf(!hasR("igraph", "network"))("in R", { tags: "slow" }, () => {
  test("igraph opens Pajek, DL and GraphML, and network opens Pajek", () => {
    const folder = scratchFolder();
    const labels = ["Zoë", "Ann Lee", "名前", "Dvořák"];
    const kinds = { arcs: {}, edges: { directed: false }, modes: { directed: false, firstModeSize: 2 } };
    for (const [kind, parts] of Object.entries(kinds))
      for (const format of ["pajek", "dl", "graphml"])
        writeFileSync(join(folder, `${kind}.${format}`), exportNetwork(network(labels, parts), format).text);
    const output = runR(
      folder,
      `show <- function(file, labels, ends, values, directed)
         cat(file, directed, paste0(labels[ends[, 1]], ">", labels[ends[, 2]], ":", values), "\\n")
       for (file in setdiff(list.files(pattern = "pajek|dl|graphml"), "modes.dl")) {
         g <- igraph::read_graph(file, sub(".*[.]", "", file))
         labels <- igraph::vertex_attr(g, if (grepl("graphml", file)) "label" else "name")
         show(file, labels, igraph::as_edgelist(g, names = FALSE), igraph::E(g)$weight, igraph::is_directed(g))
       }
       library(network)
       for (file in list.files(pattern = "pajek")) {
         nw <- read.paj(file)
         show(file, network.vertex.names(nw), as.edgelist(nw), nw %e% "Café talk", is.directed(nw))
       }`,
    );
    const ties = "Zoë>名前:3 Ann Lee>Dvořák:1.5";
    const pajek = [`arcs.pajek TRUE ${ties}`, `edges.pajek FALSE ${ties}`, `modes.pajek FALSE ${ties}`];
    expect(output.replaceAll("\u00a0", " ").trim().split(" \n")).toEqual([
      `arcs.dl TRUE ${ties} Zoë>Dvořák:1e+38`,
      `arcs.graphml TRUE ${ties} Zoë>Dvořák:NaN`,
      pajek[0],
      "edges.dl TRUE Zoë>名前:3 名前>Zoë:3 Ann Lee>Dvořák:1.5 Dvořák>Ann Lee:1.5 Zoë>Dvořák:1e+38 Dvořák>Zoë:1e+38",
      `edges.graphml FALSE ${ties} Zoë>Dvořák:NaN`,
      pajek[1],
      `modes.graphml FALSE ${ties} Zoë>Dvořák:NaN`,
      pajek[2],
      ...pajek,
    ]);
  });

  test("the replication script reads guarded labels and attributes unchanged", () => {
    const folder = scratchFolder();
    const data = new RData(network(LIVE));
    const name = data.attribute({ name: "=team", values: ["+a", " =b", "'c", "d"] });
    for (const file of data.files()) writeFileSync(join(folder, file.name), file.text);
    expect(readFileSync(join(folder, "actors.csv"), "utf8")).toContain(`1,"'=1+1","'+a"`);
    const show = `cat(network.vertex.names(nw), nw %v% ${name}, sep = "|")`;
    expect(runR(folder, `library(network)\n${data.code()}\n${show}`)).toBe(`${LIVE.join("|")}|+a| =b|'c|d`);
  });
});

test.skipIf(!hasPrograms("soffice"))("a spreadsheet runs no label of a CSV export", { tags: "slow" }, () => {
  const folder = scratchFolder();
  const formats = ["csv", "csv-matrix", "attributes"];
  for (const format of formats)
    writeFileSync(join(folder, `${format}.csv`), exportNetwork(network(LIVE), format).text);
  writeFileSync(join(folder, "bare.csv"), '"=1+1",2\r\n');
  convertWithLibreOffice(folder, "fods", ...[...formats, "bare"].map((name) => `${name}.csv`));
  const hasFormula = (name) =>
    readFileSync(join(folder, "converted", `${name}.fods`), "utf8").includes("table:formula=");
  expect([...formats, "bare"].filter(hasFormula)).toEqual(["bare"]);
});
