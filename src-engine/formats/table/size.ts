import { LIMITS, checkLimit } from "../limits.ts";

const [NEWLINE, SPACE, QUOTE] = [10, 32, 34];

/** Counts the rows and cells that are not empty, so that a table past a limit is refused before any is stored. */
export function checkTableSize(text: string, delimiter: string, place: string): void {
  if (text.length < 2 * LIMITS.ties) return;
  const separator = delimiter.charCodeAt(0);
  let rows = 0;
  let cells = 0;
  let inQuotes = false;
  let isRowCounted = false;
  let isCellCounted = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) inQuotes = !inQuotes;
    else if (!inQuotes && (code === separator || code === NEWLINE)) {
      isCellCounted = false;
      if (code === NEWLINE) isRowCounted = false;
    } else if (code > SPACE && !isCellCounted) {
      if (!isRowCounted) rows++;
      cells++;
      isRowCounted = isCellCounted = true;
    }
  }
  // One row may be the header.
  checkLimit("ties", rows - 1, place);
  checkLimit("cells", cells, place);
}
