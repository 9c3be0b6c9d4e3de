import { wordsOf } from "../value-choice.ts";

/** In the order in which they are preferred, where a table has more than one pair. */
const END_NAMES = [
  ["source", "target"],
  ["from", "to"],
  ["sender", "receiver"],
  ["sender", "recipient"],
  ["ego", "alter"],
  ["tail", "head"],
  ["src", "dst"],
  ["src", "dest"],
  ["source", "destination"],
  ["origin", "destination"],
  ["origin", "dest"],
  ["orig", "dest"],
  ["actor", "recipient"],
  ["actor", "receiver"],
  ["actor", "partner"],
  ["caller", "callee"],
  ["winner", "loser"],
  ["exporter", "importer"],
  ["mode1", "mode2"],
  ["vertex1", "vertex2"],
  ["i", "j"],
  ["u", "v"],
];

/** The two parts in an exchange, which may be played by one kind of actor or by two. */
const ROLES = [
  /^(who|send(er)?|giver|donor|initiator|aggressor|actor|speaker|requester|asker|groomer|rater|nominator|respondent|mentor|follower|citing|lender|seller|supplier|predator|reporter|author)$/,
  /^(whom|receiver?|recipient|taker|victim|addressee|listener|responder|groomee|ratee|nominee|mentee|followee|followed|cited|borrower|buyer|customer|prey|partner|target)$/,
];

export function areRoles(first: string, second: string): boolean {
  return [first, second].every((name, end) => wordsOf(name).some((word) => ROLES[end].test(word)));
}

const TRAIT =
  /^(age|sex|gender|female|male|race|ethnicity|grades?|tenure|education|income|religion|birth|born)$/;

/** Whether a name is that of something which an actor is or has. */
export const namesTrait = (name: string): boolean => wordsOf(name).some((word) => TRAIT.test(word));

/** Words that tell the two ends apart in names that are otherwise alike. */
const SIDES = [
  ...END_NAMES,
  ["home", "away"],
  ["start", "end"],
  ["first", "second"],
  ["1", "2"],
  ["a", "b"],
  ["x", "y"],
  ["o", "d"],
];

const FILLER = /^(node|id|name|label)$/;

/** The columns whose names say that they hold a tie's two ends. */
export function namedEnds(header: readonly string[]): [source: number, target: number] | null {
  const names = header.map((name) =>
    wordsOf(name)
      .filter((word) => !FILLER.test(word))
      .join("")
      .replace(/(?<=.)(node)?(id|name|label)?$/, ""),
  );
  for (const [source, target] of END_NAMES) {
    // I and J among other single letters are actors.
    if (source.length === 1 && names.filter((name) => name.length === 1).length > 3) continue;
    if (names.includes(source) && names.includes(target))
      return [names.indexOf(source), names.indexOf(target)];
  }
  return null;
}

/** Names such as `actor1` and `actor2`, or `HomeTeam` and `AwayTeam`, in that order. */
export function areTwinNames(first: string, second: string): boolean {
  const [left, right] = [first, second].map((name) =>
    wordsOf(name.replace(/(?<=^(node|actor|id|name|char|state|user))[ab]$/i, " $&")),
  );
  const differing = left.flatMap((word, at) => (word === right[at] ? [] : [at]));
  if (left.length < 2 || left.length !== right.length || differing.length !== 1) return false;
  return SIDES.some(([one, other]) => left[differing[0]] === one && right[differing[0]] === other);
}

/** What R, pandas and Excel call columns that were given no names. */
export const isDefaultName = (name: string): boolean =>
  /^(|(V|X|Var|X\.|\.\.\.|col|column ?|Unnamed: )\d+|X)$/.test(name);

/** The runs of numbered names, such as `friend1`, `friend2`, `friend3`, by their stem. */
export function numberedSeries(names: readonly string[]): Map<string, number[]> {
  const series = new Map<string, number[]>();
  names.forEach((name, column) => {
    const stem = name.slice(0, 200).replace(/[ ._#-]*\d+(st|nd|rd|th)?(?=\D*$)/, "");
    if (stem === name || stem === "" || isDefaultName(name)) return;
    if (!series.has(stem)) series.set(stem, []);
    series.get(stem)!.push(column);
  });
  return new Map([...series].filter(([, columns]) => columns.length > 1));
}

const ORDINAL = /^(best|first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth)$/;

/** "Best friend" and "Second friend" as members of a numbered series. */
export function withOrdinalAsNumber(name: string): string {
  const words = wordsOf(name);
  const others = words.filter((word) => !ORDINAL.test(word));
  return others.length < words.length && !/\d/.test(name) ? `${others.join(" ")}1` : name;
}

export const NOMINEE =
  /alter|friend|frnd|choice|nom|advi[sc]|partner|contact|neighbo|peer|opponent|rival|pick/i;

const GATHERING =
  /^(event|group|club|team|meeting|party|movie|film|item|product|paper|article|book|song|project|board|company|firm|organi[sz]ation|org|committee|course|class|flock|site|place|venue|business|thread|topic|tag|bill|scene|affiliation|plant|invoice|order)s?(id)?$/;

/** Whether a name is that of something which actors attend, belong to or choose. */
export const namesGathering = (name: string): boolean => wordsOf(name).some((word) => GATHERING.test(word));
