import type { RecommendSettings, Recommendation } from "../../src-engine/advise/recommend/recommend.ts";
import type { RecommendContext } from "../../src-engine/advise/recommend/search.ts";
import type { ModelSpec } from "../../src-engine/model/model.ts";
import type { NewItem } from "../project/items.ts";

export const RECOMMENDED_NAME = "Recommended model";

/** What is stored of a recommendation. It is plain data. */
export type Recommended = Pick<Recommendation, "fit" | "goodness">;

/** Of the spec, only the data count. The estimators load only now. */
export async function recommendModel(
  { network, covariateNetworks, constraints }: ModelSpec,
  settings: RecommendSettings,
  context: RecommendContext,
): Promise<Recommendation> {
  const { recommend } = await import("../../src-engine/advise/recommend/recommend.ts");
  return recommend({ network, covariateNetworks, constraints }, settings, context);
}

/** The fit, and its check to be stored under it. */
export function recommendedItems(name: string, { fit, goodness }: Recommended): NewItem[] {
  return [
    { kind: "fit", name, content: fit },
    ...(goodness ? [{ kind: "goodness", name: "Goodness of fit", content: goodness } as const] : []),
  ];
}
