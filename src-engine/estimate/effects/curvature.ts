import { Factorisation } from "../../numerics/factorise.ts";
import { conjugateGradients, logDeterminantNearIdentity } from "../../numerics/krylov.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { addMultiple } from "../../numerics/vectors.ts";
import { ActorBlocks } from "./actor-blocks.ts";
import {
  type ConditionalEvaluation,
  ConditionalLikelihood,
  type EffectSpread,
} from "./conditional-likelihood.ts";

/** Up to this many effects, the whole matrix is inverted in a few hundredths of a second. */
const MOST_DENSE_EFFECTS = 320;
/** Of the squared residual. The information that the effects explain is then off by as much, and they explain up to 99.9%. */
const UNSOLVED_SHARE = 1e-8;

/** The information in the effects, from the data and from their own distribution together. */
export interface EffectCurvature extends EffectSpread {
  solve(right: Float64Array): Float64Array;
  /** It holds only until the likelihood is next evaluated, as does `solve`. */
  logDeterminant(): number;
}

function denseCurvature(likelihood: ConditionalLikelihood, own: ActorBlocks): EffectCurvature {
  const matrix = Symmetric.of(own.layout.size, (row, column) => own.get(row, column));
  likelihood.forEachLink((first, second, weight) =>
    matrix.set(first, second, matrix.get(first, second) + weight),
  );
  const factors = new Factorisation(matrix, 0);
  const inverse = factors.inverse();
  return {
    linksActors: true,
    solve: (right) => factors.solve(right),
    spread: (first, second) => inverse.get(first, second),
    logDeterminant: () => factors.logDeterminant(),
  };
}

/**
 * Among many actors, each link is slight and together they bend only a few directions. So an actor's spread is
 * that of its own block, and the few directions are found by iteration.
 */
function iterativeCurvature(likelihood: ConditionalLikelihood, own: ActorBlocks): EffectCurvature {
  const inverse = own.inverse();
  const whole = (vector: Float64Array): Float64Array => {
    const product = likelihood.linksTimes(vector);
    addMultiple(product, own.times(vector), 1);
    return product;
  };
  return {
    linksActors: false,
    solve: (right) => conjugateGradients(whole, (vector) => inverse.times(vector), right, UNSOLVED_SHARE),
    spread: (first, second) => inverse.get(first, second),
    logDeterminant() {
      const root = inverse.root();
      return (
        own.logDeterminant() +
        logDeterminantNearIdentity(
          (vector) => root.times(likelihood.linksTimes(root.times(vector))),
          own.layout.size,
        )
      );
    },
  };
}

export function effectCurvature(
  likelihood: ConditionalLikelihood,
  { ownInformation }: ConditionalEvaluation,
  variances: readonly number[],
): EffectCurvature {
  const build = likelihood.layout.size <= MOST_DENSE_EFFECTS ? denseCurvature : iterativeCurvature;
  return build(likelihood, ownInformation.withPrior(variances));
}
