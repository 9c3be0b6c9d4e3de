import type { Span } from "../../errors.ts";
import { type Argument, type Expression, formulaError } from "./syntax.ts";
import { type Token, tokenize } from "./tokens.ts";

// R's precedence, so that -1:2 and -2^2 mean what they do in statnet.
const BINARY_PRECEDENCE: Readonly<Record<string, number>> = {
  "~": 1,
  "|": 2,
  "&": 3,
  "==": 5,
  "!=": 5,
  "<": 5,
  ">": 5,
  "<=": 5,
  ">=": 5,
  "+": 6,
  "-": 6,
  "*": 7,
  "/": 7,
  "%in%": 8,
  "%%": 8,
  "%/%": 8,
  ":": 9,
  "^": 11,
  $: 12,
};
const UNARY_PRECEDENCE: Readonly<Record<string, number>> = { "~": 1, "!": 4, "-": 10, "+": 10 };
const isComparison = (operator: string): boolean => BINARY_PRECEDENCE[operator] === BINARY_PRECEDENCE["=="];

// Far beyond any real formula, and well within the stack of whatever walks the tree.
const MOST_NESTING = 1000;

const between = (first: Span, last: Span): Span => ({ from: first.from, to: last.to });

class Parser {
  private readonly source: string;
  private readonly tokens: Token[];
  private position = 0;

  constructor(source: string) {
    this.source = source;
    this.tokens = tokenize(source);
  }

  whole(): Expression {
    const expression = this.expression(0, 0);
    const { kind, span } = this.next;
    if (kind === "end") return expression;
    if (this.isAt(")")) throw formulaError("This bracket was never opened.", span);
    if (this.isAt(",")) throw formulaError("Terms are joined by +, not by commas.", span);
    throw formulaError(`A + is missing before ${this.nextText}.`, span);
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private get nextText(): string {
    return this.source.slice(this.next.span.from, this.next.span.to);
  }

  private take(): Token {
    return this.tokens[this.position++];
  }

  private isAt(symbol: string, ahead = 0): boolean {
    const token = this.tokens[this.position + ahead];
    return token?.kind === "symbol" && token.value === symbol;
  }

  private expression(tighterThan: number, depth: number): Expression {
    let left = this.operand(depth);
    while (this.next.kind === "symbol" && (BINARY_PRECEDENCE[this.next.value] ?? 0) > tighterThan) {
      const operator = this.take().value;
      const right = this.expression(BINARY_PRECEDENCE[operator] - (operator === "^" ? 1 : 0), ++depth);
      // Read from the left, 30 < age < 40 would be true of everyone.
      if (isComparison(operator) && left.kind === "binary" && isComparison(left.operator)) {
        throw formulaError(
          "Comparisons cannot be chained. Join them by &, as in age > 30 & age < 40.",
          between(left.span, right.span),
        );
      }
      left = { kind: "binary", operator, left, right, span: between(left.span, right.span) };
    }
    return left;
  }

  private operand(depth: number): Expression {
    if (depth > MOST_NESTING)
      throw formulaError("The formula is too long or too deeply nested.", this.next.span);
    if (this.next.kind === "end") {
      const last = this.tokens[this.position - 1];
      if (!last) throw formulaError("The formula is empty. Start with a term, such as sum.", this.next.span);
      throw formulaError(`Something is missing after ${last.value}.`, last.span);
    }
    const token = this.take();
    const { kind, value, span } = token;
    if (kind === "number") return { kind, value: parseFloat(value), span };
    if (kind === "text") return { kind, value, span };
    if (kind === "name") return this.isAt("(") ? this.call(token, depth + 4) : { kind, name: value, span };
    if (value === "(") {
      const inner = this.expression(0, depth + 4);
      return { kind: "group", inner, span: between(span, this.close(token, "A closing bracket")) };
    }
    if (!UNARY_PRECEDENCE[value]) throw formulaError(`Something is missing before ${value}.`, span);
    const operand = this.expression(UNARY_PRECEDENCE[value], depth + 4);
    return { kind: "unary", operator: value, operand, span: between(span, operand.span) };
  }

  private call(name: Token, depth: number): Expression {
    const opening = this.take();
    const list: Argument[] = [];
    while (!this.isAt(")") && this.next.kind !== "end") {
      const label = this.next.kind !== "symbol" && this.isAt("=", 1) ? this.take() : null;
      if (label) this.take();
      list.push({
        name: label?.value ?? null,
        nameSpan: label?.span ?? null,
        value: this.expression(0, depth),
      });
      if (!this.isAt(",")) break;
      this.take();
    }
    const span = between(name.span, this.close(opening, "A comma or a closing bracket"));
    return { kind: "call", name: name.value, nameSpan: name.span, arguments: list, span };
  }

  private close(opening: Token, expected: string): Span {
    if (this.isAt(")")) return this.take().span;
    if (this.next.kind === "end") throw formulaError("This bracket is never closed.", opening.span);
    throw formulaError(`${expected} is missing before ${this.nextText}.`, this.next.span);
  }
}

export function parseExpression(source: string): Expression {
  return new Parser(source).whole();
}
