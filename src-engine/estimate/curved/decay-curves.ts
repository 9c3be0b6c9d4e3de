import { curvedTerms } from "../../model/decays.ts";
import type { Model } from "../../model/model.ts";
import { type Curve, ParameterMap } from "../parameter-map.ts";

/** From the coefficients of a curved term's statistic and of its derivative, to those of the term and its decay. */
function decayCurve(column: number, decay: number): Curve {
  return {
    columns: [column - 1, column],
    start: [1, 0],
    coefficients: ([size, tilt]) => [size, decay + tilt / size],
    jacobian: ([size, tilt]) => [
      [1, 0],
      [-tilt / size ** 2, 1 / size],
    ],
  };
}

/** The map of the same parameters to the coefficients that users read. A decay that is held stays the model's. */
export function reportingDecays(model: Model, { held }: ParameterMap): ParameterMap {
  const curved = curvedTerms(model);
  const decayAt = new Map(curved.map(({ column, decay }) => [column, decay]));
  return new ParameterMap(
    held.map((value, column) => (value === null ? null : (decayAt.get(column) ?? value))),
    {
      curves: curved.flatMap(({ column, decay }) =>
        held[column] === null ? [decayCurve(column, decay)] : [],
      ),
    },
  );
}
