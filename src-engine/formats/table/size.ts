import { checkLimit } from "../limits.ts";

const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];

/** Counts the rows and cells that are not empty, in any encoding that extends ASCII. */
export function checkTableSize(bytes: Uint8Array, delimiter: string, place: string): void {
  const separator = delimiter.charCodeAt(0);
  let rows = 0;
  let cells = 0;
  let inQuotes = false;
  let isRowCounted = false;
  let isCellCounted = false;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) inQuotes = !inQuotes;
    else if (!inQuotes && (byte === LINE_FEED || byte === RETURN)) isRowCounted = isCellCounted = false;
    else if (!inQuotes && byte === separator) isCellCounted = false;
    else if (byte > SPACE && !isCellCounted) {
      if (!isRowCounted) rows++;
      cells++;
      isRowCounted = isCellCounted = true;
    }
  }
  // One row may be the header.
  checkLimit("ties", rows - 1, place);
  checkLimit("cells", cells, place);
}
