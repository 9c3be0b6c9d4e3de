import { TallynetError } from "../../errors.ts";
import { parseExpression } from "../formula/parse-expression.ts";
import { asCall } from "../formula/parse.ts";
import { suggest } from "../formula/suggest.ts";
import type { Reference } from "../model.ts";
import { matchArguments, readArguments } from "../parameters/bind.ts";
import { REFERENCE_FAMILIES } from "./families.ts";

function readReference(text: string): Reference {
  const expression = parseExpression(text);
  const call = asCall(
    expression.kind === "unary" && expression.operator === "~" ? expression.operand : expression,
  );
  const family = REFERENCE_FAMILIES.find(({ name }) => name.toLowerCase() === call?.name.toLowerCase());
  if (!call || !family) {
    const names = REFERENCE_FAMILIES.map(({ name }) => name);
    throw new TallynetError("formula", `There is no such reference. ${suggest(call?.name ?? "", names)}`);
  }
  const given = matchArguments(call, Object.keys(family.parameters));
  const args = Object.values(readArguments(call, family.parameters, given, null)) as number[];
  const measure = family.build(...args);
  if (measure.minimum >= measure.maximum) {
    throw new TallynetError("formula", "The largest value must be above the smallest.");
  }
  return {
    family: family.name,
    text: family.name + (args.length > 0 ? `(${args.join(",")})` : ""),
    ...measure,
  };
}

/** Takes any letter case, and statnet's leading `~`. */
export function parseReference(text = "Poisson"): Reference {
  try {
    return readReference(text.trim() || "Poisson");
  } catch (error) {
    // Spans point into the formula, so this error has none.
    if (error instanceof TallynetError)
      throw new TallynetError("formula", `Reference ${text}: ${error.message}`);
    throw error;
  }
}
