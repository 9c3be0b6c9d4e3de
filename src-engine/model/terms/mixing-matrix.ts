import type { ArgumentSpec, ArgumentsOf } from "../arguments/argument-spec.ts";
import { type Factor, factorArgument } from "../arguments/attributes.ts";
import { type Selection, selectionArgument } from "../arguments/selection.ts";
import { ALL_NETWORKS, defineTerm, networkKind } from "../descriptor.ts";
import { withoutBrackets } from "../formula/parse.ts";
import { type Expression, formulaError } from "../formula/syntax.ts";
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
import { MOST_CELLS } from "./mixing.ts";
import { scaleArgument } from "./on-scale.ts";

export type Sides<Value> = readonly [rows: Value, columns: Value];

/** `rows ~ columns`, or one expression for both. */
function sidesOf(expression: Expression): Sides<Expression> {
  const isTwoSided = expression.kind === "binary" && expression.operator === "~";
  return isTwoSided ? [expression.left, expression.right] : [expression, expression];
}

/** A side is null for the dot of a margin. */
const attributesArgument: ArgumentSpec<Sides<Factor | null>> = {
  label: "Attributes",
  field: { kind: "attribute", numeric: false, actors: "all", twoSided: true },
  default: null,
  read(expression, subject, context, isGiven) {
    const sides = sidesOf(expression);
    const [rows, columns] = sides.map((side, at) => {
      const inner = withoutBrackets(side);
      if (inner.kind === "name" && inner.name === ".") return null;
      const isBare =
        sides[0] !== sides[1] && inner.kind !== "text" && !(inner.kind === "unary" && inner.operator === "~");
      const whole: Expression = isBare
        ? { kind: "unary", operator: "~", operand: side, span: side.span }
        : inner;
      return factorArgument(at === 0 ? "first" : "second").read(whole, subject, context, isGiven);
    });
    if (!rows && !columns)
      throw formulaError(`${subject} needs an attribute on one side at least.`, expression.span);
    return [rows, columns];
  },
};

const oneSide = selectionArgument("Levels", { kind: "levels", actors: "all" }, "NULL");

const levelsArgument: ArgumentSpec<Sides<Selection>> = {
  ...oneSide,
  hidden: true,
  read(expression, ...rest) {
    const [rows, columns] = sidesOf(expression).map((side) => oneSide.read(side, ...rest));
    return [rows, columns];
  },
};

const parameters = {
  attrs: attributesArgument,
  levels: levelsArgument,
  levels2: selectionArgument("Cells", { kind: "positions" }, "-1"),
  form: formArgument,
  scale: scaleArgument,
};

interface Matrix {
  readonly rows: Levels;
  readonly columns: Levels;
  /** An undirected tie has no row end and column end. It then goes in the upper triangle, or else in both ways. */
  readonly ties: "directed" | "folded" | "both ways";
  /** Those picked, as positions in `rows` and `columns`. */
  readonly cells: readonly Sides<number>[];
}

function matrixOf({ attrs, levels, levels2 }: ArgumentsOf<typeof parameters>, context: TermContext): Matrix {
  const { network } = context;
  const [rows, columns] = attrs.map((attr, side): Levels =>
    attr
      ? pickLevels(attr.values, levels[side])
      : { names: [""], codes: new Int32Array(network.actorCount), others: [] },
  );
  if (rows.names.length * columns.names.length > MOST_CELLS)
    context.refuse("These attributes have too many levels for a statistic per pair of them.", "attrs");
  const isSquare =
    attrs[0]?.name === attrs[1]?.name && rows.codes.every((code, actor) => code === columns.codes[actor]);
  const ties = networkKind(network) !== "undirected" ? "directed" : isSquare ? "folded" : "both ways";
  const all = columns.names.flatMap((_, column) =>
    rows.names.flatMap((_, row) => (ties !== "folded" || row <= column ? [[row, column] as const] : [])),
  );
  return {
    rows,
    columns,
    ties,
    cells: levels2.pick(all.map((_, cell) => cell + 1)).map((cell) => all[cell]),
  };
}

/** Each side of a cell as its attribute and level, or `margin` for a dot. */
function cellSides(
  attrs: Sides<Factor | null>,
  { rows, columns }: Matrix,
  cell: Sides<number>,
  equals: string,
  margin: string,
): string[] {
  return attrs.map((attr, side) =>
    attr ? attr.name + equals + [rows, columns][side].names[cell[side]] : margin,
  );
}

const LATEX = String.raw`[x_i = k,\ z_j = l]`;

export const mixingMatrix = defineTerm({
  name: "mm",
  specialised: true,
  label: "Mixing between two attributes",
  group: "attributes",
  latex: covariateLatex(LATEX),
  meaning: "Positive: this cell of the mixing table has higher counts than the baseline cell.",
  help:
    "One statistic for each cell of a mixing table, counted down its columns. In `mm(rank ~ unit)` the rows are the " +
    "sender's (or first mode's) `rank`, and the columns the receiver's `unit`; a dot, as in `mm(rank ~ .)`, gives a " +
    "margin. One attribute serves for both. An undirected tie counts both ways, or once in the upper triangle if rows " +
    "and columns are the same. `levels` may have two sides too. `levels2` picks cells by position, and by default leaves out the first.",
  appliesTo: ALL_NETWORKS,
  parameters,
  examples: [
    '"group"',
    'group ~ age > 3, levels2=TRUE, form="nonzero"',
    ". ~ group",
    'group ~ group, levels=c("c", "a") ~ TRUE',
  ],
  build(args, context) {
    const { attrs, form } = args;
    const matrix = matrixOf(args, context);
    const { rows, columns, ties, cells } = matrix;
    const width = columns.names.length;
    const columnOf = new Int32Array(rows.names.length * width).fill(-1);
    cells.forEach(([row, column], position) => {
      columnOf[row * width + column] = position;
      if (ties === "folded") columnOf[column * width + row] = position;
    });
    const positionOf = (tail: number, head: number): number =>
      rows.codes[tail] < 0 || columns.codes[head] < 0
        ? -1
        : columnOf[rows.codes[tail] * width + columns.codes[head]];
    return covariateTerm({
      form,
      columns: cells.map((cell) => ({
        name: `mm.${form}[${cellSides(attrs, matrix, cell, "=", ".").join(",")}]`,
        label: `Mixing: ${cellSides(attrs, matrix, cell, " ", "any").join(context.network.directed ? " → " : " – ")}`,
      })),
      dependsOn: {
        actorKeys: keysOf(Array.from(rows.codes, (row, actor) => `${row} ${columns.codes[actor]}`)),
      },
      covariates(tail, head, sink): void {
        const forth = positionOf(tail, head);
        const back = ties === "both ways" ? positionOf(head, tail) : -1;
        if (forth >= 0) sink.add(forth, forth === back ? 2 : 1);
        if (back >= 0 && back !== forth) sink.add(back, 1);
      },
    });
  },
  latexFor: ({ form }) => covariateLatex(LATEX, form),
  interpret(args, estimate, context) {
    const matrix = matrixOf(args, context);
    const [row, column] = cellSides(args.attrs, matrix, matrix.cells[estimate.column], " ", "anyone");
    const pair = context.network.directed ? `from ${row} to ${column}` : `between ${row} and ${column}`;
    const each = matrix.ties === "both ways" ? ", for each way round in which a pair fits that" : "";
    return interpretCovariate(args.form, estimate, `${pair}${each}, compared with the cells left out`);
  },
  warn: (args, context) => warnOfMany(matrixOf(args, context).cells.length),
});
