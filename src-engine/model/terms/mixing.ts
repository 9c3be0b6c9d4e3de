import { type Factor, factorArgument, isInSet } from "../arguments/attributes.ts";
import type { ArgumentsOf } from "../arguments/argument-spec.ts";
import { flagArgument } from "../arguments/scalars.ts";
import { eitherSelection, olderSelectionArgument, selectionArgument } from "../arguments/selection.ts";
import { ALL_NETWORKS, defineTerm } from "../descriptor.ts";
import type { TermContext } from "../term-context.ts";
import {
  type Levels,
  covariateLatex,
  covariateTerm,
  formArgument,
  interpretCovariate,
  keysOf,
  pickLevels,
  warnOfMany,
} from "./covariate-term.ts";
import { scaleArgument } from "./on-scale.ts";

const allLevels = selectionArgument("Levels", { kind: "levels", actors: "all" }, "NULL");

export const nodeMatch = defineTerm({
  name: "nodematch",
  aliases: ["match"],
  label: "Same category",
  group: "attributes",
  latex: covariateLatex("[x_i = x_j]"),
  meaning: "Positive: actors of the same category have higher counts (homophily).",
  help: "With `diff=TRUE`, each level has a statistic of its own. Matches on the levels left out do not count.",
  appliesTo: ALL_NETWORKS,
  parameters: {
    attr: factorArgument(),
    diff: flagArgument({ label: "One coefficient per level", default: false }),
    keep: olderSelectionArgument("keep"),
    levels: allLevels,
    form: formArgument,
    scale: scaleArgument,
  },
  examples: ['"group"', '"group", diff=TRUE', '"group", levels=-1, form="nonzero"'],
  build({ attr, diff, keep, levels, form }, context) {
    const { names, codes, others } = pickLevels(attr.values, eitherSelection(levels, keep));
    if (names.length === 0) context.refuse("levels of nodematch leaves no level to match on.", "levels");
    const name = `nodematch.${form}.${attr.name}`;
    const label = `Same ${attr.name}`;
    return covariateTerm({
      form,
      columns: diff
        ? names.map((level) => ({ name: `${name}.${level}`, label: `${label}: ${level}` }))
        : [{ name, label: others.length > 0 ? `${label}: ${names.join(", ")}` : label }],
      dependsOn: { actorKeys: keysOf(codes) },
      covariates(tail, head, sink): void {
        if (codes[tail] >= 0 && codes[tail] === codes[head]) sink.add(diff ? codes[tail] : 0, 1);
      },
    });
  },
  latexFor: ({ diff, form }) => covariateLatex(diff ? "[x_i = x_j = k]" : "[x_i = x_j]", form),
  interpret({ attr, diff, keep, levels, form }, estimate) {
    const { names, others } = pickLevels(attr.values, eitherSelection(levels, keep));
    const shared = diff
      ? ` (${names[estimate.column]})`
      : others.length > 0
        ? ` (${names.join(" or ")})`
        : "";
    return interpretCovariate(
      form,
      estimate,
      `when the two actors have the same ${attr.name}${shared} rather than different ones`,
    );
  },
  warn: ({ attr, diff, keep, levels }) =>
    diff ? warnOfMany(pickLevels(attr.values, eitherSelection(levels, keep)).names.length) : null,
});

/** Some 300 levels each way. An attribute with more is a label or a quantity, not a grouping. */
export const MOST_CELLS = 100_000;

const mixParameters = {
  attr: factorArgument(),
  base: olderSelectionArgument("base"),
  b1levels: {
    ...selectionArgument("First-mode levels", { kind: "levels", actors: "first" }, "NULL"),
    hidden: true,
  },
  b2levels: {
    ...selectionArgument("Second-mode levels", { kind: "levels", actors: "second" }, "NULL"),
    hidden: true,
  },
  levels: { ...allLevels, hidden: true },
  levels2: selectionArgument("Pairs of levels", { kind: "positions" }, "-1"),
  form: formArgument,
  scale: scaleArgument,
};

