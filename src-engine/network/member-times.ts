/** The one number that differs between the names, as 2019 in "year 2019". Null unless each name has its own. */
export function memberTimes(names: readonly string[]): number[] | null {
  const numbers = names.map((name) => (name.match(/\d+(\.\d+)?/g) ?? []).map(Number));
  const [first = []] = numbers;
  if (numbers.some(({ length }) => length !== first.length)) return null;
  const varying = first
    .map((_, place) => numbers.map((own) => own[place]))
    .filter((values) => values.some((value) => value !== values[0]));
  return varying.length === 1 && new Set(varying[0]).size === names.length ? varying[0] : null;
}
