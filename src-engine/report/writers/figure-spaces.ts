import { type Layout, type SplitNumber, widest } from "../layout.ts";

// Spaces line numbers up where no tab stop or style survives: in a spreadsheet, or through a paste.

const DIGIT_SPACE = "\u2007";
const POINT_SPACE = "\u00A0";

/** In Times, digits, signs and stars are about half an em wide, and the other marks a quarter. */
function quarterEms(text: string): number {
  return 2 * text.length - (text.match(/[.,()[\]]/g)?.length ?? 0);
}

function spaces(quarters: number): string {
  return DIGIT_SPACE.repeat(Math.floor(quarters / 2)) + POINT_SPACE.repeat(quarters % 2);
}

/** What goes either side of a number to make it as wide as the others of its column. */
export type Padding = (cell: SplitNumber) => { readonly before: string; readonly after: string };

export function paddingByColumn({ columns, sections }: Layout): Padding[] {
  const head = ({ whole }: SplitNumber): number => quarterEms(whole);
  const tail = ({ fraction, stars }: SplitNumber): number => quarterEms(fraction + stars);
  return columns.map((_, column) => {
    const numbers = sections
      .flat()
      .flatMap(({ cells }) => (cells[column].kind === "number" ? [cells[column]] : []));
    const [longestHead, longestTail] = [widest(numbers, head), widest(numbers, tail)];
    return (cell) => ({ before: spaces(longestHead - head(cell)), after: spaces(longestTail - tail(cell)) });
  });
}
