import { type Network, dyadCount } from "../../network/network.ts";
import { choiceArgument, flagArgument } from "../arguments/scalars.ts";
import { type NetworkKind, type TermDescriptor, defineTerm } from "../descriptor.ts";
import type { DependentTerm, ModePattern, TermWarning } from "../term.ts";
import type { TermContext } from "../term-context.ts";
import { scaleArgument } from "./on-scale.ts";
import { requireNoNegatives } from "./requirements.ts";

/** The statistic is `weight · Σ_actors Σ_{j<k} f(y_j) f(y_k) − centring · (Σ f(y))²`. */
interface CovarianceForm {
  readonly atTail: boolean;
  readonly atHead: boolean;
  /** Whether `f` is the square root, or leaves the count as it is. */
  readonly root: boolean;
  readonly weight: number;
  readonly centring: number;
}

/** Which of an actor's ties are compared with each other. */
interface Side {
  readonly name: string;
  readonly oldName: string;
  readonly label: string;
  readonly ties: string;
  readonly atTail: boolean;
  readonly atHead: boolean;
  readonly hubs: ModePattern;
  /** statnet's scale for the directed terms is twice the paper's. */
  readonly scale: 1 | 2;
  readonly appliesTo: readonly NetworkKind[];
}

const SIDES: readonly Side[] = [
  {
    name: "nodecovar",
    oldName: "nodesqrtcovar",
    label: "Actor heterogeneity",
    ties: "ties",
    hubs: "hubs",
    atTail: true,
    atHead: true,
    scale: 1,
    appliesTo: ["undirected", "two-mode"],
  },
  {
    name: "nodeocovar",
    oldName: "nodeosqrtcovar",
    label: "Sender heterogeneity",
    ties: "outgoing ties",
    hubs: "senders",
    atTail: true,
    atHead: false,
    scale: 2,
    appliesTo: ["directed"],
  },
  {
    name: "nodeicovar",
    oldName: "nodeisqrtcovar",
    label: "Receiver heterogeneity",
    ties: "incoming ties",
    hubs: "receivers",
    atTail: false,
    atHead: true,
    scale: 2,
    appliesTo: ["directed"],
  },
];

const SAFE_ARGUMENTS = 'center=TRUE, transform="sqrt"';

/** The products of pairs add up to half of the squared sum less the sum of squares. */
function covariance({ actorCount, ties }: Network, form: CovarianceForm): number {
  const sums = new Float64Array(actorCount);
  let [grandSum, squares] = [0, 0];
  ties.values.forEach((count, tie) => {
    const value = form.root ? Math.sqrt(count) : count;
    grandSum += value;
    if (form.atTail) sums[ties.tails[tie]] += value;
    if (form.atHead) sums[ties.heads[tie]] += value;
    squares += (Number(form.atTail) + Number(form.atHead)) * value * value;
  });
  const products = (sums.reduce((total, sum) => total + sum * sum, 0) - squares) / 2;
  // A trace this small is rounding error.
  return (
    form.weight * (Math.abs(products) < 1e-12 * squares ? 0 : products) - form.centring * grandSum * grandSum
  );
}

function buildCovariance(side: Side, center: boolean, root: boolean, context: TermContext): DependentTerm {
  const { network } = context;
  if (root) requireNoNegatives("The square root", context, "transform");
  if (network.actorCount < 3) context.refuse(`${side.name} needs at least three actors.`);
  const form = {
    atTail: side.atTail,
    atHead: side.atHead,
    root,
    weight: side.scale / (network.actorCount - 2),
    centring: center ? 1 / dyadCount(network) : 0,
  };
  const variant = [center ? "" : "uncentred", root ? "" : "untransformed"].filter(Boolean).join(", ");
  const uncentredScale = network.firstModeSize === null ? 1 : 1 / 2;
  return {
    kind: "dependent",
    columns: [
      {
        name: side.name,
        label: variant ? `${side.label} (${variant})` : side.label,
        growth: { power: root ? 1 : 2, logPower: 0, scale: uncentredScale - Number(center) },
        minimum: center || context.reference.minimum < 0 ? null : 0,
        pair: null,
        // Centring takes a square from the statistic, which a negative coefficient turns into a reward.
        modes: { positive: [side.hubs, "clique"], negative: center ? ["clique"] : [] },
      },
    ],
    ...(root &&
      !center &&
      side.atTail !== side.atHead &&
      context.score.isIdentity && {
        ofRows: { end: side.atTail ? "tails" : "heads", weight: form.weight },
      }),
    statistic: (counted) => [covariance(counted, form)],
    track: (calls, store) =>
      calls.trackCovariance(
        store.address,
        store.scores(context.score),
        form.atTail,
        form.atHead,
        root,
        form.weight,
        form.centring,
      ),
  };
}

