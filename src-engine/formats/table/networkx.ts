import type { Source } from "../draft.ts";
import { checkLimit } from "../limits.ts";
import { Lines } from "../text/lines.ts";
import type { Grid } from "./grid.ts";

const DICTIONARY_START = /[\s,;|]\{(?=['}])/;

/** NetworkX's `write_edgelist` ends each line with a Python dictionary: `Ann Bob {'weight': 4}`. */
export function endsInDictionaries(text: string): boolean {
  const lines = text
    .slice(0, 20_000)
    .split("\n", 20)
    .filter((line) => /^[^#]/.test(line.trim()));
  const whole = lines.length > 1 ? lines.slice(0, -1) : lines;
  return whole.length > 0 && whole.every((line) => DICTIONARY_START.test(line) && /\}\s*$/.test(line));
}

function entriesOf(dictionary: string): Map<string, string> {
  const entry = /'([^']{1,200})': (?:np\.\w+\()?(?:'([^']*)'|"([^"]*)"|([^,)}]*))/g;
  return new Map(
    Array.from(dictionary.matchAll(entry), ([, key, ...forms]) => [key, forms.find(Boolean) ?? ""]),
  );
}

function forEachTie(
  text: string,
  source: Source,
  visit: (ends: string[], entries: Map<string, string>, line: number) => void,
): void {
  const lines = new Lines(text, source);
  while (lines.next()) {
    if (lines.text.startsWith("#")) continue;
    const start = lines.text.search(DICTIONARY_START);
    if (start < 0 || !lines.text.endsWith("}"))
      throw lines.error(
        "this line does not end in a dictionary, such as {} or {'weight': 2}, as the first do.",
      );
    const ends = lines.text.slice(0, start).trim().split(lines.text[start], 3);
    if (ends.length !== 2)
      throw lines.error(
        "two actors should stand before the dictionary. If labels have spaces, write the file with another delimiter.",
      );
    visit(ends, entriesOf(lines.text.slice(start)), lines.number);
  }
}

/** Makes a column of each key. */
export function fillFromDictionaries(grid: Grid, text: string, source: Source): void {
  const keys = new Set<string>();
  forEachTie(text, source, (_, entries) => {
    for (const key of entries.keys()) checkLimit("attributes", keys.add(key).size, source.name);
  });
  grid.addRow(["source", "target", ...keys], 1);
  forEachTie(text, source, (ends, entries, line) => {
    // To NetworkX a tie without a weight weighs 1.
    const values = Array.from(keys, (key) => entries.get(key) ?? (key === "weight" ? "1" : ""));
    grid.addRow([...ends, ...values], line);
  });
}
