import { type Network, valueAt } from "../../../network/network.ts";
import type { Motif } from "../../core/calls.ts";
import { ALL_NETWORKS, type TermDescriptor, defineTerm } from "../../descriptor.ts";
import type { DependentColumn, DependentTerm, TermWarning } from "../../term.ts";
import { numberArgument } from "../../arguments/scalars.ts";
import { scaledBy } from "../../wording/numbers.ts";
import { BINARY, binaryColumn } from "./census.ts";
import { STABLE_ARGUMENTS } from "./geometric.ts";
import { PartnerCounter, partnerTallies } from "./partner-census.ts";

const totalOf = (tally: readonly number[], weight = (count: number): number => count): number =>
  tally.reduce((total, size, count) => total + size * weight(count), 0);

const transitiveTriples = (network: Network): number => totalOf(partnerTallies(network).tied);
const cyclicTriples = (network: Network): number => totalOf(partnerTallies(network, "ITP").tied) / 3;

/** A square is two different two-paths between opposite corners, of which it has two pairs. */
function squares(network: Network): number {
  if (!network.directed)
    return totalOf(partnerTallies(network).all, (count) => (count * (count - 1)) / 2) / 2;
  const [forth, back] = [new PartnerCounter(network, "OTP"), new PartnerCounter(network, "ITP")];
  let walks = 0;
  for (let actor = 0; actor < network.actorCount; actor++) {
    back.from(actor);
    for (const other of forth.from(actor)) walks += forth.counts[other] * back.counts[other];
  }
  return (walks - totalOf(partnerTallies(network, "RTP").all)) / 4;
}

const DEFINITIONS: Readonly<Record<Motif, (network: Network) => number>> = {
  tie: ({ ties }) => ties.values.length,
  asymmetric(network) {
    const { tails, heads } = network.ties;
    return tails.filter((tail, tie) => valueAt(network, heads[tie], tail) === 0).length;
  },
  twopath: (network) => totalOf(partnerTallies(network).all),
  ttriple: transitiveTriples,
  ctriple: cyclicTriples,
  triangle: (network) =>
    network.directed ? transitiveTriples(network) + cyclicTriples(network) : transitiveTriples(network) / 3,
  square: squares,
};

function motifTerm(
  motif: Motif,
  column: Pick<DependentColumn, "name" | "label" | "modes" | "course">,
): DependentTerm {
  return {
    kind: "dependent",
    readsOnlyTies: true,
    columns: [binaryColumn(column)],
    statistic: (network) => [DEFINITIONS[motif](network)],
    track: (calls, store) => calls.trackMotif(store.address, motif),
  };
}

const interpretMotif = (value: number, one: string): string =>
  `Given the rest of the network, the odds of a tie are ${scaledBy(value)} for each ${one} that it would complete.`;

const degeneracy = (one: string, replacement: string): TermWarning => ({
  message: `Every ${one} counts in full and makes the next likelier, so such a model is nearly always degenerate. The stable form is ${replacement}.`,
  replacement,
});

const CLOSING: DependentColumn["modes"] = { positive: ["clique", "hubs"], negative: ["sides"] };

interface PlainMotif extends Pick<TermDescriptor, "aliases" | "label" | "latex" | "help" | "appliesTo"> {
  readonly name: Motif;
  readonly one: string;
  readonly modes: DependentColumn["modes"];
  readonly stable: string;
}

function definePlain({ one, modes, stable, ...described }: PlainMotif): TermDescriptor {
  const { name, label, help } = described;
  return defineTerm({
    ...BINARY,
    ...described,
    meaning: `Positive: a tie is likelier for each ${one} that it completes.`,
    help: `${help} It is better tested than fitted: \`${stable}\` is the stable form.`,
    parameters: {},
    examples: [""],
    build: () => motifTerm(name, { name, label, modes }),
    interpret: (_, { value }) => interpretMotif(value, one),
    warn: () => degeneracy(one, stable),
  });
}

