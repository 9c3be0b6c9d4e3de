import { quoted } from "../../network/wording.ts";
import type { Lines } from "../text/lines.ts";
import type { NumberReader } from "../text/numbers.ts";
import type { Interval, TimeFilter } from "../time.ts";

export interface PajekInput {
  readonly lines: Lines;
  readonly numbers: NumberReader;
  readonly times: TimeFilter;
}

/** Pajek has no missing ties, so our files list them in comments, which other programs skip. */
export const MISSING_DYAD_COMMENT = "% missing dyad:";

export function isComment(line: string): boolean {
  return line[0] === "%" || line[0] === "#" || line.startsWith("/*");
}

/** Moves to the section's next line of data. False at the next section or the end of the file. */
export function nextDataLine(lines: Lines, onComment?: () => void): boolean {
  while (lines.next()) {
    if (lines.text[0] === "*") {
      lines.hold();
      return false;
    }
    if (!isComment(lines.text)) return true;
    onComment?.();
  }
  return false;
}

const WORD = /"[^"]*"?|\[[-\d\s,*.]*\]|[^\s"]\S*/g;

function parseTimeSet(word: string, lines: Lines): Interval[] {
  return word
    .slice(1, -1)
    .split(",")
    .map((part) => {
      const match = /^(\d+)(?:-(\d+|\*))?$/.exec(part.replace(/\s/g, ""));
      if (!match) throw lines.error(`${quoted(word)} is not a time set such as [1-3,5,7-*].`);
      return [Number(match[1]), match[2] === "*" ? Infinity : Number(match[2] ?? match[1])];
    });
}

/** The line's words without its time set and closing comment, and whether it holds at the chosen time. */
export function timedWords({ lines, times }: PajekInput): { words: string[]; present: boolean } {
  const words = lines.words(WORD);
  if (lines.text.includes("%")) {
    const comment = words.findIndex((word) => word[0] === "%");
    if (comment >= 0) words.length = comment;
  }
  const at = lines.text.includes("[") ? words.findIndex((word) => /^\[[-\d\s,*.]+\]$/.test(word)) : -1;
  return { words, present: at < 0 || times.includes(parseTimeSet(words.splice(at, 1)[0], lines)) };
}
