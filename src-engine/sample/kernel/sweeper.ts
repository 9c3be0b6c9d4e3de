/** Moves a chain on by whole passes over the network. */
export interface Sweeper {
  /** Returns how many updates it tried. */
  pass(): number;
}
