import { TallynetError } from "../errors.ts";
import { describeMode, mostRewarded } from "../estimate/modes/describe-mode.ts";
import { findHeavyMode } from "../estimate/modes/distant-modes.ts";
import { Home } from "../estimate/modes/home.ts";
import { EffectLayout } from "../model/effect-layout.ts";
import { givenEffects } from "../model/given-effects.ts";
import type { Model } from "../model/model.ts";
import { columnInWords } from "../model/wording/remedies.ts";
import { type DrawChecks, drawNetworks } from "../sample/draw-networks.ts";
import type { RunContext } from "../sample/run-context.ts";
import type { Simulation, SimulationSettings } from "../sample/simulation.ts";
import { withLocalNote } from "./cautions.ts";
import { simulateAsGiven } from "./off-grid.ts";
import { usableCoefficients } from "../model/binding/given-coefficients.ts";
import { errorOfPool, membersOf, ownCoefficients } from "../model/pool/members.ts";
import { dyadCount } from "../network/network.ts";

/**
 * Draws nearly independent networks from the model. Unless `acceptLocal` is set, it refuses coefficients at
 * which the probability lies in a mode that the chains do not reach.
 */
export async function simulate(
  given: Model,
  settings: SimulationSettings,
  context: RunContext = {},
): Promise<Simulation> {
  // The chains are tuned, and the modes sought, among the model's actors, or else among average ones.
  const isAverage = settings.newActors && !given.spec.actorEffects;
  const model = isAverage ? givenEffects(given, new Float64Array(new EffectLayout(given).size)) : given;
  return simulateAsGiven(model, settings, (counted, own) => drawChecked(counted, own, context));
}

/** A pool has a distant mode where one of its networks has, so one draw of each tells. */
async function checkMembers(
  pool: Model,
  settings: SimulationSettings,
  { signal, onProgress }: RunContext,
): Promise<void> {
  const coefficients = usableCoefficients(pool, settings.coefficients);
  const members = membersOf(pool);
  for (const [part, member] of members.entries()) {
    const { model } = member;
    if (model.fixed?.count === dyadCount(model.network)) continue;
    onProgress?.({
      stage: `Checking network ${part + 1} of ${members.length}`,
      fraction: null,
      secondsLeft: null,
    });
    const own = { coefficients: ownCoefficients(member, coefficients), draws: 1, seed: settings.seed };
    await drawChecked(model, own, { signal }).catch((error: unknown) => {
      throw errorOfPool(pool, member, error);
    });
  }
}

async function drawChecked(
  model: Model,
  settings: SimulationSettings,
  context: RunContext,
): Promise<Simulation> {
  if (settings.acceptLocal)
    return withLocalNote(await drawNetworks(model, settings, context, { isFromData: true }));
  // The patterns of a distant mode would change observed dyads.
  if (settings.onlyMissing) return drawNetworks(model, settings, context);
  if (model.network.parts) {
    await checkMembers(model, settings, context);
    return drawNetworks(model, settings, context, { isFromData: true });
  }
  const weighModes: DrawChecks["weighModes"] = async (sample, apart, pace) => {
    const { coefficients } = sample;
    const home = new Home(model, coefficients, sample);
    const strays = home.straysAmong(apart);
    if (apart.length > 0 && strays.length === 0) return false;
    const mode = await findHeavyMode(home, { seed: settings.seed, pace, strays }, context);
    if (!mode) return true;
    const term = columnInWords(model, mostRewarded(model, coefficients, mode));
    throw new TallynetError(
      "degenerate",
      `At these coefficients, ${describeMode(model, mode)} Bring the coefficient of ${term} closer to 0.`,
      { remedies: [{ label: "Draw only among networks like the data", acceptLocal: true }] },
    );
  };
  return drawNetworks(model, settings, context, { weighModes });
}
