import { TallynetError } from "../errors.ts";
import { type Attribute, type Network, actorLabel } from "./network.ts";
import { listed, quoted } from "./wording.ts";

/** One change to a network's attributes, as plain data. A value is text as typed; empty text is missing. */
export type AttributeEdit =
  | { readonly kind: "add"; readonly attribute: string }
  | { readonly kind: "remove"; readonly attribute: string }
  | { readonly kind: "rename"; readonly attribute: string; readonly name: string }
  | { readonly kind: "mark"; readonly attribute: string; readonly as: Attribute["kind"] }
  | { readonly kind: "set"; readonly attribute: string; readonly actor: number; readonly value: string };

export function attributeNamed({ attributes }: Pick<Network, "attributes">, name: string): Attribute {
  const found = attributes.find((attribute) => attribute.name === name);
  if (found) return found;
  const names = attributes.map((attribute) => attribute.name);
  throw new TallynetError(
    "usage",
    `There is no attribute ${quoted(name)}. The network has ${listed(names, 12) || "none"}.`,
  );
}

function freeName(network: Network, typed: string): string {
  const name = typed.trim();
  if (name === "") throw new TallynetError("usage", "An attribute needs a name.");
  if (network.attributes.some((attribute) => attribute.name === name)) {
    throw new TallynetError("usage", `There is an attribute ${quoted(name)} already.`);
  }
  return name;
}

function toNumber(network: Network, name: string, actor: number, text: string): number | null {
  if (text === "" || text === "NA") return null;
  if (/^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw new TallynetError(
    "data",
    `${quoted(name)} cannot be numeric with ${quoted(text)} for ${quoted(actorLabel(network, actor))}. Write a number such as 2.5, or leave it empty.`,
  );
}

function marked(network: Network, { name, values }: Attribute, kind: Attribute["kind"]): Attribute {
  if (kind === "categorical")
    return { name, kind, values: values.map((value) => (value === null ? null : String(value))) };
  return {
    name,
    kind,
    values: values.map((value, actor) => toNumber(network, name, actor, String(value ?? ""))),
  };
}

function withValue(network: Network, attribute: Attribute, actor: number, text: string): Attribute {
  if (!Number.isInteger(actor) || actor < 0 || actor >= network.actorCount) {
    throw new TallynetError("usage", `There is no actor ${actor + 1}.`);
  }
  const values = [...attribute.values];
  values[actor] =
    attribute.kind === "numeric" ? toNumber(network, attribute.name, actor, text) : text || null;
  return { ...attribute, values } as Attribute;
}

/** The changed network, and the change in words. */
export function editAttribute(
  network: Network,
  edit: AttributeEdit,
): { network: Network; description: string } {
  const name = quoted(edit.attribute);
  if (edit.kind === "add") {
    const values = Array.from({ length: network.actorCount }, () => null);
    const added: Attribute = { name: freeName(network, edit.attribute), kind: "categorical", values };
    return {
      network: { ...network, attributes: [...network.attributes, added] },
      description: `Added the attribute ${name}.`,
    };
  }
  const old = attributeNamed(network, edit.attribute);
  const replacedBy = (
    replacement: Attribute[],
    description: string,
  ): { network: Network; description: string } => ({
    network: {
      ...network,
      attributes: network.attributes.flatMap((each) => (each === old ? replacement : [each])),
    },
    description,
  });
  switch (edit.kind) {
    case "remove":
      return replacedBy([], `Removed the attribute ${name}.`);
    case "rename":
      return replacedBy(
        [{ ...old, name: freeName(network, edit.name) }],
        `Renamed the attribute ${name} to ${quoted(edit.name.trim())}.`,
      );
    case "mark":
      return replacedBy([marked(network, old, edit.as)], `Marked the attribute ${name} as ${edit.as}.`);
    case "set": {
      const changed = withValue(network, old, edit.actor, edit.value.trim());
      const [before, after] = [old, changed].map(({ values }) =>
        values[edit.actor] === null ? "missing" : quoted(String(values[edit.actor])),
      );
      return replacedBy(
        [changed],
        `Changed ${name} of ${quoted(actorLabel(network, edit.actor))} from ${before} to ${after}.`,
      );
    }
  }
}

export function editAttributes(
  network: Network,
  edits: readonly AttributeEdit[],
): { network: Network; history: string[] } {
  const history = edits.map((edit) => {
    const edited = editAttribute(network, edit);
    network = edited.network;
    return edited.description;
  });
  return { network, history };
}
