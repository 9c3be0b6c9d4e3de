import { create } from "zustand";
import type { ModelSpec } from "../../src-engine/model/model.ts";
import type { Look } from "../../src-figures/network/look.ts";
import type { NamedBytes } from "../service/index.ts";

/** A model for the Model tab to start from. */
export interface ModelDraft extends Pick<
  ModelSpec,
  "formula" | "reference" | "scale" | "constraints" | "offsetCoefficients"
> {
  readonly name?: string;
}

interface AtNetwork {
  readonly networkId: number;
}

interface AtFit {
  readonly fitId: number;
}

/** What each view is told about where it stands. */
interface Views {
  welcome: object;
  network: AtNetwork & { readonly look?: Partial<Look> };
  describe: AtNetwork;
  structure: AtNetwork;
  recommend: AtNetwork;
  model: AtNetwork & { readonly draft?: ModelDraft };
  comparison: AtNetwork;
  results: AtFit;
  diagnostics: AtFit;
  goodness: AtFit;
  simulate: AtFit;
  replicate: AtFit;
  simulation: { readonly simulationId: number };
  table: { readonly tableId: number };
  set: { readonly setId: number };
  "set-describe": { readonly setId: number };
  "each-model": { readonly setId: number; readonly draft?: ModelDraft };
  each: { readonly eachId: number };
}

interface Dialogs {
  /** With `attributesFor`, the files are attribute tables for that network. */
  import: { readonly files?: readonly NamedBytes[]; readonly attributesFor?: number };
  prepare: AtNetwork;
  attributes: AtNetwork;
  export: AtNetwork;
  /** Without an id, a new one. */
  set: { readonly setId?: number };
}

export type ViewName = keyof Views;
export type ViewProps<Name extends ViewName> = Views[Name];
export type Place = { [Name in ViewName]: { readonly view: Name } & Views[Name] }[ViewName];

export type DialogName = keyof Dialogs;
export type DialogProps<Name extends DialogName> = Dialogs[Name] & { readonly onClose: () => void };
export type DialogRequest = { [Name in DialogName]: { readonly dialog: Name } & Dialogs[Name] }[DialogName];

const useNavigation = create<{ place: Place; dialog: DialogRequest | null }>(() => ({
  place: { view: "welcome" },
  dialog: null,
}));

export function navigate(place: Place): void {
  useNavigation.setState({ place });
}

export function currentPlace(): Place {
  return useNavigation.getState().place;
}

export function usePlace(): Place {
  return useNavigation((state) => state.place);
}

export function openModel(networkId: number, draft: ModelDraft): void {
  // A copy, so that the same draft applies again after the user has edited it.
  navigate({ view: "model", networkId, draft: { ...draft } });
}

export function openDialog(dialog: DialogRequest): void {
  useNavigation.setState({ dialog });
}

export function closeDialog(): void {
  useNavigation.setState({ dialog: null });
}

export function currentDialog(): DialogRequest | null {
  return useNavigation.getState().dialog;
}

export function useDialog(): DialogRequest | null {
  return useNavigation((state) => state.dialog);
}
