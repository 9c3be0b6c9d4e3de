import { create } from "zustand";
import type { HelpPlace } from "./manual.ts";

interface HelpState {
  readonly isOpen: boolean;
  readonly place: HelpPlace;
  /** Where the reader left that place, so that the tutorial can be followed a step at a time. */
  readonly scrollTop: number | null;
}

export const useHelp = create<HelpState>(() => ({
  isOpen: false,
  place: { page: "tutorial" },
  scrollTop: null,
}));

/** Without a place, it opens where it was left. */
export function openHelp(place?: HelpPlace): void {
  useHelp.setState({ isOpen: true, ...(place && { place, scrollTop: null }) });
}