function latexOf(side: Side, center: boolean, root: boolean, network?: Network): string {
  if (center && network && network.firstModeSize !== null)
    return String.raw`${latexOf(side, false, root)} - D\, m^2`;
  const factor = (other: string): string => {
    const count = side.atTail ? `y_{i${other}}` : `y_{${other}i}`;
    const value = root ? String.raw`\sqrt{${count}}` : count;
    return center ? `(${value} - m)` : value;
  };
  return String.raw`\sum_i \frac{${side.scale}}{n-2} \sum_{j<k} ${factor("j")}\,${factor("k")}`;
}

function warningOf(
  side: Side,
  center: boolean,
  root: boolean,
  { reference, score }: TermContext,
): TermWarning | null {
  const replacement = `${side.name}(${SAFE_ARGUMENTS})`;
  if (reference.minimum < 0) return null;
  if (!root && reference.maximum === Infinity && score.scale === "count") {
    return {
      message: "Without the square root, a positive coefficient makes counts grow without bound.",
      replacement,
    };
  }
  return center ? null : { message: "Uncentred, this term often makes a model degenerate.", replacement };
}

function defineSide(side: Side): TermDescriptor[] {
  const center = flagArgument({ label: "Centre", default: false });
  const common = {
    label: side.label,
    group: "actors",
    latex: latexOf(side, true, true),
    meaning: `Positive: some actors' ${side.ties} are all stronger than other actors'.`,
    appliesTo: side.appliesTo,
    interpret: (_: unknown, { value }: { value: number }) =>
      `Given the rest of the network and the other terms, a tie tends to be ${value > 0 ? "stronger" : "weaker"} when its actor's other ${side.ties} are strong.`,
  } as const;
  const particular =
    side.scale === 2
      ? "This is statnet's scale, twice the paper's, so the coefficient is half of the paper's."
      : "On a two-mode network, as in statnet, centring takes `D·m²` from the uncentred sum, twice what a covariance would; `b1sociality` and `b2sociality` serve better there.";
  return [
    defineTerm({
      ...common,
      name: side.name,
      help:
        `The covariance among each actor's ${side.ties}, where \`m\` is the mean over all dyads. The defaults are ` +
        `uncentred and untransformed, but \`${SAFE_ARGUMENTS}\` is the form that fits. ${particular}`,
      parameters: {
        center,
        transform: choiceArgument({
          label: "Transform",
          options: ["identity", "sqrt"],
          default: "identity",
        }),
        scale: scaleArgument,
      },
      presets: [{ label: side.label, arguments: SAFE_ARGUMENTS }],
      examples: ["", "center=TRUE", 'transform="sqrt"', SAFE_ARGUMENTS],
      build: (args, context) => buildCovariance(side, args.center, args.transform === "sqrt", context),
      latexFor: (args, { network }) => latexOf(side, args.center, args.transform === "sqrt", network),
      warn: (args, context) => warningOf(side, args.center, args.transform === "sqrt", context),
    }),
    defineTerm({
      ...common,
      name: side.oldName,
      legacy: true,
      help: `The older spelling of \`${side.name}(transform="sqrt")\`.`,
      parameters: { center, scale: scaleArgument },
      examples: ["", "center=TRUE"],
      build: (args, context) => buildCovariance(side, args.center, true, context),
      latexFor: (args, { network }) => latexOf(side, args.center, true, network),
      warn: (args, context) => warningOf(side, args.center, true, context),
    }),
  ];
}

export const COVARIANCE_TERMS: readonly TermDescriptor[] = SIDES.flatMap(defineSide);