const cycle = defineTerm({
  ...BINARY,
  name: "cycle",
  label: "Four-cycles",
  latex: String.raw`\#\{i \to j \to k \to l \to i\}`,
  meaning: "Positive: a tie is likelier for each cycle of four that it completes.",
  help: "The number of cycles through four different actors. In a two-mode network they are the shortest there are.",
  appliesTo: ALL_NETWORKS,
  parameters: {
    k: numberArgument({
      label: "Length",
      accepts: {
        description: "4. For shorter cycles, use mutual, triangle or ctriple",
        test: (length) => length === 4,
      },
    }),
  },
  presets: [{ label: "Four-cycles", arguments: "4" }],
  examples: ["4"],
  build: () =>
    motifTerm("square", {
      name: "cycle4",
      label: "Four-cycles",
      modes: { positive: ["clique", "hubs", "sides"], negative: [] },
    }),
  interpret: (_, { value }) => interpretMotif(value, "cycle of four"),
  warn: (_, { network }) =>
    degeneracy("cycle", `${network.firstModeSize === null ? "gwdsp" : "gwb1dsp"}(${STABLE_ARGUMENTS})`),
});

const asymmetric = defineTerm({
  ...BINARY,
  name: "asymmetric",
  label: "Unreturned ties",
  latex: String.raw`\sum [y_{ij} > 0]\,[y_{ji} = 0]`,
  meaning: "Negative: a tie is seldom left unreturned.",
  help: "The number of pairs with a tie in just one direction. With `edges`, it gives the same model as `mutual`.",
  appliesTo: ["directed"],
  parameters: {},
  examples: [""],
  build: () =>
    motifTerm("asymmetric", {
      name: "asymmetric",
      label: "Unreturned ties",
      modes: { positive: ["ranking"], negative: ["pair", "clique"] },
      course: "uneven",
    }),
  interpret: (_, { value }) =>
    `Other things equal, a network's probability is ${scaledBy(value)} for each further tie that is not returned.`,
});

export const MOTIF_TERMS: readonly TermDescriptor[] = [
  definePlain({
    name: "triangle",
    aliases: ["triangles"],
    label: "Triangles",
    one: "triangle",
    latex: String.raw`\#\{i - j - k - i\}`,
    help: "The number of triangles: in a directed network, of transitive and cyclic triples together.",
    appliesTo: ["directed", "undirected"],
    modes: CLOSING,
    stable: `gwesp(${STABLE_ARGUMENTS})`,
  }),
  definePlain({
    name: "ttriple",
    aliases: ["ttriad"],
    label: "Transitive triples",
    one: "transitive triple",
    latex: String.raw`\#\{i \to k \to j,\ i \to j\}`,
    help: "The number of two-paths with a tie from their start to their end.",
    appliesTo: ["directed"],
    modes: { ...CLOSING, positive: [...CLOSING.positive, "ranking"] },
    stable: `gwesp(${STABLE_ARGUMENTS})`,
  }),
  definePlain({
    name: "ctriple",
    aliases: ["ctriad"],
    label: "Cyclic triples",
    one: "cycle of three",
    latex: String.raw`\#\{i \to j \to k \to i\}`,
    help: "The number of cycles of three ties.",
    appliesTo: ["directed"],
    modes: { ...CLOSING, negative: [...CLOSING.negative, "ranking"] },
    stable: `gwesp(${STABLE_ARGUMENTS}, type="ITP")`,
  }),
  definePlain({
    name: "twopath",
    label: "Two-paths",
    one: "two-path",
    latex: String.raw`\#\{i \to k \to j,\ i \ne j\}`,
    help: "The number of paths of two ties. Without direction it is `kstar(2)`.",
    appliesTo: ["directed", "undirected"],
    modes: { positive: ["hubs", "clique"], negative: ["senders", "receivers"] },
    stable: `gwdsp(${STABLE_ARGUMENTS})`,
  }),
  cycle,
  asymmetric,
];
