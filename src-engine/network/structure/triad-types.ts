/** A tie between two of three actors, which count from 0. */
export type Arc = readonly [from: number, to: number];

export interface TriadType {
  readonly type: string;
  readonly arcs: readonly Arc[];
}

/** The sixteen types of Holland and Leinhardt, in their order. "01" is a tie from the first actor to the second. */
export const TRIAD_TYPES: readonly TriadType[] = [
  ["003", ""],
  ["012", "01"],
  ["102", "02 20"],
  ["021D", "10 12"],
  ["021U", "01 21"],
  ["021C", "01 12"],
  ["111D", "02 20 12"],
  ["111U", "02 20 21"],
  ["030T", "01 21 02"],
  ["030C", "10 21 02"],
  ["201", "01 10 12 21"],
  ["120D", "10 12 02 20"],
  ["120U", "01 21 02 20"],
  ["120C", "01 12 02 20"],
  ["210", "01 12 21 02 20"],
  ["300", "01 10 12 21 02 20"],
].map(([type, example]) => ({
  type,
  arcs: (example.match(/\d\d/g) ?? []).map(([from, to]) => [Number(from), Number(to)]),
}));
