import { type Model, modelStatistics } from "../model/model.ts";
import { type Tie, toTieList } from "../network/create.ts";
import type { Network } from "../network/network.ts";
import { centred } from "../numerics/moments.ts";
import { Random } from "../numerics/random.ts";
import { Regression } from "../numerics/regression.ts";
import { blockAround } from "../network/parts.ts";

// Names do not settle whether two statistics are the same: `nodecovar` keeps its name whatever its
// arguments, and `nodemix` contains `nodematch`. So statistics are compared by their values on
// varied networks, where a linear relation that holds on many more networks than it has unknowns
// holds everywhere.

/** A relation that is false has no real chance of holding on so many further networks. */
const SPARE_PROBES = 24;
/** Past this many statistics, only those that are proportional to one another are recognised. */
const LARGEST_BASIS = 300;
/** Of a profile's sum of squares: a hundred times the rounding error of the largest basis. */
const TOLERANCE = 1e-12;

/** A statistic's values on the probes, less their mean. */
export type Profile = Float64Array;

/** The data, partly erased, partly shifted and partly added to. */
function probeNetwork({ network, reference }: Model, random: Random): Network {
  const { actorCount, firstModeSize, ties } = network;
  const keep = 0.2 + 0.8 * random.uniform();
  const shifted = (value: number): number =>
    reference.isContinuous ? value * (0.5 + random.uniform()) : value + random.below(3) - 1;
  const fresh = (): number =>
    reference.isContinuous
      ? shifted(ties.values[random.below(ties.values.length)] ?? 1)
      : 1 + random.below(4);
  const probe: Tie[] = [];
  ties.values.forEach((value, tie) => {
    if (random.uniform() < keep) probe.push([ties.tails[tie], ties.heads[tie], shifted(value)]);
  });
  const secondMode = firstModeSize ?? 0;
  for (let added = random.below(2 * actorCount); added >= 0; added--) {
    const head = secondMode + random.below(actorCount - secondMode);
    const { firstTail, tailEnd } = blockAround(network, head);
    probe.push([firstTail + random.below(tailEnd - firstTail), head, fresh()]);
  }
  const list = toTieList(network, probe);
  const values = list.values.map((value) => Math.min(value, reference.maximum));
  return { ...network, ties: { ...list, values } };
}

/** Per model, the profile of each column. The models must be of the same data. */
export function profileColumns(models: readonly Model[]): Profile[][] {
  const widest = Math.max(...models.map(({ columns }) => columns.length));
  const probes = Math.min(widest, LARGEST_BASIS) + SPARE_PROBES;
  const roomiest = models.reduce((best, next) =>
    next.reference.maximum > best.reference.maximum ? next : best,
  );
  const random = new Random(1);
  const profiles = models.map(({ columns }) => columns.map(() => new Float64Array(probes)));
  for (let probe = 0; probe < probes; probe++) {
    const { ties } = probe === 0 ? roomiest.network : probeNetwork(roomiest, random);
    models.forEach((model, index) => {
      modelStatistics(model, { ...model.network, ties }).forEach((value, column) => {
        profiles[index][column][probe] = value;
      });
    });
  }
  return profiles.map((columns) => columns.map((values) => centred(values)));
}

/** Tells whether a statistic is a linear combination of those in the basis. One that never varied is not. */
export function spanOf(basis: readonly Profile[]): (profile: Profile) => boolean {
  if (basis.length > LARGEST_BASIS) {
    const lines = basis.map((profile) => spanOf([profile]));
    return (profile) => lines.some((contains) => contains(profile));
  }
  const regression = new Regression(basis, TOLERANCE);
  return (profile) => regression.fit(profile).isExplained;
}

/** The profiles of the columns whose coefficients are estimated. */
export function freeProfiles(model: Model, profiles: readonly Profile[]): Profile[] {
  return profiles.filter((_, column) => model.columns[column].offset === null);
}
