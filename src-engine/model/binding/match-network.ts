import { type Span, TallynetError } from "../../errors.ts";
import { type Tie, toTieList } from "../../network/create.ts";
import { type Network, type TieList, actorLabel, valueAt } from "../../network/network.ts";
import type { TermContext } from "../term-context.ts";
import { quote } from "../formula/print.ts";
import { listWords, suggest } from "../formula/suggest.ts";
import { joinTies } from "../../network/parts.ts";
import { PREVIOUS } from "../../network/waves.ts";
import { memberData, withinMember } from "../pool/member-context.ts";

type Actors = Pick<Network, "actorCount" | "firstModeSize" | "labels">;

type Refuse = (fault: string) => never;

const SPARE_ACTORS = "has actors that this network lacks";

const actorsFrom = (first: number, end: number): number[] =>
  Array.from({ length: end - first }, (_, index) => first + index);

function modesOf({ actorCount, firstModeSize }: Actors): number[][] {
  if (firstModeSize === null) return [actorsFrom(0, actorCount)];
  return [actorsFrom(0, firstModeSize), actorsFrom(firstModeSize, actorCount)];
}

/** Per actor of `network`, its position in `other`: undefined if it is absent, null if its label is there twice. */
function findByLabel(
  network: Actors,
  other: Actors,
  groups: number[][],
  otherGroups: number[][],
): (number | null | undefined)[] {
  return groups.flatMap((actors, group) => {
    const positions = new Map<string, number | null>();
    for (const actor of otherGroups[group]) {
      const label = actorLabel(other, actor);
      positions.set(label, positions.has(label) ? null : actor);
    }
    return actors.map((actor) => positions.get(actorLabel(network, actor)));
  });
}

/** Per actor of `network`, its position in `other`. */
function matchActors(network: Actors, other: Actors, note: (text: string) => void, refuse: Refuse): number[] {
  const everyone = actorsFrom(0, network.actorCount);
  const isSameFrame =
    network.actorCount === other.actorCount && network.firstModeSize === other.firstModeSize;
  if (isSameFrame && everyone.every((actor) => actorLabel(network, actor) === actorLabel(other, actor)))
    return everyone;
  if (network.firstModeSize === null && other.firstModeSize !== null)
    refuse("has two modes, and this network has one.");

  // Two modes may share labels, and the other matrix may be the transpose.
  const attempts =
    other.firstModeSize === null
      ? [findByLabel(network, other, [everyone], modesOf(other))]
      : [modesOf(other), modesOf(other).reverse()].map((modes) =>
          findByLabel(network, other, modesOf(network), modes),
        );
  const found = attempts.find((positions) => !positions.includes(undefined)) ?? attempts[0];
  const absent = everyone.filter((actor) => found[actor] === undefined);
  if (absent.length > 0 && isSameFrame && (network.labels === null || other.labels === null)) {
    note("was matched by position, as only one of the two networks has labels.");
    return everyone;
  }
  const labels = (actors: number[]): string =>
    listWords(actors.map((actor) => quote(actorLabel(network, actor))));
  if (absent.length > 0) refuse(`has no actor labelled ${labels(absent)}. Actors are matched by label.`);
  const uses = new Map<unknown, number>();
  for (const position of found) uses.set(position, (uses.get(position) ?? 0) + 1);
  const repeated = everyone.filter((actor) => found[actor] === null || uses.get(found[actor])! > 1);
  if (repeated.length > 0) refuse(`cannot be matched, as labels repeat: ${labels(repeated)}.`);
  const extra = other.actorCount - network.actorCount;
  if (extra > 0) note(`${SPARE_ACTORS} (${extra}); they were left out.`);
  return found as number[];
}

/** Labels such as 1, 2, 3 or v1, v2, v3 are those of any network. */
const isNumbered = ({ labels }: Actors): boolean =>
  labels?.every((label, actor) => label.replace(/^[vx]/i, "") === String(actor + 1)) ?? true;

/** Whether `other` is about the same actors, and so worth offering as a covariate. */
export function hasActorsOf(network: Actors, other: Actors): boolean {
  if (network.actorCount !== other.actorCount && isNumbered(network)) return false;
  try {
    matchActors(
      network,
      other,
      () => {},
      (fault) => {
        throw new TallynetError("data", fault);
      },
    );
    return true;
  } catch (error) {
    if (error instanceof TallynetError) return false;
    throw error;
  }
}

type MatchContext = Pick<TermContext, "network" | "covariateNetworks" | "note">;

