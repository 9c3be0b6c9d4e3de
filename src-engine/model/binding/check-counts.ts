import { type Remedy, TallynetError } from "../../errors.ts";
import {
  type Network,
  actorLabel,
  dyadBlocks,
  dyadCount,
  isMissing,
  valueAt,
} from "../../network/network.ts";
import { mostAt } from "../dyads/trials.ts";
import { quote } from "../formula/print.ts";
import type { Model } from "../model.ts";
import { termsOfKind } from "../term-kinds.ts";

/** Past this, a log weight has too few digits left to tell one count from the next. */
const LARGEST_OBSERVED_COUNT = 1e9;

/** "from Ann to Bo", or "between Ann and Bo". */
export function dyadInWords(network: Network, tail: number, head: number): string {
  const [first, second] = [actorLabel(network, tail), actorLabel(network, head)];
  return network.directed ? `from ${first} to ${second}` : `between ${first} and ${second}`;
}

export function largestCount(network: Network): number {
  return network.ties.values.reduce((largest, value) => Math.max(largest, value), 0);
}

/** Among the ties; 1 if there is none. */
export function smallestCount({ ties: { values } }: Network): number {
  return values.length === 0 ? 1 : values.reduce((smallest, value) => Math.min(smallest, value));
}

function findObservedZero({ network, fixed }: Model): [number, number] | null {
  const { directed, ties, missing } = network;
  if (ties.values.length + missing.tails.length === dyadCount(network)) return null;
  for (const { firstTail, tailEnd, firstHead, headEnd } of dyadBlocks(network)) {
    for (let tail = firstTail; tail < tailEnd; tail++) {
      for (let head = directed ? firstHead : Math.max(firstHead, tail + 1); head < headEnd; head++) {
        if (head === tail || fixed?.has(tail, head) || isMissing(network, tail, head)) continue;
        if (valueAt(network, tail, head) === 0) return [tail, head];
      }
    }
  }
  return null;
}

function checkTermsAreDefined({ terms, reference }: Model): void {
  for (const { term, text, span } of terms) {
    const end = term.kind === "shape" ? (term.definedUpTo ?? Infinity) : Infinity;
    if (reference.maximum <= end) continue;
    throw new TallynetError(
      "formula",
      `${text} is not defined above ${end}, and the ${reference.text} reference goes further. Use Binomial(${end}).`,
      { span, remedies: [{ label: `Use the Binomial(${end}) reference`, reference: `Binomial(${end})` }] },
    );
  }
}

/** Under a reference for amounts, a single value has no weight that a term could change. */
function checkNoSpikes(model: Model): void {
  const jumps = termsOfKind(model, "shape").flatMap(({ term, column }) =>
    term.breakpoints.filter((count) => count > 1).map((count) => ({ count, column })),
  );
  const spike = jumps.find((jump) => jumps.some(({ count }) => count === jump.count - 1));
  if (!spike) return;
  const { text, span } = model.terms[model.columns[spike.column].termIndex];
  throw new TallynetError(
    "formula",
    `${text} singles out one value, which has no probability under the ${model.reference.text} reference. Use an interval around it.`,
    { span },
  );
}

/** Throws a `data` error unless every observed value is one that the reference can take. */
export function checkCounts(model: Model): void {
  // The values were checked before they were put on the grid.
  if (model.grid) return checkNoSpikes(model);
  const { network, reference, fixed, trials } = model;
  const { tails, heads, values } = network.ties;
  const poisson: Remedy = { label: "Use the Poisson reference", reference: "Poisson" };

  function refuse(
    isWrong: (value: number, position: number) => boolean,
    explanation: () => string,
    remedies: Remedy[] = [],
  ): void {
    const first = values.findIndex(isWrong);
    if (first < 0) return;
    const total = values.filter(isWrong).length;
    const others = total > 1 ? ` (one of ${total.toLocaleString("en-US")} such values)` : "";
    const dyad = dyadInWords(network, tails[first], heads[first]);
    throw new TallynetError("data", `The value ${dyad} is ${values[first]}${others}, ${explanation()}`, {
      remedies,
    });
  }
  const isFree = (position: number): boolean => !fixed?.has(tails[position], heads[position]);

  refuse(
    (value) => value < 0 && reference.minimum >= 0,
    () =>
      `and ${reference.isContinuous ? `the ${reference.text} reference takes no negative value` : "a count cannot be negative"}. ` +
      "Threshold the network at 0, recode the values to start at 0, or use the StdNormal reference.",
    [{ label: "Use the StdNormal reference", reference: "StdNormal" }],
  );
  if (!reference.isContinuous) {
    refuse(
      (value) => !Number.isInteger(value),
      () =>
        "and a count is a whole number. Round the values, if need be after rescaling them or taking their logs or " +
        "square roots. Or, for amounts such as money or time, use the Semicontinuous reference on the log scale.",
      [
        { label: "Round the values", preparation: { kind: "round" } },
        { label: "Take logs and round", preparation: { kind: "log" } },
        { label: "Take square roots and round", preparation: { kind: "sqrt" } },
        {
          label: "Use the Semicontinuous reference on the log scale",
          reference: "Semicontinuous",
          scale: "log",
        },
      ],
    );
  }
  if (trials) {
    refuse(
      (value, position) => value > mostAt(model, tails[position], heads[position]),
      () => `which is more than that dyad's trials in ${quote(reference.trialsFrom!)}.`,
    );
  }
  refuse(
    (value) => value > reference.maximum,
    () =>
      `and the ${reference.text} reference takes at most ${reference.maximum}. Cap the values at ` +
      `${reference.maximum}, or use a reference that reaches ${largestCount(network)}.`,
    [
      {
        label: `Cap the values at ${reference.maximum}`,
        preparation: { kind: "cap", maximum: reference.maximum },
      },
      ...(reference.isContinuous ? [] : [poisson]),
    ],
  );
  refuse(
    (value) => value > LARGEST_OBSERVED_COUNT && !reference.isContinuous,
    () =>
      "and counts may reach a billion at most. Rescale the values and round, or use the Semicontinuous reference.",
  );
  checkTermsAreDefined(model);

  const tooSmall = `and the ${reference.text} reference takes at least ${reference.minimum}. Use a reference that starts lower.`;
  const fromZero = `${reference.family}(0,${reference.maximum})`;
  const remedies =
    reference.minimum > 0 ? [{ label: `Use the ${fromZero} reference`, reference: fromZero }] : [];
  refuse(
    (value, position) => value < reference.minimum && (reference.isContinuous || isFree(position)),
    () => tooSmall,
    remedies,
  );
  const zero = (reference.minimum > 0 || reference.maximum < 0) && findObservedZero(model);
  if (zero) {
    const fault = reference.maximum < 0 ? `and the ${reference.text} reference ends below that.` : tooSmall;
    throw new TallynetError("data", `The value ${dyadInWords(network, ...zero)} is 0, ${fault}`, {
      remedies,
    });
  }
}
