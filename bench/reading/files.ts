import { strToU8, zipSync } from "fflate";
import { exportNetwork } from "../../src-engine/formats/export.ts";
import { createNetwork } from "../../src-engine/network/create.ts";
import type { Network } from "../../src-engine/network/network.ts";

/** A directed network with ten ties from each actor, scattered over the others. */
export function scatteredNetwork(tieCount: number): Network {
  const actorCount = tieCount / 10;
  const ties = Array.from({ length: tieCount }, (_, tie) => {
    const tail = Math.floor(tie / 10);
    const step = 1 + (((tie % 10) * (actorCount / 20) + tail * 7919) % (actorCount - 1));
    return [tail, (tail + step) % actorCount, 1 + (tie % 13)] as const;
  });
  const labels = Array.from({ length: actorCount }, (_, actor) => `actor${actor}`);
  return createNetwork({ actorCount, directed: true, labels, ties });
}

function eachActor({ labels }: Network, write: (label: string, actor: number) => string): string {
  return labels!.map(write).join("\n");
}

function eachTie({ ties }: Network, write: (tail: number, head: number, value: number) => string): string {
  return Array.from(ties.values, (value, tie) => write(ties.tails[tie], ties.heads[tie], value)).join("\n");
}

function workbook(network: Network): Uint8Array {
  const cell = (position: number): string => `<c t="s"><v>${position}</v></c>`;
  const rows = eachTie(
    network,
    (tail, head, value) => `<row>${cell(tail)}${cell(head)}<c><v>${value}</v></c></row>`,
  );
  const link = (type: string): string => `<Relationship Id="${type}" Type="x/${type}" Target="${type}.xml"/>`;
  return zipSync({
    "xl/workbook.xml": strToU8('<workbook><sheets><sheet name="Ties" r:id="worksheet"/></sheets></workbook>'),
    "xl/_rels/workbook.xml.rels": strToU8(
      `<Relationships>${link("worksheet")}${link("sharedStrings")}</Relationships>`,
    ),
    "xl/sharedStrings.xml": strToU8(
      `<sst>${eachActor(network, (label) => `<si><t>${label}</t></si>`)}</sst>`,
    ),
    "xl/worksheet.xml": strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`),
  });
}

export const WRITERS: Record<string, (network: Network) => string | Uint8Array> = {
  Pajek: (network) => exportNetwork(network, "pajek").text,
  DL: (network) => exportNetwork(network, "dl").text,
  CSV: (network) => exportNetwork(network, "csv").text,
  xlsx: workbook,
  GraphML: (network) => exportNetwork(network, "graphml").text,
  GEXF: (network) => {
    const nodes = eachActor(network, (label, id) => `<node id="${id}" label="${label}"/>`);
    const edges = eachTie(
      network,
      (tail, head, value) => `<edge source="${tail}" target="${head}" weight="${value}"/>`,
    );
    return `<gexf><graph defaultedgetype="directed"><nodes>${nodes}</nodes><edges>${edges}</edges></graph></gexf>`;
  },
  GML: (network) => {
    const nodes = eachActor(network, (label, id) => `node [ id ${id} label "${label}" ]`);
    const edges = eachTie(
      network,
      (tail, head, value) => `edge [ source ${tail} target ${head} value ${value} ]`,
    );
    return `graph [ directed 1\n${nodes}\n${edges}\n]`;
  },
  VNA: (network) =>
    `*Tie data\nfrom to strength\n${eachTie(network, (tail, head, value) => `actor${tail} actor${head} ${value}`)}`,
};
