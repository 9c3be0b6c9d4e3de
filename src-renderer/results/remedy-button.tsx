import type { ReactElement } from "react";
import type { Remedy } from "../../src-engine/errors.ts";
import { showItem } from "../app/places.ts";
import { type ButtonProps, Button } from "../controls/index.ts";
import type { Item, ModelText } from "../service/index.ts";
import { useFailedBefore } from "./use-failed-before.ts";

export function mendedModel(model: ModelText, remedy: Remedy): ModelText {
  const { formula = model.formula, reference = model.reference, scale = model.scale } = remedy;
  return { ...model, formula, reference, scale };
}

interface RemedyButtonProps extends ButtonProps {
  readonly fit: Item<"fit">;
  readonly remedy: Remedy;
}

/** Where the mended model has failed before, it shows that failure instead of repeating it. */
export function RemedyButton({ fit, remedy, children, ...rest }: RemedyButtonProps): ReactElement {
  const isOfModel = !remedy.acceptLocal && !remedy.preparation;
  const failed = useFailedBefore(fit.networkId!, isOfModel ? mendedModel(fit.model!, remedy) : null);
  if (!failed) return <Button {...rest}>{children}</Button>;
  return (
    <Button variant="quiet" onPress={() => showItem(failed)}>
      <s>{children}</s> Tried: no estimates
    </Button>
  );
}
