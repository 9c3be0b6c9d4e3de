import { parseExpression } from "./parse-expression.ts";
import { INTERACTION } from "./parse.ts";

/** A side of `:` or `*`, in brackets unless it is one term or a chain that reads the same without. */
function side(text: string, bareOperators: readonly string[]): string {
  const inner = text.replace(/^\s*~\s*/, "");
  try {
    const expression = parseExpression(inner);
    return expression.kind !== "binary" || bareOperators.includes(expression.operator) ? inner : `(${inner})`;
  } catch {
    // A form may hold text that is half typed.
    return inner;
  }
}

/** `a:b`, or with the main effects `a*b`. */
export function interactionText(first: string, second: string, hasMainEffects = false): string {
  return hasMainEffects
    ? `${side(first, [":", "*"])}*${side(second, [":"])}`
    : `${side(first, [":"])}:${side(second, [])}`;
}

/** Formula text with every argument named. */
export function termText(term: {
  readonly name: string;
  readonly arguments: Readonly<Record<string, string>>;
}): string {
  const { name, arguments: given } = term;
  if (name === INTERACTION) return interactionText(given.first, given.second);
  const list = Object.entries(given).map(([parameter, value]) => `${parameter}=${value}`);
  return list.length > 0 ? `${name}(${list.join(", ")})` : name;
}
