import type { Network } from "../../../src-engine/network/network.ts";

export interface ChosenNetwork {
  readonly name: string;
  readonly network: Network;
  readonly notes: readonly string[];
  /** Where it came from, in words. */
  readonly history: readonly string[];
}

export interface ChosenSet {
  readonly name: string;
  readonly members: readonly ChosenNetwork[];
}

/** Where a command's networks come from: a data file or a project. */
export interface Source {
  /** The one that `--network` names, or else the first. */
  chosen(): Promise<ChosenNetwork>;
  /** The one that `--network` names, or else all. */
  listed(): Promise<{ networks: readonly Network[]; notes: readonly string[] }>;
  /** Those that `--networks` names, in its order, or else all. */
  set(): Promise<ChosenSet>;
  /** Another of its networks, named as for `--network`. */
  other(name: string): Promise<ChosenNetwork>;
  /** In a project: the covariate of this name that is the named network's own, if it has one. */
  own?(network: string, name: string): Promise<Network | null>;
}
