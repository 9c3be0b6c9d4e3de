import type { Expression } from "./syntax.ts";

/** A string literal that reads back as `text`, here and in R. */
export function quote(text: string, mark = '"'): string {
  const escaped = text.replaceAll("\\", "\\\\").replaceAll(mark, `\\${mark}`);
  return mark + escaped.replaceAll("\n", "\\n").replaceAll("\r", "\\r") + mark;
}

/** As R pastes a number into a name: 15 digits, and an exponent where that is shorter. */
export function printNumber(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf";
  const rounded = Number(value.toPrecision(15));
  const scientific = rounded.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
  const plain = String(rounded);
  return plain.length <= scientific.length && !plain.includes("e") ? plain : scientific;
}

export const printName = (name: string): string =>
  /^([A-Za-z][\w.]*|\.)$/.test(name) ? name : quote(name, "`");

/** In plain ASCII syntax that R reads too. statnet's coefficient names have no space after a `comma`. */
export function printExpression(expression: Expression, comma = ", "): string {
  const print = (part: Expression): string => printExpression(part, comma);
  switch (expression.kind) {
    case "number":
      return printNumber(expression.value);
    case "text":
      return quote(expression.value);
    case "name":
      return printName(expression.name);
    case "group":
      return `(${print(expression.inner)})`;
    case "unary":
      return expression.operator + print(expression.operand);
    case "binary": {
      // Without the space, R would read x<-1 as an assignment.
      const right = print(expression.right);
      const gap = expression.operator === "<" && right.startsWith("-") ? " " : "";
      return print(expression.left) + expression.operator + gap + right;
    }
    case "call": {
      const list = expression.arguments.map(
        ({ name, value }) => (name === null ? "" : `${printName(name)}=`) + print(value),
      );
      return `${printName(expression.name)}(${list.join(comma)})`;
    }
  }
}