export function findCovariate(
  name: string,
  { network, covariateNetworks }: MatchContext,
  span?: Span,
  ending = "",
): Network {
  if (name === PREVIOUS && network.previous) return network.previous;
  if (!Object.hasOwn(covariateNetworks, name)) {
    const names = Object.keys(covariateNetworks);
    const advice =
      name === PREVIOUS
        ? "It is the wave before, where several networks are fitted as waves."
        : names.length > 0
          ? suggest(name, names, (known) => quote(known))
          : "Add it as a covariate network first.";
    throw new TallynetError("formula", `There is no covariate network ${quote(name)}. ${advice}${ending}`, {
      span,
    });
  }
  return covariateNetworks[name];
}

function matchMembers(name: string, context: MatchContext, span?: Span, attribute?: string): TieList {
  const { network } = context;
  findCovariate(name, context, span);
  // One covariate for all, or the wave before, is bound to have actors that a member lacks.
  const note = (text: string): void => void (text.includes(SPARE_ACTORS) || context.note(text));
  const lists = network.parts!.map((member, part) =>
    withinMember(member.name, () =>
      matchNetwork(name, { ...memberData(context, part), note }, span, attribute),
    ),
  );
  return joinTies(network, lists);
}

/** As `matchNetwork`, for other values on the actors of the named network. */
export function matchValues(name: string, ties: TieList, directed: boolean, context: MatchContext): TieList {
  const { network } = context;
  const other = { ...findCovariate(name, context), ties, directed };
  return matchNetwork(name, {
    network: { ...network, ...(name === PREVIOUS && network.previous && { previous: other }) },
    covariateNetworks: { [name]: other },
    note: () => undefined,
  });
}

/**
 * The values of a named covariate network, on the dyads of the model's network. They are its own
 * values, unless `attribute` names another of its tie attributes.
 */
export function matchNetwork(name: string, context: MatchContext, span?: Span, attribute?: string): TieList {
  const { network, note } = context;
  if (network.parts) return matchMembers(name, context, span, attribute);
  const whole = findCovariate(name, context, span);
  const chosen = whole.tieAttributes?.others.find((each) => each.name === attribute);
  const other: Network = { ...whole, ...chosen };
  const subject = chosen
    ? `The tie attribute ${quote(chosen.name)} of ${quote(name)}`
    : `The covariate network ${quote(name)}`;
  if (chosen?.merged)
    note(`${subject} has several values for some dyads, which take ${chosen.merged} of them.`);
  const refuse: Refuse = (fault) => {
    throw new TallynetError("data", `${subject} ${fault}`, { span });
  };
  const own = new Int32Array(other.actorCount).fill(-1);
  matchActors(network, other, (text) => note(`${subject} ${text}`), refuse).forEach(
    (position, actor) => (own[position] = actor),
  );

  const { firstModeSize } = network;
  const isDyad = (tail: number, head: number): boolean =>
    own[tail] >= 0 &&
    own[head] >= 0 &&
    (firstModeSize === null || own[tail] < firstModeSize !== own[head] < firstModeSize);
  const pair = (tail: number, head: number): string =>
    `${quote(actorLabel(other, tail))} and ${quote(actorLabel(other, head))}`;
  other.missing.tails.forEach((tail, position) => {
    const head = other.missing.heads[position];
    if (isDyad(tail, head)) refuse(`has no value for ${pair(tail, head)}. A covariate must be complete.`);
  });

  const { tails, heads } = other.ties;
  const isListedOnce =
    other.directed && tails.length > 0 && tails.every((tail, tie) => valueAt(other, heads[tie], tail) === 0);
  if (isListedOnce && firstModeSize === null) {
    const reading = network.directed ? "the way back is 0" : "each value is taken for the pair";
    note(`${subject} has each pair in one direction only, so ${reading}.`);
  }

  const ties: Tie[] = [];
  other.ties.values.forEach((value, position) => {
    const [tail, head] = [other.ties.tails[position], other.ties.heads[position]];
    if (!isDyad(tail, head)) return;
    if (other.directed && !network.directed) {
      const back = valueAt(other, head, tail);
      // An edge list is read as directed where it lists each pair one way.
      if (back !== value && !isListedOnce && !(firstModeSize !== null && back === 0)) {
        refuse(`is directed, and differs by direction between ${pair(tail, head)}. Symmetrise it first.`);
      }
      if (back === value && tail > head) return;
    }
    ties.push([own[tail], own[head], value]);
    if (network.directed && !other.directed) ties.push([own[head], own[tail], value]);
  });
  return toTieList(network, ties);
}
