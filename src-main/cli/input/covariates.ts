import { realpathSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { TallynetError } from "../../../src-engine/errors.ts";
import { withoutFlags } from "../../../src-engine/formats/result.ts";
import type { CovariateUse } from "../../../src-engine/model/binding/covariate-names.ts";
import { quote } from "../../../src-engine/model/formula/print.ts";
import type { Network } from "../../../src-engine/network/network.ts";
import { ownCovariate, tieAttributeNames } from "../../../src-engine/network/tie-attributes.ts";
import { listed } from "../../../src-engine/network/wording.ts";
import { isFile, isFolder } from "../files.ts";
import type { ModelFlags } from "../options/options.ts";
import { isProject, openSource } from "./open-source.ts";
import type { ChosenNetwork, Source } from "./source.ts";
import { PREVIOUS } from "../../../src-engine/network/waves.ts";

/** Where covariates are looked for. */
export interface Surroundings {
  readonly file: string;
  readonly flags: ModelFlags;
  readonly source: Source;
  readonly modelled: Network;
  /** In a project, its name there. */
  readonly name: string;
  /** What the formula calls the modelled network, before its `~`. */
  readonly response: string | null;
  readonly notes: string[];
  /** The modelled network is one of several. */
  readonly isMember?: boolean;
}

/** In the place of a covariate, this stands for the name of each network. */
const EACH_NAME = "{network}";

/** A name may itself hold "=", so those that are in use are tried first. */
export function splitCovariate(text: string, names: readonly string[]): [name: string, place: string] {
  const lengths = names.filter((name) => text.startsWith(`${name}=`)).map((name) => name.length);
  const split = lengths.length > 0 ? Math.max(...lengths) : text.lastIndexOf("=");
  if (split < 1 || split === text.length - 1) {
    throw new TallynetError("usage", `--covariate takes NAME=FILE, not "${text}".`);
  }
  return [text.slice(0, split), text.slice(split + 1)];
}

/** In a file of several matrices or relations, those on the same actors stand for tie attributes. */
async function withRelations(network: Network, source: Source): Promise<Network> {
  if (network.tieAttributes) return network;
  const { networks } = await source.listed();
  if (networks.length < 2) return network;
  const actorsOf = ({ actorCount, firstModeSize, labels }: Network): unknown => [
    actorCount,
    firstModeSize,
    labels,
  ];
  const others = networks.flatMap((other) => {
    const { name, directed, ties, missing } = other;
    const fits =
      name !== null && name !== network.name && isDeepStrictEqual(actorsOf(other), actorsOf(network));
    return fits ? [{ name, directed, ties, missing }] : [];
  });
  return { ...network, tieAttributes: { own: network.name, others } };
}

function addNotes({ notes: found }: ChosenNetwork, place: string, notes: string[]): void {
  // The flags that they name apply to the modelled network alone.
  notes.push(
    ...found
      .filter((note) => !notes.includes(note))
      .map((note) => `Covariate ${place}: ${withoutFlags(note)}`),
  );
}

async function readCovariate(
  place: string,
  uses: readonly CovariateUse[],
  around: Surroundings,
): Promise<Network> {
  const { file, flags, source, modelled, response, notes } = around;
  const asksAttribute = uses.some(({ attribute }) => attribute !== null);
  const isOwnFile = asksAttribute && isFile(place) && realpathSync(place) === realpathSync(file);
  if (isOwnFile || (place === response && !isFile(place))) {
    if (around.isMember) return modelled;
    // The flags that say how to read the modelled file hold for its other columns too.
    const whole = await openSource(file, { ...flags, network: undefined });
    const isTaken = !isOwnFile && (await whole.listed()).networks.some(({ name }) => name === place);
    if (!isTaken) return withRelations(modelled, whole);
  }
  if (!isFile(place)) {
    const ofPool = modelled.parts && ownCovariate(modelled, place);
    if (ofPool) return ofPool;
    const isOneOfSeveral = around.isMember || flags.splitBy !== undefined;
    const own = source.own
      ? await source.own(around.name, place)
      : isOneOfSeveral && ownCovariate(modelled, place);
    if (own) return own;
    // Every other network of a folder is another member, or one of its columns.
    if (isFolder(file)) throw new TallynetError("usage", `${quote(around.name)} has no column of that name.`);
    const read = await source.other(place);
    if (read.name !== place) notes.push(`The covariate "${place}" is the network "${read.name}".`);
    addNotes(read, place, notes);
    return read.network;
  }
  const own = await openSource(place, { asCovariate: true });
  const read = await own.chosen();
  addNotes(read, place, notes);
  const network = isProject(place) ? read.network : await withRelations(read.network, own);
  const values = network.tieAttributes?.own ?? null;
  const others = tieAttributeNames(network).filter((name) => name !== values);
  if (uses.some(({ attribute }) => attribute === null) && network.tieAttributes) {
    const taken = values === null ? "each listed tie counts one" : `the values are those of ${quote(values)}`;
    const advice =
      others.length > 0 ? ` edgecov's second argument chooses another: ${listed(others, 20)}.` : "";
    if (values === null || advice) notes.push(`Covariate ${place}: ${taken}.${advice}`);
  }
  return network;
}

/**
 * The networks that formulas and constraints name. A name is one that `--covariate` gives, or the
 * path of a file, or another network of the source, or the modelled one's before `~`.
 */
export async function readCovariates(
  uses: readonly CovariateUse[],
  around: Surroundings,
): Promise<Record<string, Network>> {
  const isGiven = (name: string): boolean => name === PREVIOUS && around.modelled.previous !== undefined;
  const names = [...new Set(uses.map(({ name }) => name))].filter((name) => !isGiven(name));
  const places = new Map((around.flags.covariate ?? []).map((text) => splitCovariate(text, names)));
  const entries: [string, Network][] = [];
  for (const name of names) {
    const place = (places.get(name) ?? name).replaceAll(EACH_NAME, () => around.name);
    const own = uses.filter((use) => use.name === name);
    const network = await readCovariate(place, own, around).catch((error: unknown) => {
      if (isFile(place) || !(error instanceof TallynetError) || error.code !== "usage") throw error;
      if (name === PREVIOUS && !places.has(name))
        throw new TallynetError(
          "formula",
          `The formula needs the wave before, which it calls ${PREVIOUS}. Add --waves, or name a file with --covariate ${PREVIOUS}=FILE.`,
        );
      const asOwn = own.some(({ attribute }) => attribute !== null)
        ? ` If it is the modelled network, start the formula with ${name} ~.`
        : "";
      const advice = places.has(name) ? "" : ` Name a matrix file with --covariate ${name}=FILE.${asOwn}`;
      const message = `The covariate "${place}" is not a file. ${error.message}${advice}`;
      throw new TallynetError(places.has(name) ? "file" : "formula", message);
    });
    entries.push([name, network]);
  }
  return Object.fromEntries(entries);
}
