import { type AttributeEdit, editAttributes } from "../../src-engine/network/edit-attributes.ts";
import type { Network } from "../../src-engine/network/network.ts";

/** The attribute editor's unsaved work. What is being typed is checked only when the user moves on. */
export interface AttributeDraft {
  readonly network: Network;
  readonly edits: readonly AttributeEdit[];
  /** The position of the attribute on show. */
  readonly chosen: number;
  readonly typedName?: string;
  readonly typedValues: ReadonlyMap<number, string>;
}

export function startDraft(network: Network): AttributeDraft {
  return { network, edits: [], chosen: 0, typedValues: new Map() };
}

export function withEdits(draft: AttributeDraft, edits: readonly AttributeEdit[]): AttributeDraft {
  const { network } = editAttributes(draft.network, edits);
  return { network, edits: [...draft.edits, ...edits], chosen: draft.chosen, typedValues: new Map() };
}

/** Turns what was typed into edits. Throws if a value or the name is not allowed. */
export function settled(draft: AttributeDraft): AttributeDraft {
  const shown = draft.network.attributes.at(draft.chosen);
  if (!shown) return draft;
  const { name: attribute, values } = shown;
  const edits = [...draft.typedValues]
    .filter(([actor, value]) => value.trim() !== String(values[actor] ?? ""))
    .map(([actor, value]): AttributeEdit => ({ kind: "set", attribute, actor, value }));
  const name = draft.typedName?.trim() ?? attribute;
  return withEdits(draft, name === attribute ? edits : [...edits, { kind: "rename", attribute, name }]);
}

export function hasChanges({ edits, typedName, typedValues }: AttributeDraft): boolean {
  return edits.length > 0 || typedName !== undefined || typedValues.size > 0;
}
