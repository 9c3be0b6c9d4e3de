import type { Model } from "./model.ts";

/** Computes once per model, which is immutable, and keeps the result as long as the model lives. */
export function perModel<T>(compute: (model: Model) => T): (model: Model) => T {
  const results = new WeakMap<Model, T>();
  return (model) => {
    if (!results.has(model)) results.set(model, compute(model));
    return results.get(model)!;
  };
}
