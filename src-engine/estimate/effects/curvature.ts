import { Factorisation } from "../../numerics/factorise.ts";
import { type Product, conjugateGradients, logDeterminantNearIdentity } from "../../numerics/krylov.ts";
import { Symmetric } from "../../numerics/symmetric.ts";
import { addMultiple } from "../../numerics/vectors.ts";
import { ActorBlocks } from "./actor-blocks.ts";
import {
  type ConditionalEvaluation,
  ConditionalLikelihood,
  type EffectSpread,
} from "./conditional-likelihood.ts";
import { partLayout } from "../../network/parts.ts";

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

/** Per network of a pool, the positions of its actors' effects. No link joins two of them. */
function effectsByMember({ layout, network }: ConditionalLikelihood): number[][] {
  return partLayout(network).actors.map((actors) =>
    layout.terms.flatMap((_, term) => Array.from(actors, (actor) => term * layout.actorCount + actor)),
  );
}

/** As `denseCurvature`, with a matrix for each network of a pool. */
function memberCurvature(
  likelihood: ConditionalLikelihood,
  own: ActorBlocks,
  members: number[][],
): EffectCurvature {
  const [memberOf, placeOf] = [new Int32Array(own.layout.size), new Int32Array(own.layout.size)];
  const matrices = members.map((effects, member) => {
    effects.forEach((effect, place) => ([memberOf[effect], placeOf[effect]] = [member, place]));
    return Symmetric.of(effects.length, (row, column) => own.get(effects[row], effects[column]));
  });
  likelihood.forEachLink((first, second, weight) => {
    const [matrix, row, column] = [matrices[memberOf[first]], placeOf[first], placeOf[second]];
    matrix.set(row, column, matrix.get(row, column) + weight);
  });
  const factors = matrices.map((matrix) => new Factorisation(matrix, 0));
  const inverses = factors.map((each) => each.inverse());
  return {
    linksActors: true,
    solve(right): Float64Array {
      const solved = members.map((effects, member) =>
        factors[member].solve(effects.map((effect) => right[effect])),
      );
      return right.map((_, effect) => solved[memberOf[effect]][placeOf[effect]]);
    },
    spread: (first, second) =>
      memberOf[first] === memberOf[second]
        ? inverses[memberOf[first]].get(placeOf[first], placeOf[second])
        : 0,
    logDeterminant: () => factors.reduce((total, each) => total + each.logDeterminant(), 0),
  };
}

/** A map that keeps each member's effects among themselves, on those of one. */
function within(effects: readonly number[], size: number, times: Product): Product {
  return (own) => {
    const vector = new Float64Array(size);
    effects.forEach((effect, place) => (vector[effect] = own[place]));
    const product = times(vector);
    return Float64Array.from(effects, (effect) => product[effect]);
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
      const { size } = own.layout;
      const links: Product = (vector) => root.times(likelihood.linksTimes(root.times(vector)));
      if (!likelihood.network.parts) return own.logDeterminant() + logDeterminantNearIdentity(links, size);
      // Each network of a pool bends its own few directions.
      return effectsByMember(likelihood).reduce(
        (total, effects) => total + logDeterminantNearIdentity(within(effects, size, links), effects.length),
        own.logDeterminant(),
      );
    },
  };
}

export function effectCurvature(
  likelihood: ConditionalLikelihood,
  { ownInformation }: ConditionalEvaluation,
  variances: readonly number[],
): EffectCurvature {
  const own = ownInformation.withPrior(variances);
  const members = likelihood.network.parts && effectsByMember(likelihood);
  if (members?.every(({ length }) => length <= MOST_DENSE_EFFECTS))
    return memberCurvature(likelihood, own, members);
  return (own.layout.size <= MOST_DENSE_EFFECTS ? denseCurvature : iterativeCurvature)(likelihood, own);
}
