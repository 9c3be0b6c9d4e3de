import {
  type Layout,
  type PlacedCell,
  type PlacedRow,
  type SplitNumber,
  cellText,
  estimateWidth,
  layOut,
  placeGroups,
} from "../layout.ts";
import type { Table } from "../table.ts";
import { definitionsFor, escapeLatex, undrawableCharacters } from "./latex-text.ts";
import { fitToPage } from "./page-widths.ts";

/** In ems of 10-point type: a line of 16 cm, and the space between two columns. */
const PAGE_WIDTH = 45;
const PADDING = 1.2;
/** Computer Modern runs wider than the face that widths are estimated for. */
const FACE_WIDTH = 1.05;
/** A float cannot go on to a second page. */
const MOST_ROWS_IN_A_FLOAT = 36;
/** A long table's columns are made this much wider than their estimates, so that no cell outgrows them. */
const ROOMY = 1.05;
/** With the length of each one's em, as a share of the normal. */
const TYPE_SIZES = [
  ["\\normalsize", 1],
  ["\\small", 0.925],
  ["\\footnotesize", 0.85],
  ["\\scriptsize", 0.8],
] as const;

const ems = (width: number): string => `${(width * FACE_WIDTH).toFixed(1)}em`;

function maths(text: string, bold: boolean, stars = ""): string {
  if (text + stars === "") return "";
  const symbols = text
    .replace("−", "-")
    .replace("∞", "\\infty")
    .replace("–", "\\mbox{--}")
    .replace(/[,<[]/g, "{$&}");
  return `$${bold && text ? `\\mathbf{${symbols}}` : symbols}${stars && `^{${stars}}`}$`;
}

/** A column of numbers is two columns that meet at the decimal point, which needs no package. */
class Grid {
  readonly layout: Layout;
  readonly widths: readonly number[];

  constructor(layout: Layout) {
    this.layout = layout;
    this.widths = fitToPage(layout, PAGE_WIDTH / FACE_WIDTH, PADDING).columns;
  }

  /** How many of LaTeX's columns come before one of the table's. */
  before(column: number): number {
    return column + this.layout.columns.slice(0, column).filter(({ numeric }) => numeric).length;
  }

  specification(): string {
    return this.layout.columns.map(({ numeric }) => (numeric ? "r@{}l" : "l")).join(" ");
  }

  /** Text over a run of columns, on several lines if it is too long for them. */
  text(text: string, first: number, span: number, align: "c" | "l", anchor: "t" | "b"): string {
    const room = this.widths.slice(first, first + span).reduce((sum, width) => sum + PADDING + width);
    const ragged = align === "c" ? "\\centering" : "\\raggedright\\hangindent1em";
    const latex =
      estimateWidth(text) > room + 0.01
        ? `\\parbox[${anchor}]{${ems(room)}}{${ragged}\\strut ${escapeLatex(text)}\\strut}`
        : escapeLatex(text);
    const count = this.before(first + span) - this.before(first);
    if (count === 1 && align === "l") return latex;
    return text ? `\\multicolumn{${count}}{${align}}{${latex}}` : "&".repeat(count - 1);
  }

  /** TeX gives all spare width to the right half. Widening one left half keeps the numbers central. */
  number(cell: SplitNumber, column: number, widen: boolean): string {
    const { wholeWidth, fractionWidth } = this.layout.columns[column];
    const spare = this.widths[column] - wholeWidth - fractionWidth;
    const whole = maths(cell.whole, cell.bold);
    const left = widen && spare > 0.5 ? `\\makebox[${ems(wholeWidth + spare / 2)}][r]{${whole}}` : whole;
    return `${left}&${maths(cell.fraction, cell.bold, cell.stars)}`;
  }
}

function headerLines(grid: Grid): string[] {
  const groups = placeGroups(grid.layout);
  const rules = groups
    .filter(({ text }) => text)
    .map(({ first, span }) => `\\cmidrule(lr){${grid.before(first) + 1}-${grid.before(first + span)}}`);
  const above = groups.map(({ text, first, span }) => grid.text(text, first, span, "c", "b"));
  const own = grid.layout.columns.map(({ heading, numeric }, column) =>
    grid.text(heading, column, 1, numeric ? "c" : "l", "b"),
  );
  return [
    "\\toprule",
    ...(groups.length > 0 ? [`${above.join(" & ")} \\\\`, rules.join(" ")] : []),
    `${own.join(" & ")} \\\\`,
    "\\midrule",
  ];
}

function bodyLines(grid: Grid): string[] {
  const { columns, sections } = grid.layout;
  const firstNumbers = columns.map(
    (_, column) => sections.flat().find(({ cells }) => cells[column].kind === "number")?.cells[column],
  );
  const cellLatex = (cell: PlacedCell, column: number): string => {
    const { numeric } = columns[column];
    if (cell.kind === "number" && numeric) return grid.number(cell, column, cell === firstNumbers[column]);
    return grid.text(cellText(cell), column, 1, numeric ? "c" : "l", "t");
  };
  const rowLine = ({ cells, continues }: PlacedRow, next: PlacedRow | undefined): string => {
    const end = next?.continues ? "\\\\*" : continues && next ? "\\\\ \\addlinespace[2pt]" : "\\\\";
    // Booktabs' rules look ahead for an opening parenthesis.
    return `${cells.map(cellLatex).join(" & ").replace(/^\(/, "{(}")} ${end}`;
  };
  return sections.flatMap((rows, section) => [
    ...(section > 0 ? ["\\midrule"] : []),
    ...rows.map((row, index) => rowLine(row, rows[index + 1])),
  ]);
}

function noteLatex({ notes }: Layout): string {
  const text = escapeLatex(notes.join(" "))
    .replace(/((?:\{\*\})+)~(?=p~)/g, (_, stars: string) => `$^{${stars.replace(/[{}]/g, "")}}$`)
    .replace(/\bp~\\textless\{\}~([\d.]+\d)/g, "$$p < $1$$");
  return `\\footnotesize\\textit{Note.} ${text}`;
}

function floatLines(grid: Grid): string[] {
  const { title, notes } = grid.layout;
  return [
    "\\begin{table}[htbp]",
    "\\centering",
    ...(title ? [`\\caption{${escapeLatex(title)}}`, "\\medskip"] : []),
    `\\sbox0{\\begin{tabular}{${grid.specification()}}`,
    ...headerLines(grid),
    ...bodyLines(grid),
    "\\bottomrule",
    "\\end{tabular}}",
    "% Where graphicx is loaded, a table that is wider than the text is scaled to fit.",
    "\\ifdefined\\resizebox\\ifdim\\wd0>\\linewidth\\sbox0{\\resizebox{\\linewidth}{!}{\\usebox0}}\\fi\\fi",
    "\\begin{minipage}{\\wd0}",
    "\\usebox0",
    ...(notes.length > 0 ? [`\\par\\smallskip\\raggedright${noteLatex(grid.layout)}`] : []),
    "\\end{minipage}",
    "\\end{table}",
  ];
}

/**
 * A long table cannot be scaled, so a wide one gets smaller type. It is also set a piece at a time,
 * and an unprinted first row gives all pieces their widths in a single run.
 */
function longOpening(grid: Grid): string[] {
  const { layout, widths } = grid;
  const total = widths.reduce((sum, width) => sum + ROOMY * FACE_WIDTH * width + PADDING, 0);
  const size = TYPE_SIZES.find(([, scale]) => scale * total <= PAGE_WIDTH)?.[0] ?? "\\tiny";
  const room = (width: number): string => `\\hspace*{${ems(ROOMY * width)}}`;
  const ruler = layout.columns.map(({ numeric, wholeWidth, fractionWidth }, column) => {
    const left = (widths[column] + wholeWidth - fractionWidth) / 2;
    return numeric ? `${room(left)}&${room(widths[column] - left)}` : room(widths[column]);
  });
  return [
    `\\begingroup${size}\\setlength{\\tabcolsep}{${PADDING / 2}em}`,
    `\\begin{longtable}{${grid.specification()}}`,
    `${ruler.join(" & ")} \\kill`,
  ];
}

function longLines(grid: Grid): string[] {
  const { title, notes } = grid.layout;
  return [
    ...longOpening(grid),
    ...(title ? [`\\caption{${escapeLatex(title)}} \\\\`] : []),
    ...headerLines(grid),
    "\\endfirsthead",
    ...headerLines(grid),
    "\\endhead",
    "\\bottomrule",
    "\\endfoot",
    ...bodyLines(grid),
    "\\end{longtable}",
    "\\endgroup",
    ...(notes.length > 0 ? [`{\\noindent${noteLatex(grid.layout)}\\par}`] : []),
  ];
}

/** The table alone, to paste into a paper. */
export function latexTable(table: Table): string {
  const grid = new Grid(layOut(table));
  const long = grid.layout.sections.flat().length > MOST_ROWS_IN_A_FLOAT;
  const latex = (long ? longLines(grid) : floatLines(grid)).join("\n");
  return [
    `% Needs \\usepackage{booktabs${long ? ",longtable" : ""}}.`,
    ...definitionsFor(latex),
    latex,
    "",
  ].join("\n");
}

/** A file that compiles by itself, and that a paper can also `\input` as it is. */
export function writeLatex(table: Table): string {
  return String.raw`% Compile this file by itself, or \input it in a paper.
\expandafter\ifx\csname @nodocument\endcsname\relax \def\tallynetend{}\else
  \documentclass{article}
  \usepackage[a4paper,margin=25mm]{geometry}
  \usepackage{booktabs,longtable,graphicx}
  \IfFileExists{lmodern.sty}{\usepackage[T1]{fontenc}\usepackage{lmodern}}{}
  \pagestyle{empty}
  \begin{document}
  \def\tallynetend{\end{document}}
\fi

${latexTable(table)}
\tallynetend
`;
}

/** What to tell the user if the table has characters that pdflatex cannot draw unaided. */
export function latexWarning(table: Table): string | null {
  const { title, groups = [], columns, sections, notes } = layOut(table);
  const texts = [
    title,
    ...groups.map(({ text }) => text),
    ...columns.map(({ heading }) => heading),
    ...sections.flat().flatMap(({ cells }) => cells.map(cellText)),
    ...notes,
  ];
  const missing = undrawableCharacters(texts.join(" "));
  if (missing.length === 0) return null;
  return (
    `pdflatex has no font for ${missing.slice(0, 8).join(" ")}${missing.length > 8 ? " …" : ""}, and will print code numbers instead. ` +
    "Compile the paper with XeLaTeX or LuaLaTeX and a font that has them."
  );
}
