import { checkAndAdvise } from "../../src-engine/advise/check-and-advise.ts";
import type { RunContext } from "../../src-engine/sample/run-context.ts";
import type { ItemContent } from "../project/items.ts";
import type { Fitted } from "./stored-fit.ts";

type Goodness = ItemContent<"goodness">;

export function checkFit(
  { model, fit }: Fitted,
  settings: Goodness["settings"],
  context: RunContext,
): Promise<Goodness> {
  return checkAndAdvise(model, fit, settings, context);
}
