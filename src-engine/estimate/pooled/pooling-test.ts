// Score tests of one set of coefficients against richer models. They need no fit of those, so they stand where a
// single network would have no estimate. Each richer model's statistic is a sum of quadratic forms, one for each
// block of parameters that is independent of the others, and its parameters number their ranks.

import { chiSquaredTail } from "../../numerics/chi-squared.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { addMultiple, dot } from "../../numerics/vectors.ts";
import type { ChiSquareTest } from "../fit-result.ts";
import type { MemberScore } from "./member-scores.ts";
import { type Score, factorPart, scoreWithout, totalScore } from "./score-sums.ts";

interface Form {
  readonly value: number;
  readonly rank: number;
}

export class PoolingTests {
  private readonly scores: readonly Score[];
  private readonly total: Score;
  /** Nearly 0, but for the Monte Carlo error of the estimate. */
  private readonly pooled: Form;

  constructor(scores: readonly MemberScore[]) {
    this.scores = scores.map(({ gradient, information, inflation }) => ({
      gradient,
      information: information.plus(information, inflation - 1),
    }));
    this.total = totalScore(this.scores);
    this.pooled = this.formOf(this.total);
  }

  /** Against every coefficient being each network's own. */
  overall(): ChiSquareTest | null {
    return this.against(this.scores.map((score) => this.formOf(score)));
  }

  /** Against this network having coefficients of its own, and the others sharing theirs. */
  ofNetwork(at: number): ChiSquareTest | null {
    const own = this.scores[at];
    return this.against([this.formOf(own), this.formOf(scoreWithout(this.total, own))]);
  }

  /** Against this coefficient being each network's own, and the others shared. */
  ofParameter(at: number): ChiSquareTest | null {
    const { scores, total } = this;
    const size = total.gradient.length;
    // What remains of the shared parameters, once each network's own is partialled out.
    const rest = {
      gradient: total.gradient.slice(),
      information: new Symmetric(size, total.information.cells.slice()),
    };
    const forms = scores.flatMap(({ gradient, information }) => {
      const own = information.get(at, at);
      if (!(own > Number.EPSILON * total.information.get(at, at))) return [];
      const shared = information.getRow(at);
      addMultiple(rest.gradient, shared, -gradient[at] / own);
      rest.information = rest.information.plus(
        Symmetric.of(size, (row, column) => shared[row] * shared[column]),
        -1 / own,
      );
      return { value: gradient[at] ** 2 / own, rank: 1 };
    });
    return this.against([...forms, this.formOf(rest)]);
  }

  private formOf({ gradient, information }: Score): Form {
    const factors = factorPart(information, this.total);
    return {
      value: dot(gradient, factors.solveAmongIndependent(gradient)),
      rank: gradient.length - factors.dependent.length,
    };
  }

  /** Null where the richer model is no richer. */
  private against(forms: readonly Form[]): ChiSquareTest | null {
    const beyond = (key: keyof Form): number =>
      forms.reduce((sum, form) => sum + form[key], -this.pooled[key]);
    const [chiSquare, df] = [Math.max(0, beyond("value")), beyond("rank")];
    return df > 0 ? { chiSquare, df, p: chiSquaredTail(chiSquare, df) } : null;
  }
}