interface MixingTable {
  readonly rows: Levels;
  readonly columns: Levels;
  /** Those picked, as positions in `rows` and `columns`. */
  readonly cells: readonly (readonly [row: number, column: number])[];
}

function mixingTable(args: ArgumentsOf<typeof mixParameters>, context: TermContext): MixingTable {
  const { network } = context;
  const isTwoMode = network.firstModeSize !== null;
  for (const name of isTwoMode ? (["levels"] as const) : (["b1levels", "b2levels"] as const)) {
    if (args[name].isGiven)
      context.refuse(
        `On this network, nodemix takes ${isTwoMode ? "b1levels and b2levels" : "levels"}.`,
        name,
      );
  }
  const inMode = (mode: "first" | "second"): Factor["values"] =>
    args.attr.values.map((value, actor) => (isInSet(network, mode, actor) ? value : null));
  const rows = pickLevels(inMode("first"), isTwoMode ? args.b1levels : args.levels);
  const columns = isTwoMode ? pickLevels(inMode("second"), args.b2levels) : rows;
  if (rows.names.length * columns.names.length > MOST_CELLS) {
    context.refuse(`${args.attr.name} has too many levels for a statistic per pair of them.`, "attr");
  }
  const all = columns.names.flatMap((_, column) =>
    rows.names.flatMap((_, row) =>
      network.directed || isTwoMode || row <= column ? [[row, column] as const] : [],
    ),
  );
  const positions = all.map((_, cell) => cell + 1);
  return {
    rows,
    columns,
    cells: eitherSelection(args.levels2, args.base)
      .pick(positions)
      .map((cell) => all[cell]),
  };
}

export const nodeMix = defineTerm({
  name: "nodemix",
  label: "Mixing between categories",
  group: "attributes",
  latex: covariateLatex(String.raw`[x_i = k,\ x_j = l]`),
  meaning: "Positive: this pair of categories has higher counts than the baseline pair.",
  help:
    "One statistic for each cell of the mixing table, counted down its columns; an undirected network has only the " +
    "upper triangle. `levels2` picks cells by position, and by default leaves out the first.",
  appliesTo: ALL_NETWORKS,
  parameters: mixParameters,
  examples: ['"group"', '"group", levels2=TRUE, form="nonzero"', '"group", levels2=c(4, 2)'],
  build(args, context) {
    const { attr, form } = args;
    const { directed, firstModeSize } = context.network;
    const { rows, columns, cells } = mixingTable(args, context);
    const width = columns.names.length;
    const columnOf = new Int32Array(rows.names.length * width).fill(-1);
    cells.forEach(([row, column], position) => {
      columnOf[row * width + column] = position;
      if (!directed && firstModeSize === null) columnOf[column * width + row] = position;
    });
    return covariateTerm({
      form,
      columns: cells.map(([row, column]) => ({
        name: `mix.${attr.name}.${rows.names[row]}.${columns.names[column]}`,
        label: `${attr.name}: ${rows.names[row]} ${directed ? "→" : "–"} ${columns.names[column]}`,
      })),
      dependsOn: { actorKeys: keysOf(attr.values) },
      covariates(tail, head, sink): void {
        if (rows.codes[tail] < 0 || columns.codes[head] < 0) return;
        const position = columnOf[rows.codes[tail] * width + columns.codes[head]];
        if (position >= 0) sink.add(position, 1);
      },
    });
  },
  latexFor: ({ form }) => covariateLatex(String.raw`[x_i = k,\ x_j = l]`, form),
  interpret(args, estimate, context) {
    const { rows, columns, cells } = mixingTable(args, context);
    const [row, column] = cells[estimate.column];
    const [start, link] = context.network.directed ? ["from", "to"] : ["between", "and"];
    const pair = `${start} ${args.attr.name} ${rows.names[row]} ${link} ${columns.names[column]}`;
    return interpretCovariate(args.form, estimate, `${pair}, compared with the pairs of levels left out`);
  },
  warn: (args, context) => warnOfMany(mixingTable(args, context).cells.length),
});
