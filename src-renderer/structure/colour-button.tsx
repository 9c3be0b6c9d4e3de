import { Palette } from "lucide-react";
import type { ReactElement } from "react";
import { type MeasureName, MEASURES } from "../../src-engine/network/structure/structure.ts";
import type { NamedStructure } from "../../src-engine/report/structure-tables.ts";
import { measureKey } from "../../src-figures/network/measure-variables.ts";
import { navigate } from "../app/navigation.ts";
import { Button, MenuButton } from "../controls/index.ts";

/** Something to colour the drawing by: a variable's key, and its name. */
export interface Colouring {
  readonly key: string;
  readonly label: string;
}

interface ColourButtonProps {
  readonly networkId: number;
  readonly by: readonly Colouring[];
}

/** Opens the drawing in the colours of a variable, or offers a choice of several. */
export function ColourButton({ networkId, by }: ColourButtonProps): ReactElement {
  const show = (colour: string): void =>
    navigate({ view: "network", networkId, look: { display: "graph", colour } });
  if (by.length > 1) {
    const items = by.map(({ key, label }) => ({ label, onAction: () => show(key) }));
    return <MenuButton variant="quiet" icon={Palette} label="Colour by" items={items} />;
  }
  return (
    <Button
      variant="quiet"
      icon={Palette}
      aria-label={`Colour the network by ${by[0].label}`}
      onPress={() => show(by[0].key)}
    >
      Colour
    </Button>
  );
}

export const byMeasures = (...names: MeasureName[]): Colouring[] =>
  names.map((name) => ({ key: measureKey(name), label: MEASURES[name].label }));

/** What each panel of the Structure tab is given. */
export interface StructureProps extends NamedStructure {
  readonly networkId: number;
}
